import { archetypeOf } from "../../ecs/entities.ts";
import type { Listener, World } from "../world/world.ts";

const TRIGGERS = ["onSignal", "onCondition", "onInput"] as const;

/** Lets an object's rules hear signals, conditions and input. */
export function addListeners(world: World, entity: number): void {
  const { preset } = archetypeOf(world, entity);
  if (preset.onSignal.length + preset.onCondition.length + preset.onInput.length === 0) return;
  const added = TRIGGERS.flatMap((trigger) => {
    const listeners = preset[trigger].map((rule) => ({ entity, rule, memory: 0 }));
    (world.listeners[trigger] as Listener[]).push(...listeners);
    return listeners;
  });
  world.listenersByEntity.set(entity, added);
}

export function editListeners(world: World, edit: (listeners: Listener[]) => Listener[]): void {
  const lists: Record<(typeof TRIGGERS)[number], Listener[]> = world.listeners;
  for (const trigger of TRIGGERS) if (lists[trigger].length > 0) lists[trigger] = edit(lists[trigger]);
}
