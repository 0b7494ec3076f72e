import { isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, ON_PATH } from "../../ecs/flags.ts";
import { carrierOf } from "../lifecycle/attachments.ts";
import { destroy, remove } from "../lifecycle/death.ts";
import { runQueuedRules } from "../rules/rules.ts";
import { defineSystem } from "../world/system.ts";
import { slotOf, type World } from "../world/world.ts";

/** Units of work to find a carrier. */
const LINK_WORK = 5;

export const bounds = defineSystem({
  name: "bounds",
  phase: "lifecycle",
  setup({ world, onTick }) {
    onTick(() => {
      const { dynamics, flags } = world;
      let mayHaveLostLoads = false;
      for (let i = 0; i < dynamics.length; i++) {
        const entity = dynamics.items[i];
        if (flags[entity] & BODY) {
          if (!hasFallen(world, entity)) continue;
          destroy(world, entity);
          mayHaveLostLoads = true;
        } else if (!(flags[entity] & ON_PATH) && hasLeft(world, entity)) {
          if (isHeldByBody(world, entity)) mayHaveLostLoads = true;
          else leave(world, entity);
        }
      }
      if (mayHaveLostLoads && world.corrections.carriesOutOfBounds) destroyFallenLoads(world);
    });
  },
});

const hasFallen = ({ y, height, level }: World, entity: number): boolean =>
  y[entity] + height[entity] < level.bounds.bottom;

/** The object at the head of a chain of carriers, which is not carried itself. */
function firstCarrierOf(world: World, entity: number): number {
  let first = entity;
  for (let link = entity; link !== NONE; link = carrierOf(world, link)) {
    world.work.spend(LINK_WORK);
    first = link;
  }
  return first;
}

const isHeldByBody = (world: World, entity: number): boolean =>
  world.corrections.carriesOutOfBounds &&
  world.attachments.has(entity) &&
  (world.flags[firstCarrierOf(world, entity)] & BODY) !== 0;

/** An object that has left is removed, unless it is a character or a body that is being carried. */
function leave(world: World, entity: number): void {
  const attachment = world.corrections.carriesOutOfBounds ? world.attachments.get(entity) : undefined;
  if (attachment && attachment.suspended & BODY) {
    if (hasFallen(world, entity)) destroy(world, entity);
  } else if (world.corrections.killsBodilessCharacters && slotOf(world, entity)) destroy(world, entity);
  else remove(world, entity);
}

/** What a body carried dies with it, or it would hang in the pit. The carrier's `onDeath` may move it to safety first. */
function destroyFallenLoads(world: World): void {
  const { dynamics, attachments } = world;
  const loads: { entity: number; x: number; y: number }[] = [];
  for (let i = 0; attachments.size > 0 && i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    if (!attachments.has(entity)) continue;
    const carrier = firstCarrierOf(world, entity);
    if (
      world.flags[carrier] & BODY &&
      !isAlive(world, carrier) &&
      (hasFallen(world, carrier) || hasLeft(world, entity))
    )
      loads.push({ entity, x: world.x[entity], y: world.y[entity] });
  }
  if (loads.length > 0) runQueuedRules(world);
  for (const { entity, x, y } of loads) if (world.x[entity] === x && world.y[entity] === y) destroy(world, entity);
}

/** Outside the bounds, and not on its way in. */
function hasLeft({ x, y, width, height, vx, vy, level: { bounds } }: World, entity: number): boolean {
  return (
    (x[entity] >= bounds.right && vx[entity] >= 0) ||
    (y[entity] >= bounds.top && vy[entity] >= 0) ||
    (x[entity] + width[entity] <= bounds.left && vx[entity] <= 0) ||
    (y[entity] + height[entity] <= bounds.bottom && vy[entity] <= 0)
  );
}
