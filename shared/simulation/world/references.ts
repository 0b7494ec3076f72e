import { isAlive, loadStatic } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { Reference } from "./sparse-state.ts";
import type { World } from "./world.ts";

export const referTo = (world: World, entity: number): Reference => ({
  entity,
  serial: entity === NONE ? 0 : world.serial[entity],
});

/** The object, if it still lives, or else -1. */
export function resolve(world: World, { entity, serial }: Reference): number {
  if (entity === NONE) return NONE;
  loadStatic(world, entity);
  return isAlive(world, entity) && world.serial[entity] === serial ? entity : NONE;
}

/** Whatever named an object names the one that replaces it. */
export function inheritReferences(world: World, old: number, heir: number): void {
  const renew = (reference: Reference): Reference =>
    reference.entity === old && reference.serial === world.serial[old] ? referTo(world, heir) : reference;
  for (const [owner, delays] of world.delays) {
    world.work.spend(10 * (1 + delays.length));
    if (!delays.some(({ other }) => other.entity === old)) continue;
    world.delays.set(
      owner,
      delays.map((delay) => ({ ...delay, other: renew(delay.other) })),
    );
  }
  for (const player of world.players) {
    const { question } = player;
    if (question) player.question = { ...question, self: renew(question.self), other: renew(question.other) };
  }
}
