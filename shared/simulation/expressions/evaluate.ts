import { NONE } from "../../ecs/entity-store.ts";
import { bracesIn, parseBraces, type TextValues } from "../../expressions/braces.ts";
import { parseExpression } from "../../expressions/parse.ts";
import { counterNames } from "../../format/counter-names.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { ignoreUnpredictable } from "../world/prediction.ts";
import type { ActionEvent } from "../world/system.ts";
import type { World } from "../world/world.ts";
import { compileExpression, compileValue } from "./compile.ts";
import { giveZero, registers, type Scope, type Step } from "./registers.ts";

/** A level's expressions and texts, each compiled when it is first needed. */
interface Compiled {
  expressions: Map<string, Step>;
  texts: Map<string, [expression: string, Step<number | string>][]>;
  counters?: Set<string>;
}

/** Units of work to start an expression. Two of its characters take one more. */
const EXPRESSION_WORK = 12;

const compiledLevels = new WeakMap<CompiledLevel, Compiled>();

function compiledFor(level: CompiledLevel): Compiled {
  const known = compiledLevels.get(level);
  if (known) return known;
  const compiled = { expressions: new Map(), texts: new Map() };
  compiledLevels.set(level, compiled);
  return compiled;
}

function stepFor(level: CompiledLevel, text: string): Step {
  const { expressions } = compiledFor(level);
  const known = expressions.get(text);
  if (known) return known;
  const step = compileExpression(level, parseExpression(text));
  expressions.set(text, step);
  return step;
}

const scope: Scope = { self: NONE, other: NONE, it: NONE, player: undefined, text: "" };

function scopeFor(text: string, event: ActionEvent, it: number): Scope {
  scope.self = event.self;
  scope.other = event.other;
  scope.player = event.player;
  scope.it = it;
  scope.text = text;
  return scope;
}

/** Leaves an expression's value in the first register. It is small enough that no sum of such values is infinite. */
export function run(world: World, text: string, event: ActionEvent, it = NONE): void {
  world.work.spendPairs(text.length >> 2, EXPRESSION_WORK + (text.length >> 1));
  stepFor(world.level, text)(world, scopeFor(text, event, it));
  if (!Number.isFinite(registers[0])) giveZero(world, scope, 0, "grew too large");
  // Adding 0 turns -0 into 0.
  registers[0] = Math.min(Number.MAX_SAFE_INTEGER, Math.max(Number.MIN_SAFE_INTEGER, registers[0])) + 0;
}

export function isTrue(world: World, text: string, event: ActionEvent, it = NONE): boolean {
  run(world, text, event, it);
  return registers[0] !== 0;
}

export function evaluate(world: World, text: string, event: ActionEvent): number {
  run(world, text, event);
  return registers[0];
}

function bracesOf(level: CompiledLevel, text: string): [string, Step<number | string>][] {
  const compiled = compiledFor(level);
  const known = compiled.texts.get(text);
  if (known) return known;
  compiled.counters ??= counterNames(
    level.data.config,
    level.archetypes.map(({ preset }) => preset),
  );
  const braces: [string, Step<number | string>][] = [];
  for (const { text: inner } of bracesIn(text)) {
    const term = parseBraces(inner, compiled.counters);
    if (term?.type === "text") braces.push([inner, compileValue<string>(level, term, 0)]);
    else if (term) braces.push([inner, (world, scope) => evaluate(world, inner, { ...scope, side: undefined })]);
  }
  compiled.texts.set(text, braces);
  return braces;
}

/** The values of the expressions between braces in a text, if it has any. `unknown` stands for what only the server knows. */
export function valuesIn(world: World, text: string, event: ActionEvent, unknown?: string): TextValues | undefined {
  const braces = text.includes("{") ? bracesOf(world.level, text) : undefined;
  if (!braces?.length) return undefined;
  const values = braces.map(([inner, read]) => {
    try {
      return [inner, read(world, scopeFor(inner, event, NONE))];
    } catch (error) {
      if (unknown === undefined) throw error;
      ignoreUnpredictable(error);
      return [inner, unknown];
    }
  });
  return Object.fromEntries(values);
}
