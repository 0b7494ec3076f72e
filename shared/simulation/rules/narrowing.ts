import { NONE } from "../../ecs/entity-store.ts";
import type { Target } from "../../schema/fields.ts";
import { isTrue } from "../expressions/evaluate.ts";
import { readDistance } from "../expressions/readers.ts";
import { registers } from "../expressions/registers.ts";
import { pick } from "../world/random.ts";
import type { ActionEvent } from "../world/system.ts";
import type { World } from "../world/world.ts";

export type Narrowed = Exclude<Target, string | { id: string }>;

export function isNarrowed(target: Exclude<Target, string>): boolean {
  const { where, within, pick } = target as Narrowed;
  return where !== undefined || within !== undefined || pick !== undefined;
}

/** Applies a target's `within`, `where` and `pick`, in that order. With no owner, nothing is near. */
export function narrow(
  world: World,
  event: ActionEvent,
  target: Exclude<Target, string>,
  candidates: number[],
): number[] {
  const { where, within, pick: choice } = target as Narrowed;
  const { self } = event;
  if (self === NONE && (within !== undefined || choice === "nearest")) return [];
  const left = candidates.filter(
    (entity) =>
      (choice !== "nearest" || entity !== self) &&
      (within === undefined || distanceBetween(world, self, entity) <= within) &&
      (where === undefined || isTrue(world, where, event, entity)),
  );
  if (choice === undefined || left.length === 0) return left;
  if (choice === "random") return [pick(world, left)];
  const distanceTo = (entity: number): number => distanceBetween(world, self, entity);
  return [left.reduce((nearest, entity) => (distanceTo(entity) < distanceTo(nearest) ? entity : nearest))];
}

export function distanceBetween(world: World, a: number, b: number): number {
  readDistance(world, a, b, 0);
  return registers[0];
}
