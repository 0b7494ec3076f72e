import type { ParametersOf } from "../../actions/define.ts";
import { Modify } from "../../actions/life.ts";
import type { Component, SettingsOf } from "../../components/define.ts";
import { Path } from "../../components/path.ts";
import { Patrol } from "../../components/patrol.ts";
import { PlayerControl } from "../../components/player.ts";
import type { Modifier, StoredComponent } from "../../ecs/component-table.ts";
import { archetypeOf, isAlive, isAttached } from "../../ecs/entities.ts";
import { carryProgress } from "../../physics/controllers/path.ts";
import { toTicks } from "../../time.ts";
import { setObjectModifiers, updateObjectModifiers } from "../lifecycle/object-modifiers.ts";
import { makeDynamic } from "../lifecycle/spawn.ts";
import { grantAirJumps } from "../players/air-jumps.ts";
import { forEachTarget } from "../rules/targets.ts";
import { sourceOf, withModifiers } from "../world/modifiers.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

/** Units of work to give an object a modifier, or to apply one to a component's settings. */
const MODIFY_WORK = 150;

export const powerUps = defineSystem({
  name: "power-ups",
  setup({ world, addAction, onTick }) {
    const modifyTarget = (entity: number, action: ParametersOf<typeof Modify>): void => modify(world, entity, action);
    addAction(Modify, (event, action) => forEachTarget(world, event, action, modifyTarget));
    onTick(() => {
      const { modified } = world;
      let kept = 0;
      for (let i = 0; i < modified.length; i++) {
        if (!isAttached(world, modified[i])) continue;
        expireModifiers(world, modified[i]);
        if (modified[i].modifiers.length > 0) modified[kept++] = modified[i];
      }
      if (kept < modified.length) modified.length = kept;
      const { dynamics, objectModifiers } = world;
      for (let i = 0; objectModifiers.size > 0 && i < dynamics.length; i++) {
        if (isAlive(world, dynamics.items[i])) updateObjectModifiers(world, dynamics.items[i]);
      }
    });
  },
});

function modify(world: World, entity: number, action: ParametersOf<typeof Modify>): void {
  if (!isAlive(world, entity)) return;
  world.work.spend(MODIFY_WORK);
  makeDynamic(world, entity);
  const { set, seconds = Number.POSITIVE_INFINITY } = action;
  const modifier = { source: sourceOf(world.level, action), set, endsAt: world.tick + toTicks(seconds) };
  if (action.component === undefined) {
    setObjectModifiers(world, entity, renewed(world.objectModifiers.get(entity)?.modifiers ?? [], modifier));
  }
  for (const component of world.components[entity].filter(({ type }) => type.type === action.component)) {
    if (component.modifiers.length === 0) world.modified.push(component);
    component.modifiers = renewed(component.modifiers, modifier);
    refreshSettings(world, component);
    // A field with a live value, as `health` has, is set once and then left to the game.
    for (const [key, value] of Object.entries(set)) if (key in component.state) component.state[key] = Number(value);
    if (component.type === Patrol && set.direction) world.facing[entity] = set.direction === "left" ? -1 : 1;
  }
}

/** An action that runs again takes the place of its own modifier. */
const renewed = (modifiers: readonly Modifier[], modifier: Modifier): Modifier[] => [
  ...modifiers.filter(({ source }) => !source || source !== modifier.source),
  modifier,
];

function expireModifiers(world: World, component: StoredComponent): void {
  const { modifiers } = component;
  world.work.spend(10 + 2 * modifiers.length);
  for (let i = 0; i < modifiers.length; i++) {
    if (world.tick < modifiers[i].endsAt) continue;
    component.modifiers = lastingBeyond(world.tick, modifiers);
    refreshSettings(world, component);
  }
}

/** On its own, since a function that holds a closure allocates in every call. */
const lastingBeyond = (tick: number, modifiers: readonly Modifier[]): Modifier[] =>
  modifiers.filter(({ endsAt }) => tick < endsAt);

function refreshSettings(world: World, component: StoredComponent): void {
  const { entity, modifiers } = component;
  world.work.spend(MODIFY_WORK * (1 + modifiers.length));
  const base = archetypeOf(world, entity).components[world.components[entity].indexOf(component)].settings;
  const settings = withModifiers(base, modifiers);
  if (component.type === Path) {
    carryProgress(world, component as Component as Component<typeof Path>, settings as SettingsOf<typeof Path>);
  }
  if (component.type === PlayerControl) {
    const [before, after] = [component.settings, settings] as SettingsOf<typeof PlayerControl>[];
    grantAirJumps(world, component.state, before, after);
  }
  component.settings = settings;
}
