import { Teleport } from "../../../shared/actions/motion.ts";
import { Path } from "../../../shared/components/path.ts";
import type { Vector } from "../../../shared/format/fields.ts";
import { ALL_SIDES } from "../../../shared/physics/box.ts";
import { isAlive, kindOf, partOf } from "../../../shared/physics/entities.ts";
import { rulesBetween } from "../../../shared/physics/kind.ts";
import { NONE } from "../../../shared/physics/space.ts";
import { pick } from "../random.ts";
import { nodesOf } from "../reach.ts";
import { feetOf } from "../roles.ts";
import { loosen } from "../spawn.ts";
import type { World } from "../state.ts";
import { defineSystem } from "../system.ts";

export const teleport = defineSystem({
  name: "teleport",
  phase: "actions",
  setup({ world, addCollisionMapping, targetsOf }) {
    addCollisionMapping(Teleport, (event, { to, target }) => {
      for (const entity of targetsOf(event, target)) {
        if (typeof to === "object" && "x" in to) {
          moveTo(world, entity, to);
          continue;
        }
        const doors = targetsOf(event, to).filter((door) => door !== entity);
        const others = doors.filter((door) => door !== event.self);
        if (doors.length === 0) continue;
        const door = pick(world, others.length > 0 ? others : doors);
        const feet = feetOf(world, door);
        moveTo(world, entity, { x: feet.x - world.width[entity] / 2, y: feet.y });
        // Arriving in a portal is not entering it, or two would throw it to and fro for ever.
        if (teleports(world, door, entity) || teleports(world, entity, door)) {
          world.contacts.add(entity, door, ALL_SIDES, false).handled = true;
        }
      }
    });
  },
});

const teleports = (world: World, owner: number, other: number): boolean =>
  rulesBetween(kindOf(world, owner), kindOf(world, other)).some(({ rule }) =>
    nodesOf(rule).some(({ action }) => action === Teleport.action),
  );

function moveTo(world: World, entity: number, { x, y }: Vector): void {
  if (!isAlive(world, entity)) return;
  loosen(world, entity);
  const route = partOf(world, entity, Path)?.state;
  if (route) {
    route.x += x - world.x[entity];
    route.y += y - world.y[entity];
  }
  world.x[entity] = world.fromX[entity] = x;
  world.y[entity] = world.fromY[entity] = y;
  world.ground[entity] = NONE;
  world.unsettled.push(entity);
}
