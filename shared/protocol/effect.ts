import type { Effect } from "../actions/effects.ts";
import type { Space } from "../ecs/entity-store.ts";
import type { Action } from "../schema/fields.ts";

export function effectAt(space: Space, entity: number, { target: _, ...action }: Action): Effect {
  const x = Math.round(space.x[entity] + space.width[entity] / 2);
  const y = Math.round(space.y[entity] + space.height[entity] / 2);
  return { ...action, entity, x, y } as Effect;
}
