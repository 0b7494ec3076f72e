// Finds conditions that can never hold, from the range of each value that they compare with a number.

import type { Term } from "../../../shared/expressions/vocabulary.ts";
import type { Game } from "../../../shared/format/game.ts";
import { advice, quote } from "../../../shared/format/resolve/spelling.ts";
import { type Bound, conditionsAt, excludes, type Sign, type Test } from "./comparisons.ts";
import type { Findings } from "./findings.ts";
import type { GameLogic } from "./logic.ts";
import type { Site } from "./sites.ts";

const WORDS: Record<Sign, string> = { "==": "exactly", ">=": "at least", "<=": "at most", ">": "above", "<": "below" };
const CONDITION_KEYS = ["if", "until", "win", "lose", "where"];

/** What always holds of a value. */
function boundsOf({ name, isCounter, hasTarget }: Test, { config }: Game, { hasPlayer }: Site): Bound[] {
  if (name === "random" && !isCounter)
    return [
      { sign: ">=", value: 0 },
      { sign: "<", value: 1 },
    ];
  if (!isCounter) {
    const isUnsigned = ["count", "players", "time", "timeLeft", "lives", "deaths", "speed", "distance"].includes(name);
    return isUnsigned ? [{ sign: ">=", value: 0 }] : [];
  }
  const { per, min, max } = (config.counters && Object.hasOwn(config.counters, name) && config.counters[name]) || {};
  if (hasTarget || (hasPlayer !== "always" && per !== "level" && per !== "object")) return [];
  return [
    ...(min === undefined ? [] : [{ sign: ">=", value: min } as const]),
    ...(max === undefined ? [] : [{ sign: "<=", value: max } as const]),
  ];
}

const inWords = ({ sign, value }: Bound): string => `${WORDS[sign]} ${value}`;

function whyNever(tests: Test[], game: Game, site: Site): string | undefined {
  const { config, levels } = game;
  for (const test of tests) {
    const name = quote(test.name);
    const other = tests.find((one) => one.identity === test.identity && excludes(test, one));
    if (other)
      return `${name} cannot be both ${inWords(test)} and ${inWords(other)}. All must hold, so for either one write an expression with "or".`;
    const bound = boundsOf(test, game, site).find((one) => excludes(test, one));
    if (bound) return `${name} is always ${inWords(bound)}, and so never ${inWords(test)}.`;
    if (test.isCounter || test.hasTarget || test.sign[0] === ">") continue;
    const isTimed = [config, ...levels].some(({ timeLimit }) => timeLimit !== undefined);
    if (test.name === "timeLeft" && !isTimed) return 'time is unlimited. Set "timeLimit" in config.json.';
    if (test.name === "lives" && config.lives === undefined) return 'lives are unlimited. Set "lives" in config.json.';
  }
  return undefined;
}

function unknownTeam(term: Term, teams: ReadonlySet<string>): string | undefined {
  if (term.kind !== "operator" || term.name !== "==" || !term.operands.some(({ kind }) => kind === "property"))
    return undefined;
  const name = term.operands.find((operand) => operand.kind === "text")?.value;
  return !name || teams.has(name) || /^player(s| \d+)$/.test(name)
    ? undefined
    : `there is no team ${quote(name)}.${advice(name, teams)}`;
}

export function checkConditions(findings: Findings, game: Game, logic: GameLogic): void {
  const named = logic.sites.flatMap(({ fields: { type, action, team } }) =>
    (type ?? action) && typeof team === "string" ? team : [],
  );
  const teams = new Set([...game.config.teams.map(({ name }) => name), ...named]);
  for (const site of logic.sites) {
    for (const key of CONDITION_KEYS.filter((key) => site.fields[key] !== undefined)) {
      const conditions = conditionsAt(logic, site.fields, key);
      // Any one of `lose` is enough.
      const groups = key === "lose" ? conditions.map(({ tests }) => tests) : [conditions.flatMap(({ tests }) => tests)];
      const why = [
        ...groups.map((tests) => whyNever(tests, game, site)),
        ...conditions.flatMap(({ parts }) => parts.map((part) => unknownTeam(part, teams))),
      ].find(Boolean);
      if (conditions.length > 0)
        findings.note("never", findings.placeOf(site.fields, key), why && `this can never hold: ${why}`);
    }
  }
}
