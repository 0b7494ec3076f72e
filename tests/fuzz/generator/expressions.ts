// Expressions, drawn from the vocabulary.

import { parseExpression } from "../../../shared/expressions/parse.ts";
import {
  ARITHMETIC,
  COMPARISONS,
  FUNCTIONS,
  MEASURES,
  OBJECTS,
  PROPERTIES,
  type Signature,
} from "../../../shared/expressions/vocabulary.ts";
import type { Dice } from "./dice.ts";

/** What a game has, for its parts to name. Counters, signals, sounds and all else that is freely named share `words`. */
export interface Names {
  presets: string[];
  tags: string[];
  labels: string[];
  levels: string[];
  teams: string[];
  inputs: string[];
  words: string[];
}

const typeOf = (property: string) => parseExpression(`self.${property}`, ["number", "text"]).type;
const propertiesOf = (type: string) => Object.keys(PROPERTIES).filter((name) => typeOf(name) === type);
const [NUMBERS, TEXTS] = [propertiesOf("number"), propertiesOf("text")];

/** `hasIt` is for a target's `where`. */
export function expressionsOf({ pick, chance }: Dice, names: Names, hasIt = false) {
  const objects = Object.keys(OBJECTS).filter((name) => hasIt || name !== "it");
  const object = () => (hasIt && chance(0.5) ? "it" : pick(objects));
  const functions = Object.entries<Signature>(FUNCTIONS).filter(
    ([, { takes }]) => names.teams.length > 0 || !takes.includes("team"),
  );

  function call(depth: number): string {
    const [name, { takes, repeats }] = pick(functions);
    const values = {
      object,
      number: () => number(depth),
      tag: () => `'${pick(names.tags)}'`,
      team: () => `'${pick(names.teams)}'`,
    };
    const kinds = repeats && chance(0.3) ? [...takes, ...takes.slice(-1)] : takes;
    return `${name}(${kinds.map((kind) => values[kind]()).join(", ")})`;
  }

  function number(depth = 2): string {
    if (depth === 0 || chance(0.3)) {
      return pick([
        () => `${pick([0, 0.5, 1, 2, 3, 16, 50])}`,
        () => pick(Object.keys(MEASURES)),
        () => `${object()}.${pick(NUMBERS)}`,
        () => `${object()}.${pick(NUMBERS)}`,
        () => (chance(0.5) ? pick(names.words) : `${object()}.${pick(names.words)}`),
      ])();
    }
    const inner = () => number(depth - 1);
    return pick([
      () => call(depth - 1),
      () => call(depth - 1),
      () => `(${inner()} ${pick(ARITHMETIC)} ${inner()})`,
      () => (chance(0.5) ? `(-${inner()})` : `(${condition(depth - 1)} ? ${inner()} : ${inner()})`),
    ])();
  }

  function condition(depth = 2): string {
    if (chance(0.1)) return `(${object()}.${pick(TEXTS)} ${pick(["==", "!="])} '${pick(names.words)}')`;
    if (depth === 0 || chance(0.6)) return `(${number(depth)} ${pick(COMPARISONS)} ${number(0)})`;
    if (chance(0.4)) return `${pick(["", "!"])}${call(depth - 1)}`;
    return `(${condition(depth - 1)} ${pick(["&&", "||"])} ${condition(depth - 1)})`;
  }

  return { number, condition };
}
