import type { ActionType } from "../../actions/define.ts";
import type { Component } from "../../components/define.ts";
import { componentOf, componentsOf, isAlive } from "../../ecs/entities.ts";
import type { Action } from "../../schema/fields.ts";
import { evaluatorsOf } from "../expressions/parameters.ts";
import { eventFor, runActions } from "../rules/rules.ts";
import { targetsOf } from "../rules/targets.ts";
import { stillSystems } from "../systems/index.ts";
import { ignoreUnpredictable } from "../world/prediction.ts";
import { random } from "../world/random.ts";
import type { System, SystemContext } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";
import type { Engine } from "./engine.ts";

/** Units of work for a system to visit a component. */
const COMPONENT_WORK = 10;

/** Sets every system up in a world. Returns the input actions that each has mapped. */
export function installSystems(world: World, engine: Engine): Map<System, string[]> {
  world.evaluators = evaluatorsOf(world.level, engine);
  const tools = {
    world,
    partOf: (entity, type) => componentOf(world, entity, type),
    playerOf: (entity) => playerOf(world, entity),
    targetsOf: (event, target) => targetsOf(world, event, target),
    normalOf: ({ self, other, side }) => side && world.contacts.between(self, other)?.normalOf(self),
    random: () => random(world),
    run(actions, self, other) {
      const complete = actions.map((action) => withDefaults(engine, action));
      runActions(world, complete, eventFor(world, self, other));
    },
    addAction(action: string | ActionType, handler: (event: never, parameters: never) => void) {
      if (typeof action !== "string" && engine.replacedActions.includes(action)) return;
      append(world.actionHandlers, typeof action === "string" ? action : action.action, handler);
    },
    onSpawn: (type, start) => append(world.spawnHandlers, type, start as (component: Component) => void),
  } satisfies Partial<SystemContext>;

  world.pluginActions = engine.pluginActions.map(({ action }) => action);
  const mapped = new Map<System, string[]>();
  engine.systems.forEach((system, index) => {
    const isStill = stillSystems.has(system);
    const onTick = (run: () => void): void => void world.systemRuns.push({ system: index, run, isStill });
    system.setup({
      ...tools,
      addCollisionMapping: tools.addAction,
      onTick,
      addMapping(action, handler) {
        append(world.inputHandlers, action, handler);
        append(mapped, system, action);
      },
      each(type, visit) {
        const components = componentsOf(world, type);
        onTick(() => {
          world.work.spend(COMPONENT_WORK * components.length);
          // What appears during the loop waits for the next tick.
          for (let i = 0, count = components.length; i < count; i++) {
            try {
              if (isAlive(world, components[i].entity)) visit(components[i]);
            } catch (error) {
              ignoreUnpredictable(error);
            }
          }
        });
      },
    });
  });
  return mapped;
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** Actions written in code have not been through the reader. */
function withDefaults(engine: Engine, { action, ...parameters }: Action): Action {
  const type = engine.actions.find((known) => known.action === action);
  if (!type) throw new Error(`no action ${JSON.stringify(action)}`);
  return { ...(type.schema.parse(parameters) as object), action };
}
