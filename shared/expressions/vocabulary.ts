// The names that an expression may use beside a game's counters. The reference is generated from these.

export type ValueType = "number" | "text" | "object";

export const OBJECTS = {
  self: "The owner of the rule. In a stat, `win`, `lose` or a playtest it is the player's character.",
  other: "What the owner met, or what caused the event. In a sign it is the reader's character.",
  it: "In a target's `where`: each object in turn.",
};

export const MEASURES = {
  score: "The acting player's score, or with no such player everyone's, added up.",
  lives: "Their lives, likewise.",
  health: "The owner's health.",
  time: "Seconds since the level began.",
  timeLeft: "Seconds until the `timeLimit`.",
  players: "How many are playing.",
};

export const PROPERTIES = {
  x: "Its left edge.",
  y: "Its bottom edge.",
  width: "Of its box.",
  height: "Of its box.",
  vx: "Units a second to the right.",
  vy: "Units a second upwards.",
  speed:
    "Units a second, in any direction. Unlike `.vx` and `.vy`, it counts a [zone's](physics.md#zones) `speedScale`.",
  facing: "1 for right, -1 for left.",
  heading: "Degrees anticlockwise from right: where it is steered with `turnSpeed`, or else the way that it faces.",
  grounded: "Whether it stands on something.",
  health: "0 with no `HealthComponent`.",
  score: "Its player's.",
  lives: "Its player's.",
  deaths: "Its player's.",
  team: "The name of its team, or `''`. This is text.",
};

export interface Signature {
  /** A `tag` is text that names presets, and a `team` text that names a team. */
  takes: readonly ("number" | "object" | "tag" | "team")[];
  /** It takes any more of the last. */
  repeats?: boolean;
  example: string;
  description: string;
}

export const FUNCTIONS = {
  count: { takes: ["tag"], example: "count('coin')", description: "How many living objects have the name or tag." },
  is: { takes: ["object", "tag"], example: "is(other, 'enemy')", description: "Whether it has the name or tag." },
  touching: {
    takes: ["object", "tag"],
    example: "touching(self, 'water')",
    description:
      "Whether its box overlaps or lies against that of another object with the name or tag. Round objects and slopes count as their boxes.",
  },
  carrying: {
    takes: ["object", "tag"],
    example: "carrying(self, 'flag')",
    description: "Whether an object with the name or tag is attached to it.",
  },
  teamScore: { takes: ["team"], example: "teamScore('red')", description: "A team's own score and its players'." },
  distance: { takes: ["object", "object"], example: "distance(self, other)", description: "From centre to centre." },
  random: { takes: [], example: "random()", description: "From 0 up to 1, from the level's seed." },
  min: { takes: ["number", "number"], repeats: true, example: "min(a, b)", description: "The least of two or more." },
  max: { takes: ["number", "number"], repeats: true, example: "max(a, b)", description: "The most of two or more." },
  abs: { takes: ["number"], example: "abs(a)", description: "Without its sign." },
  floor: { takes: ["number"], example: "floor(a)", description: "Rounded down." },
  round: { takes: ["number"], example: "round(a)", description: "To the nearest whole number. A half goes up." },
  sqrt: { takes: ["number"], example: "sqrt(a)", description: "The square root." },
  clamp: { takes: ["number", "number", "number"], example: "clamp(a, 0, 10)", description: "Held within a range." },
} satisfies Record<string, Signature>;

export const ARITHMETIC = ["+", "-", "*", "/", "%"] as const;
export const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="] as const;

export type Operator = (typeof ARITHMETIC | typeof COMPARISONS)[number] | "&&" | "||" | "!" | "negate" | "?:";

/** A part of a parsed expression. `at` is where it, or a property's name, starts in the text. */
export type Term = { type: ValueType; at: number } & (
  | { kind: "number"; value: number }
  | { kind: "text"; value: string }
  | { kind: "object"; name: keyof typeof OBJECTS }
  | { kind: "measure"; name: keyof typeof MEASURES }
  | { kind: "property"; name: keyof typeof PROPERTIES; of: Term }
  | { kind: "counter"; name: string; of?: Term }
  | { kind: "call"; name: keyof typeof FUNCTIONS; operands: Term[] }
  | { kind: "operator"; name: Operator; operands: Term[] }
);

/** A term and all within it, in the order of the text. */
export function termsIn(term: Term): Term[] {
  if ("operands" in term) return [term, ...term.operands.flatMap(termsIn)];
  return "of" in term && term.of ? [...termsIn(term.of), term] : [term];
}

export const isIn = <Table extends object>(table: Table, name: string): name is string & keyof Table =>
  Object.hasOwn(table, name);
