// An action's expressions are evaluated before its handlers run, so every handler gets plain numbers in range.
import type { Registry } from "../../format/registry.ts";
import {
  type ExpressionField,
  expressionsOfAction,
  holderOf,
  withStandIns,
} from "../../format/resolve/number-fields.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { logicOf } from "../../level/nodes.ts";
import type { Action } from "../../schema/fields.ts";
import { noteEvaluated } from "../world/evaluated-actions.ts";
import type { ActionEvent } from "../world/system.ts";
import type { World } from "../world/world.ts";
import { run } from "./evaluate.ts";
import { registers } from "./registers.ts";

/** The result is reused, so an action that runs within itself asks for another by its depth of nesting. */
export type Evaluator = (world: World, event: ActionEvent, nesting: number) => Action;

const expressionsByLevel = new WeakMap<CompiledLevel, [Action, readonly ExpressionField[]][]>();

/** For each action that has an expression for a number, what makes its parameters. Each world needs its own. */
export function evaluatorsOf(level: CompiledLevel, registry: Registry): ReadonlyMap<object, Evaluator> {
  let expressions = expressionsByLevel.get(level);
  if (!expressions) {
    expressions = [];
    for (const action of level.archetypes.flatMap(({ preset }) => logicOf(preset)) as Action[]) {
      const fields = action.action === undefined ? [] : expressionsOfAction(registry, action);
      if (fields.length > 0) expressions.push([action, fields]);
    }
    expressionsByLevel.set(level, expressions);
  }
  return new Map(expressions.map(([action, fields]) => [action, evaluatorFor(action, fields)]));
}

function evaluatorFor(action: Action, fields: readonly ExpressionField[]): Evaluator {
  const keys = fields.map(({ path }) => path[path.length - 1]);
  // A modifier keeps what it sets.
  const isKept = action.action === "modify";
  const copies: ReturnType<typeof makeCopy>[] = [];
  function makeCopy() {
    const parameters = withStandIns(action, fields) as Action;
    noteEvaluated(parameters, action);
    return { parameters, holders: fields.map(({ path }) => holderOf(parameters, path)) };
  }
  return (world, event, nesting) => {
    if (isKept || !copies[nesting]) copies[nesting] = makeCopy();
    const { parameters, holders } = copies[nesting];
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      run(world, field.text, event);
      const value = field.isWhole ? Math.round(registers[0]) + 0 : registers[0];
      holders[i][keys[i]] = Math.min(field.max, Math.max(field.min, value));
    }
    return parameters;
  };
}
