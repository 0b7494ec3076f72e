import type { ParametersOf } from "../../actions/define.ts";
import type { Spawn } from "../../actions/life.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, SOLID } from "../../ecs/flags.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import type { Vector } from "../../schema/fields.ts";
import { allTargetsOf } from "../rules/targets.ts";
import type { ActionEvent } from "../world/system.ts";
import type { World } from "../world/world.ts";
import { spawnDefAt, spawnFrom } from "./spawn.ts";

interface Size {
  width: number;
  height: number;
}

export function runSpawn(world: World, event: ActionEvent, action: ParametersOf<typeof Spawn>): void {
  const { name, offset, at, snap, velocity } = action;
  const archetype = archetypeNamed(world.level, name);
  for (const place of placesFor(world, event, at, archetype.preset)) {
    const wanted = { x: place.x + offset.x, y: place.y + offset.y };
    const { x, y } = snap === undefined ? wanted : snapped(world, wanted, archetype.preset, snap);
    const entity = spawnFrom(world, event.self, spawnDefAt(archetype, x, y, velocity));
    // Settling would throw out the bodies that it covers. Left where they are, they can walk off.
    const isPlaced = entity !== NONE && (at !== undefined || snap !== undefined);
    if (isPlaced && (archetype.flags & (SOLID | BODY)) === SOLID) world.unsettled.length--;
  }
}

function placesFor(world: World, event: ActionEvent, at: ParametersOf<typeof Spawn>["at"], size: Size): Vector[] {
  const { x, y, width, height } = world;
  if (at === undefined) return [{ x: x[event.self], y: y[event.self] }];
  if (typeof at === "object" && "x" in at) return [at];
  return allTargetsOf(world, event, at).map((entity) =>
    within(world, { x: x[entity], y: y[entity], width: width[entity], height: height[entity] }, size),
  );
}

/** In the cell that holds its centre. */
function snapped(world: World, { x, y }: Vector, size: Size, cell: number): Vector {
  const floor = (centre: number): number => Math.floor(centre / cell) * cell;
  return within(
    world,
    { x: floor(x + size.width / 2), y: floor(y + size.height / 2), width: cell, height: cell },
    size,
  );
}

/** Where an object goes in a box: on the middle of its bottom, or with no gravity on its centre. */
const within = (world: World, box: Vector & Size, size: Size): Vector => ({
  x: box.x + (box.width - size.width) / 2,
  y: box.y + (world.gravity === 0 ? (box.height - size.height) / 2 : 0),
});
