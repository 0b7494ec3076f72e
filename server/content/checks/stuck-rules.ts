// An `onCondition` rule runs as its `if` turns true. This finds those that work to make it false again, and fall short.

import type { Game } from "../../../shared/format/game.ts";
import { isFields } from "../../../shared/format/resolve/source-path.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import type { Rule } from "../../../shared/format/rules.ts";
import type { Action } from "../../../shared/schema/fields.ts";
import { conditionsAt, excludes, type Test } from "./comparisons.ts";
import { actionsIn, presetsOf } from "./contents.ts";
import type { Findings } from "./findings.ts";
import type { GameLogic } from "./logic.ts";

/** After one of these the rule is over, or there is no telling what else has changed. */
const UNFORESEEABLE = "destroy replace reset win lose go_to_level signal branch choose after".split(" ");

const holds = (test: Test, value: number): boolean => !excludes(test, { sign: "==", value });
const writesTo = ({ name, isCounter }: Test, actions: Action[]): Action[] =>
  actions.filter((write) =>
    isCounter
      ? write.name === name && /^(set|change)_counter$/.test(write.action)
      : name === "score" && /^(set|change)_score$/.test(write.action),
  );

function whyCountStays(test: Test, { actions }: Rule, { presets }: Game): string | undefined {
  const counted = presets.filter(({ name, isA }) => [name, ...isA].some((tag) => tag === test.tag));
  const spawns = actions.filter((one) => one.action === "spawn" && counted.some(({ name }) => name === one.name));
  const makesSeveral = spawns.some(({ at }) => isFields(at) && !("x" in at) && at.pick === undefined);
  return spawns.length > 0 && !makesSeveral && test.sign[0] === "<" && holds(test, spawns.length)
    ? `from 0, the count of ${quote(test.tag)} only reaches ${spawns.length}`
    : undefined;
}

function whyValueStays(test: Test, rule: Rule, { config }: Game, everyAction: Action[]): string | undefined {
  const own = writesTo(test, rule.actions);
  const declared = test.isCounter ? config.counters?.[test.name] : undefined;
  const { start = 0, min = -Infinity, max = Infinity } = declared ?? {};
  const limited = (value: number) => Math.min(max, Math.max(min, value));
  // An amount that is an expression gives NaN.
  const after = (before: number) =>
    own.reduce((value, write) => limited(Number(write.value ?? value + Number(write.amount))), before);

  const inward = test.sign[0] === ">" ? 1 : -1;
  const lastFalse = holds(test, test.value) ? test.value - inward : test.value;
  const others = writesTo(test, everyAction).map(({ value, amount }) => Number(value ?? lastFalse + Number(amount)));
  const isSetBack = (before: number) => (after(before) - before) * inward < 0 && holds(test, after(before));
  const before = [start, ...others.map(limited)].find((value) => holds(test, value) && isSetBack(value));
  return before === undefined ? undefined : `from ${before}, ${quote(test.name)} only reaches ${after(before)}`;
}

export function checkStuckRules(findings: Findings, game: Game, logic: GameLogic): void {
  const presets = presetsOf(game);
  const writes = actionsIn(presets).filter(({ action }) => /^(set|change)_(counter|score)$/.test(action));
  for (const rule of presets.flatMap(({ onCondition }) => onCondition)) {
    const conditions = conditionsAt(logic, rule, "if");
    const [test, ...more] = conditions.flatMap(({ tests }) => tests);
    // Any other part of the condition may turn false, and so let the rule run again.
    const isAlone = test && more.length === 0 && rule.if.length === 1 && conditions[0].parts.length <= 1;
    if (!isAlone || test.sign === "==" || rule.actions.some(({ action }) => UNFORESEEABLE.includes(action))) continue;
    const why = test.tag === undefined ? whyValueStays(test, rule, game, writes) : whyCountStays(test, rule, game);
    const fix = 'To repeat while it holds, use a TimerComponent with a "branch".';
    findings.note(
      "stuck",
      findings.placeOf(rule, "if"),
      why &&
        `the rule's actions can leave this true (${why}), and it does not run again until it has been false. ${fix}`,
    );
  }
}
