import type { Effect } from "../actions/effects.ts";
import type { EntityStore } from "../ecs/entity-store.ts";
import type { Action } from "../schema/fields.ts";

export function effectAt(world: EntityStore, entity: number, { target: _, ...action }: Action): Effect {
  const x = Math.round(world.x[entity] + world.width[entity] / 2);
  const y = Math.round(world.y[entity] + world.height[entity] / 2);
  return { ...action, entity, x, y } as Effect;
}
