import type { ParametersOf } from "../../actions/define.ts";
import { Modify } from "../../actions/life.ts";
import type { Component } from "../../components/define.ts";
import { Path } from "../../components/path.ts";
import { Patrol } from "../../components/patrol.ts";
import { archetypeOf, isAlive } from "../../ecs/entities.ts";
import type { StoredComponent } from "../../ecs/entity-store.ts";
import { carryProgress } from "../../physics/controllers/path.ts";
import { toTicks } from "../../time.ts";
import { makeDynamic } from "../lifecycle/spawn.ts";
import { forEachTarget } from "../rules/targets.ts";
import { defineSystem } from "../world/system.ts";

interface Change {
  component: StoredComponent;
  action: ParametersOf<typeof Modify>;
  endsAt: number;
}

export const powerUps = defineSystem({
  name: "power-ups",
  setup({ world, addCollisionMapping, onTick }) {
    let changes: Change[] = [];
    let revision = 0;
    const isGone = ({ component }: Change): boolean => !world.components[component.entity].includes(component);
    const isOver = (change: Change): boolean => world.tick >= change.endsAt || isGone(change);

    /** Settings are shared between objects, so the part gets a copy with its changes laid over, oldest first. */
    function refresh(component: StoredComponent): void {
      const { entity } = component;
      const base = archetypeOf(world, entity).components[world.components[entity].indexOf(component)].settings;
      const sets = changes.filter((change) => change.component === component).map(({ action }) => action.set);
      const settings = sets.length === 0 ? base : Object.assign({}, base, ...sets);
      if (component.type === Path) carryProgress(world, component as Component as Component<typeof Path>, settings);
      component.settings = settings;
      world.revisions.set(entity, ++revision);
    }

    function modify(entity: number, action: Change["action"]): void {
      if (!isAlive(world, entity)) return;
      makeDynamic(world, entity);
      for (const component of world.components[entity].filter(({ type }) => type.type === action.component)) {
        const endsAt = world.tick + toTicks(action.seconds ?? Number.POSITIVE_INFINITY);
        changes = changes.filter((change) => change.component !== component || change.action !== action);
        changes.push({ component, action, endsAt });
        refresh(component);
        // A field with a live value, as `health` has, is set once and then left to the game.
        for (const [key, value] of Object.entries(action.set))
          if (key in component.state) component.state[key] = Number(value);
        if (component.type === Patrol && action.set.direction)
          world.facing[entity] = action.set.direction === "left" ? -1 : 1;
      }
    }

    addCollisionMapping(Modify, (event, action) => forEachTarget(world, event, action, modify));
    onTick(() => {
      if (!changes.some(isOver)) return;
      const ended = changes.filter(isOver);
      changes = changes.filter((change) => !isOver(change));
      for (const change of ended) if (!isGone(change)) refresh(change.component);
    });
  },
});
