import type { StoredComponent } from "../../ecs/component-table.ts";
import { addToDynamics, isAttached } from "../../ecs/entities.ts";
import { CONTACT_FLAGS, REMOTE } from "../../ecs/flags.ts";
import { insertObstacles } from "../../physics/queries.ts";
import { editListeners } from "../rules/listeners.ts";
import { trackDamageable } from "../world/lag-compensation.ts";
import { withModifiers, withOwnActions } from "../world/modifiers.ts";
import type { Listener, World } from "../world/world.ts";

/** Once entities have been read: rebuilds all that follows from them, with each list in the order that it had. */
export function deriveCaches(world: World, dynamics: readonly number[]): void {
  world.modified = [];
  for (const table of world.componentTables.values()) {
    const kept = table.components.filter((one) => isAttached(world, one) && !(world.flags[one.entity] & REMOTE));
    table.replaceAll(kept.sort((a, b) => a.row - b.row));
    for (const component of kept) if (component.modifiers.length > 0) applyModifiers(world, component);
  }

  const { serial, level } = world;
  const age = ({ entity }: Listener): number => (serial[entity] < 0 ? entity - level.statics.length : serial[entity]);
  const isCurrent = (listener: Listener): boolean =>
    world.listenersByEntity.get(listener.entity)?.includes(listener) ?? false;
  editListeners(world, (listeners) => listeners.filter(isCurrent).sort((a, b) => age(a) - age(b)));

  world.dynamics.length = world.obstacleCount = 0;
  world.damageables = [];
  for (const entity of dynamics) {
    // They may be those of the level before an edit.
    world.flags[entity] &= ~CONTACT_FLAGS;
    addToDynamics(world, entity);
    trackDamageable(world, entity);
  }
  // Otherwise the next tick begins with it.
  if (!world.corrections.steersByCurrentObstacles) insertObstacles(world);
}

function applyModifiers(world: World, component: StoredComponent): void {
  component.modifiers = component.modifiers.map((modifier) => withOwnActions(world.level, modifier));
  component.settings = withModifiers(component.settings, component.modifiers);
  world.modified.push(component);
}
