// Values, drawn from their schemas. A new component, action or field needs no edit here.
import type { z } from "zod";
import { Modify } from "../../../shared/actions/life.ts";
import { GoToLevel, Lose, Win } from "../../../shared/actions/progress.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import { modifiedSchema } from "../../../shared/format/resolve/lookup.ts";
import { rangeOf } from "../../../shared/format/resolve/number-fields.ts";
import { choicesOf, definitionOf, roleOf, unwrap } from "../../../shared/format/resolve/schema-types.ts";
import { color, type Role, seconds, speed, vector } from "../../../shared/schema/fields.ts";
import type { Dice } from "./dice.ts";
import { expressionsOf, type Names } from "./expressions.ts";

/** Rounds are short, so waits are too. */
const TIMES = [0, 0.02, 0.05, 0.1, 0.125, 0.25, 0.4, 0.7];
const SPEEDS = [0, 20, 45, 60, 100, 160, 333, 900];
const SHARES = [0, 0.1, 0.5, 0.8, 1, 1, 2];
const LENGTHS = [0, 3, 8, 12.5, 16, 24, 40, 100];
const AMOUNTS = [-2, -1, 0, 0.1, 0.5, 1, 1, 2, 3];
/** Kept rare, since they end the round. */
const ENDINGS: object[] = [Win, Lose, GoToLevel];
const MAX_NESTING = 2;

interface Place {
  /** The name of the field. */
  key: string;
  /** How many actions it lies within. */
  depth: number;
  takesExpressions: boolean;
}
const TOP: Place = { key: "", depth: 0, takesExpressions: false };

/** Each drawing gives `undefined` where the game has nothing to name, such as an image or a team. */
export function valuesOf(dice: Dice, names: Names, registry: Registry) {
  const { pick, chance, some, between } = dice;
  const expressions = expressionsOf(dice, names);
  const byRole: Record<Exclude<Role, "condition">, (place: Place) => unknown> = {
    preset: () => pick(names.presets),
    tag: () => pick(names.tags),
    label: () => pick(names.labels),
    input: () => pick(names.inputs),
    team: () => pick(names.teams),
    level: () => pick(names.levels),
    sound: () => pick(names.words),
    particles: () => pick(names.words),
    signal: () => pick(names.words),
    counter: () => pick(names.words),
    asset: () => undefined,
    componentType: () => pick(registry.components).type,
    component: () => component(pick(registry.components)),
    action,
    expression: ({ key }) => (/^(if|until|win|lose)$/.test(key) ? expressions.condition() : expressions.number()),
    where: () => expressionsOf(dice, names, true).condition(),
    text: () => (chance(0.5) ? "Hello" : `Now {${expressions.number(1)}}`),
  };

  function value(wrapped, place = TOP) {
    const schema = unwrap(wrapped);
    const role = roleOf(schema);
    if (role && role !== "condition") return byRole[role](place);
    const definition = definitionOf(schema);
    switch (definition.type) {
      case "number":
        return place.takesExpressions && chance(0.2) ? `(${expressions.number()})` : number(wrapped, place.key);
      case "boolean":
        return chance(0.5);
      case "string":
        return schema === color ? "#c84" : pick(names.words);
      case "enum":
      case "literal":
        return pick(choicesOf(schema));
      case "union":
        return value(pick(definition.options), place) ?? value(definition.options[0], place);
      case "array": {
        const items = some(1, 2, () => value(definition.element, place)).filter((item) => item !== undefined);
        return items.length > 0 ? items : undefined;
      }
      case "record":
        return Object.fromEntries(names.words.map((word) => [word, value(definition.valueType, place)]));
      case "object":
        return definition.shape === vector.shape ? point(place) : fields(schema, place);
      case "unknown":
        return undefined;
      default:
        throw new Error(`The generator cannot draw a ${definition.type}, for "${place.key}".`);
    }
  }

  /** A schema gives a number's range. Its name and default suggest the size that matters in a small level. */
  function number(wrapped, key: string): number {
    const schema = unwrap(wrapped);
    const { checks = [] } = definitionOf(schema);
    const isA = (kind) => checks.includes(kind.def.checks[0]);
    const usual = wrapped.def.defaultValue;
    const { min, max, isWhole } = rangeOf(schema);
    let pool = AMOUNTS;
    if (isA(seconds)) pool = TIMES;
    else if (max <= 2) pool = SHARES;
    else if (isA(speed) || /speed$|acceleration|^[xy]$/i.test(key)) pool = SPEEDS;
    else if (usual > 4) pool = [0, 0.25, 0.5, 1, 2, 4].map((share) => share * usual);
    else if (/height|width|within|snap|away|spacing/i.test(key)) pool = LENGTHS;
    const drawn = pick(pool) * (min < 0 && pool !== AMOUNTS && chance(0.3) ? -1 : 1) + 0;
    const fitting = [drawn, ...pool.toReversed(), min].find((one) => one >= min && one <= max);
    return isWhole ? Math.ceil(fitting) + 0 : fitting;
  }

  function point({ key, takesExpressions }: Place) {
    const coordinate = () => {
      if (takesExpressions && chance(0.15)) return `(${expressions.number(1)})`;
      if (key === "to" || key === "at") return between(0, 16) * 8;
      return pick(/velocity|wind/.test(key) ? SPEEDS : LENGTHS) * pick([-1, 0, 1, 1]) + 0;
    };
    return { x: coordinate(), y: coordinate() };
  }

  /** The fields that an object needs, and a share of the others. It is drawn again until its refinements hold. */
  function fields(schema, place = TOP, share = 0.35) {
    const isRefined = schema.def.checks?.length > 0;
    for (let attempt = 0; attempt < 50; attempt++) {
      const drawn = {};
      let isWhole = true;
      for (const [key, field] of Object.entries<z.ZodType>(schema.shape)) {
        const isNeeded = field._zod.optin === undefined;
        if (!isNeeded && !chance(key === "actions" ? 0.9 : share)) continue;
        const item = value(field, { ...place, key, takesExpressions: place.takesExpressions && !isRefined });
        if (item !== undefined) drawn[key] = item;
        else if (isNeeded) isWhole = false;
      }
      if (!isWhole) return undefined;
      if (!isRefined || schema.safeParse(drawn).success) return drawn;
    }
    return undefined;
  }

  function action({ depth }: Place) {
    if (depth > MAX_NESTING) return undefined;
    const type = pick(registry.actions);
    if (ENDINGS.includes(type) && chance(0.65)) return action({ ...TOP, depth });
    const place = { key: "", depth: depth + 1, takesExpressions: true };
    const drawn = fields(type.schema, place, 0.45);
    if (drawn && type === Modify) drawn.set = changes(modifiedSchema(registry, drawn.component), place);
    return drawn ? { action: type.action, ...drawn } : action({ ...TOP, depth });
  }

  function changes({ shape }, place: Place) {
    const keys = Object.keys(shape).length > 0 ? some(1, 2, () => pick(Object.keys(shape))) : [];
    return Object.fromEntries(keys.map((key) => [key, value(shape[key], { ...place, key })]));
  }

  const component = ({ type, schema }) => ({ type, ...fields(schema) });

  return { value, fields, component };
}
