// What must hold after every tick.
import { Spawn } from "../../../shared/actions/life.ts";
import { archetypeOf } from "../../../shared/ecs/entities.ts";
import { ALIVE, BODY, CHARACTER, ONE_WAY, SOLID } from "../../../shared/ecs/flags.ts";
import { nodesOf } from "../../../shared/level/nodes.ts";
import { isSolidFor } from "../../../shared/physics/queries.ts";
import { EMBEDDED, ShapePair } from "../../../shared/physics/shapes/shape-pair.ts";
import { saveWorld } from "../../../shared/simulation/state/save.ts";
import type { World } from "../../../shared/simulation/world/world.ts";
import { validateWorld } from "../../support/validate-world.ts";
import { Fault, isOver, type Match, newWorld, step } from "../play.ts";

export function checkSoundness(match: Match): void {
  const world = newWorld(match);
  const checkOverlaps = overlapChecker(match, world);
  while (!isOver(match, world)) {
    step(match, world);
    if (saveWorld(world).values.includes(Number.NaN)) throw new Fault("a number is NaN", `at tick ${world.tick}`);
    checkOverlaps();
    validateWorld(world);
  }
}

/** Compares every body with every solid, so it trusts no grid. */
function overlapChecker({ game }: Match, world: World): () => void {
  const pair = new ShapePair();
  const placed = nodesOf(game.presets)
    .filter(({ action, at, snap }) => action === Spawn.action && (at ?? snap) !== undefined)
    .map(({ name }) => name);
  const nameOf = (entity: number) => archetypeOf(world, entity).preset.name;
  /** Pairs that began inside each other, as they may, and have yet to part. */
  let parting = new Set<string>();
  let firstNewSerial = 0;

  function mayBeginInside(body: number, solid: number): boolean {
    // Characters that start together pass through each other.
    if (world.flags[body] & world.flags[solid] & CHARACTER) return true;
    // A body passes through a one-way solid, even one that is a body which it would stop.
    if (world.flags[body] & ONE_WAY && isSolidFor(world, body, solid)) return true;
    // A solid that is spawned with `at` or `snap` lets a body that it covers walk off.
    return world.serial[solid] >= firstNewSerial && placed.includes(nameOf(solid));
  }

  return () => {
    const { flags, x, y, width, height, serial } = world;
    const stillParting = new Set<string>();
    for (const body of world.dynamics.toArray()) {
      if ((flags[body] & (ALIVE | BODY)) !== (ALIVE | BODY)) continue;
      for (let solid = 0; solid < world.nextEntity; solid++) {
        if (x[solid] >= x[body] + width[body] || x[body] >= x[solid] + width[solid]) continue;
        if (y[solid] >= y[body] + height[body] || y[body] >= y[solid] + height[solid]) continue;
        if (solid === body || (flags[solid] & (ALIVE | SOLID | ONE_WAY)) !== (ALIVE | SOLID)) continue;
        pair.set(world, body, solid).measure();
        if (pair.distance >= -EMBEDDED || !isSolidFor(world, solid, body)) continue;
        const key = `${serial[body]} ${solid}`;
        if (parting.has(key) || mayBeginInside(body, solid)) stillParting.add(key);
        else {
          const what = flags[solid] & BODY ? "solid body" : serial[solid] < 0 ? "placed solid" : "moving solid";
          const where = `${nameOf(body)} at ${x[body]}, ${y[body]} is ${-pair.distance} deep`;
          throw new Fault(`a body is inside a ${what}`, `${where} in ${nameOf(solid)} at tick ${world.tick}`);
        }
      }
    }
    parting = stillParting;
    firstNewSerial = world.nextSerial;
  };
}
