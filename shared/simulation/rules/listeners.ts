import { archetypeOf } from "../../ecs/entities.ts";
import { EMPTY } from "../../ecs/list.ts";
import type { Listener, World } from "../world/world.ts";

const TRIGGERS = ["onSignal", "onCondition", "onInput"] as const;

/** Lets an object's rules hear signals, conditions and input. Returns its listeners. */
export function addListeners(world: World, entity: number): readonly Listener[] {
  const { preset } = archetypeOf(world, entity);
  if (preset.onSignal.length + preset.onCondition.length + preset.onInput.length === 0) return EMPTY;
  const added: Listener[] = [];
  for (const trigger of TRIGGERS) {
    for (const rule of preset[trigger]) {
      const listener = { entity, rule, memory: 0 };
      (world.listeners[trigger] as Listener[]).push(listener);
      added.push(listener);
    }
  }
  world.listenersByEntity.set(entity, added);
  return added;
}

export function editListeners(world: World, edit: (listeners: Listener[]) => Listener[]): void {
  const lists: Record<(typeof TRIGGERS)[number], Listener[]> = world.listeners;
  for (const trigger of TRIGGERS) if (lists[trigger].length > 0) lists[trigger] = edit(lists[trigger]);
}
