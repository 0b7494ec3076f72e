import { Reset, Teleport } from "../../actions/motion.ts";
import { Path } from "../../components/path.ts";
import { rulesBetween } from "../../ecs/archetype.ts";
import { ALL_SIDES } from "../../ecs/box.ts";
import { archetypeOf, componentOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, SOLID, STATIC } from "../../ecs/flags.ts";
import { usesOf } from "../../level/action-lists.ts";
import { nodesOf } from "../../level/nodes.ts";
import { freePlaceNear } from "../../physics/movement/depenetrate.ts";
import type { Vector } from "../../schema/fields.ts";
import { detach } from "../lifecycle/attachments.ts";
import { makeDynamic, startOf } from "../lifecycle/spawn.ts";
import { feetOf } from "../players/spawn-points.ts";
import { allTargetsOf } from "../rules/targets.ts";
import { pick } from "../world/random.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

export const teleport = defineSystem({
  name: "teleport",
  phase: "actions",
  setup({ world, addAction, targetsOf }) {
    world.recordsStarts = usesOf(world.level.archetypes, Reset).length > 0;
    addAction(Reset, (event, { target }) => {
      for (const entity of targetsOf(event, target)) if (isAlive(world, entity)) reset(world, entity);
    });
    addAction(Teleport, (event, { to, target }) => {
      for (const entity of targetsOf(event, target)) {
        if (typeof to === "object" && "x" in to) {
          moveTo(world, entity, to);
          continue;
        }
        const doors = allTargetsOf(world, event, to).filter((door) => door !== entity);
        const others = doors.filter((door) => door !== event.self);
        if (doors.length === 0) continue;
        const door = pick(world, others.length > 0 ? others : doors);
        moveTo(world, entity, arrivalAt(world, entity, door));
        // Arriving in a portal is not entering it, or two would throw it to and fro for ever.
        if (teleports(world, door, entity) || teleports(world, entity, door)) {
          world.contacts.add(entity, door, ALL_SIDES, false).handled = true;
        }
      }
    });
  },
});

/** An object arrives standing in a door, or on it if it is solid. With no gravity, it arrives beside a solid one. */
function arrivalAt(world: World, entity: number, door: number): Vector {
  const feet = feetOf(world, door);
  const left = feet.x - world.width[entity] / 2;
  const isSolid = (world.flags[door] & (SOLID | CHARACTER)) === SOLID;
  if (!isSolid || world.gravity !== 0 || !world.corrections.teleportsBesideSolids) return { x: left, y: feet.y };
  return freePlaceNear(world, entity, { x: left, y: world.y[door] });
}

const teleports = (world: World, owner: number, other: number): boolean =>
  rulesBetween(archetypeOf(world, owner), archetypeOf(world, other)).some(({ rule }) =>
    nodesOf(rule).some(({ action }) => action === Teleport.action),
  );

function reset(world: World, entity: number): void {
  const start = startOf(world, entity);
  detach(world, entity);
  if (world.flags[entity] & STATIC) return;
  moveTo(world, entity, start);
  world.vx[entity] = world.vy[entity] = world.stun[entity] = 0;
  const route = componentOf(world, entity, Path)?.state;
  if (route) Object.assign(route, { ...start, since: world.tick, covered: 0 });
}

function moveTo(world: World, entity: number, { x, y }: Vector): void {
  if (!isAlive(world, entity)) return;
  makeDynamic(world, entity);
  const route = componentOf(world, entity, Path)?.state;
  if (route) {
    route.x += x - world.x[entity];
    route.y += y - world.y[entity];
  }
  world.x[entity] = world.fromX[entity] = x;
  world.y[entity] = world.fromY[entity] = y;
  world.ground[entity] = NONE;
  world.unsettled.push(entity);
}
