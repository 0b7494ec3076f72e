// Maps every accepted spelling of a value onto the one that its schema describes. It fills in no default and asks
// for no missing field, so that the result can still be merged. What it refuses it reports, and leaves out.
import { z } from "zod";
import { DEFAULT_KEYS } from "../../input/buttons.ts";
import { componentDraft, componentFields, shorthands } from "../drafts.ts";
import { complete } from "./complete.ts";
import { actionNamed, componentNamed, modifiedSchema } from "./lookup.ts";
import type { Origin, Reader } from "./reader.ts";
import { explain, isName, mismatch, respell } from "./scalars.ts";
import { choicesOf, definitionOf, optionsOf, roleOf, type Schema, type Shape, unwrap } from "./schema-types.ts";
import { at, type Fields, isFields, itemsOf, type SourcePath } from "./source-path.ts";
import { fold, nearest, quote, spelt } from "./spelling.ts";
import { keyMeant, warnOfPlusSigns } from "./suggestions.ts";

/** Normalises and completes a value that nothing is merged into. */
export function read<Type extends Schema>(reader: Reader, schema: Type, value: unknown, place: SourcePath) {
  return complete(reader, schema, normalise(reader, schema, value, place), place);
}

/** The value in its schema's spelling, or nothing if it is refused. */
export function normalise(reader: Reader, wrapped: Schema, value: unknown, place: SourcePath): unknown {
  const schema = unwrap(wrapped);
  const definition = definitionOf(schema);
  switch (definition.type) {
    case "unknown":
    case "any":
      return value;
    case "array":
      return normaliseList(reader, definition.element, value, place);
    case "object":
      return normaliseObject(reader, schema, value, place);
    case "record":
      return normaliseRecord(reader, definition.valueType, value, place);
    case "union": {
      const option =
        chooseOption(optionsOf(schema), value) ?? optionsOf(schema).find((one) => isExpression(reader, one, value));
      return option ? normalise(reader, option, value, place) : reader.error(place, mismatch(schema, value));
    }
    case "tuple":
    case "intersection":
      return value;
    default:
      return normaliseScalar(reader, schema, value, place);
  }
}

function normaliseList(reader: Reader, element: Schema, value: unknown, place: SourcePath): unknown[] | undefined {
  // A map's scenery is millions of numbers, which need no place of their own.
  const plain = definitionOf(element).type === "number" && !definitionOf(element).checks?.length;
  if (plain && Array.isArray(value) && value.every(Number.isFinite)) return value;
  const typed = itemsOf(value, place);
  const items = typed.map((item) => normalise(reader, element, item.value, item.place));
  const kept = items.filter((item) => item !== undefined);
  if (kept.length < items.length) reader.origins.set(kept, { place, fields: new Map(), faulty: true });
  return kept;
}

export function normaliseObject(reader: Reader, schema: Schema, value: unknown, place: SourcePath): Fields | undefined {
  const role = roleOf(schema);
  if (role === "action") return takingExpressions(reader, true, () => readAction(reader, value, place));
  if (role === "condition" && reader.takesExpressions)
    return takingExpressions(reader, false, () => normaliseObject(reader, schema, value, place));
  if (role === "component") {
    const draft = normaliseComponent(reader, value, place);
    return draft && (schema === componentDraft ? draft : completeComponent(reader, draft));
  }
  const { shape, catchall } = (schema as z.core.$ZodObject)._zod.def;
  const field = shorthands.get(schema)?.field;
  const others = catchall && definitionOf(catchall).type !== "never" ? catchall : undefined;
  if (isFields(value)) return normaliseFields(reader, shape, value, place, others);
  if (!field || typeof value === "object") return reader.error(place, mismatch(schema, value));
  return fromShorthand(reader, field, normalise(reader, shape[field], value, place), place);
}

function takingExpressions<Result>(reader: Reader, takes: boolean, read: () => Result): Result {
  const outer = reader.takesExpressions;
  reader.takesExpressions = takes;
  const result = read();
  reader.takesExpressions = outer;
  return result;
}

/** Text such as "1,5" is a mistyped number. */
const isExpression = (reader: Reader, schema: Schema, value: unknown): value is string =>
  reader.takesExpressions &&
  definitionOf(schema).type === "number" &&
  typeof value === "string" &&
  !/^\s*[+-]?[\d.,\s]*$/.test(value);

function fromShorthand(reader: Reader, field: string, value: unknown, place: SourcePath): Fields | undefined {
  if (value === undefined) return undefined;
  const fields = { [field]: value };
  reader.origins.set(fields, { place, fields: new Map([[field, place]]) });
  return fields;
}

/** Keys outside the shape are errors, unless there is a schema for `others`. */
function normaliseFields(reader: Reader, shape: Shape, typed: Fields, place: SourcePath, others?: Schema): Fields {
  const names = Object.keys(shape);
  const origin: Origin = { place, fields: new Map() };
  const entries = new Map<string, unknown>();
  const errorsBefore = reader.errors;
  for (const [key, value] of Object.entries(typed)) {
    if (key === "$schema") continue;
    const here = at(place, key);
    const name = spelt(key, names);
    if (name === undefined && !others) {
      const { guess, fix } = keyMeant(reader, key, value, names);
      reader.error(here, `unknown key ${quote(key)}.${fix}`, true);
      // The field that was meant is then not reported as missing too.
      if (guess && !origin.fields.has(guess)) origin.fields.set(guess, here);
      continue;
    }
    const field = name ?? key;
    if (entries.has(field)) reader.warn(here, `${quote(field)} is given twice, and the last one counts.`, true);
    origin.fields.set(field, here);
    const schema = name === undefined ? others : shape[name];
    const result = schema && !isLeftOut(schema, value) ? normalise(reader, schema, value, here) : undefined;
    if (result !== undefined) entries.set(field, result);
  }
  const fields = Object.fromEntries(entries);
  origin.faulty = reader.errors > errorsBefore;
  reader.origins.set(fields, origin);
  return fields;
}

const isLeftOut = (schema: Schema, value: unknown): boolean =>
  value === null || value === undefined || (value === "" && isName(unwrap(schema)));

function normaliseRecord(reader: Reader, schema: Schema, value: unknown, place: SourcePath): Fields | undefined {
  if (!isFields(value)) return reader.error(place, `expected an object, not ${quote(value)}.`);
  if (Object.hasOwn(value, "__proto__")) reader.error(at(place, "__proto__"), "this name is reserved.", true);
  return normaliseFields(reader, {}, value, place, schema);
}

function normaliseScalar(reader: Reader, schema: Schema, typed: unknown, place: SourcePath): unknown {
  const value = respell(schema, typed);
  if (value === undefined && isExpression(reader, schema, typed)) {
    reader.references.push({ role: "expression", name: typed, place });
    return typed;
  }
  if (value === undefined) return reader.error(place, mismatch(schema, typed));
  const issue = z.safeParse(schema, value).error?.issues[0];
  if (issue) return reader.error(place, explain(issue, value));
  const role = roleOf(schema);
  if (!role || typeof value !== "string") return value;
  if (role === "asset") return reader.findAsset(value, place, reader);
  if (role === "componentType") return componentNamed(reader, value, place)?.type;
  const name = role === "input" ? inputNamed(reader, value) : value;
  // Positions in an expression count from its text as typed.
  reader.references.push({ role, name: role === "expression" || role === "where" ? String(typed) : name, place });
  return name;
}

function inputNamed({ inputs }: Reader, typed: string): string {
  const name = spelt(typed, Object.keys(DEFAULT_KEYS)) ?? inputs.get(fold(typed)) ?? typed;
  inputs.set(fold(typed), name);
  return name;
}

/** The member of a union that a value is meant as. */
function chooseOption(options: Schema[], value: unknown): Schema | undefined {
  const ofKind = (...kinds: string[]) => options.filter((option) => kinds.includes(definitionOf(option).type));
  if (Array.isArray(value)) return ofKind("array", "tuple")[0];
  const fitting = isFields(value)
    ? ofKind("object", "record").toSorted((a, b) => similarity(b, value) - similarity(a, value))[0]
    : (options.find((option) => z.safeParse(option, value).success) ??
      options.find((option) => respell(option, value) !== undefined));
  return fitting ?? ofKind("array")[0];
}

/** Two points for each key that the schema knows, and one for a near miss. A wrong fixed value rules it out. */
function similarity(schema: Schema, value: Fields): number {
  const definition = definitionOf(schema);
  if (definition.type !== "object") return 0;
  const names = Object.keys(definition.shape);
  const points = Object.entries(value).map(([key, item]) => {
    const name = spelt(key, names);
    if (name === undefined) return nearest(key, names) ? 1 : 0;
    const field = unwrap(definition.shape[name]);
    return choicesOf(field).length === 1 && respell(field, item) === undefined ? -Infinity : 2;
  });
  return points.reduce((sum: number, point) => sum + point, 0);
}

/** Reads a component or an action: a bare name, or an object whose `key` names the definition of the rest. */
function normaliseNamed<Type extends { schema: z.ZodObject }>(
  reader: Reader,
  { key, common, find }: { key: "type" | "action"; common: Shape; find: Lookup<Type> },
  value: unknown,
  place: SourcePath,
): { type: Type; fields: Fields } | undefined {
  if (typeof value !== "string" && !isFields(value)) {
    return reader.error(place, `expected a name, or an object with "${key}", not ${quote(value)}.`);
  }
  const typed = isFields(value) ? value : { [key]: value };
  const typedKey = Object.keys(typed).find((other) => fold(other) === key);
  const name = typedKey && typed[typedKey];
  if (!typedKey || typeof name !== "string") {
    const standIns = key === "action" ? ["type", "do"] : ["component"];
    const suggestion = Object.keys(typed).find((other) => nearest(other, [key]) || standIns.includes(fold(other)));
    if (typedKey || !suggestion) return reader.error(at(place, typedKey ?? key), `"${key}" is missing. Give a name.`);
    return reader.error(at(place, suggestion), `unknown key ${quote(suggestion)}. Did you mean "${key}"?`, true);
  }
  const type = find(reader, name, typed === value ? at(place, typedKey) : place);
  return type && { type, fields: normaliseFields(reader, { ...common, ...type.schema.shape }, typed, place) };
}
type Lookup<Type> = (reader: Reader, name: string, place: SourcePath) => Type | undefined;

const COMPONENT = { key: "type", common: componentFields, find: componentNamed } as const;
const ACTION = { key: "action", common: { action: z.string() }, find: actionNamed } as const;

function normaliseComponent(reader: Reader, value: unknown, place: SourcePath): Fields | undefined {
  const named = normaliseNamed(reader, COMPONENT, value, place);
  return named && Object.assign(named.fields, { type: named.type.type });
}

export function completeComponent(reader: Reader, draft: Fields): Fields | undefined {
  const { type, id, remove: _, ...settings } = draft;
  const definition = reader.registry.components.find((component) => component.type === type);
  const fields = definition && completeAs(reader, definition.schema, settings, draft);
  return fields && { type, ...(id !== undefined && { id }), ...fields };
}

/** Lists of actions are replaced, never merged, so an action is complete as it is typed. */
function readAction(reader: Reader, value: unknown, place: SourcePath): Fields | undefined {
  const named = normaliseNamed(reader, ACTION, value, place);
  const { action: _, ...parameters } = named?.fields ?? {};
  const fields = named && completeAs(reader, named.type.schema, parameters, named.fields);
  if (!named || !fields) return undefined;
  const changed = named.type.action === "modify" && modifiedSchema(reader.registry, fields.component);
  if (changed) {
    warnOfPlusSigns(reader, parameters.set, fields.target);
    fields.set = readChanges(reader, changed, parameters.set);
  }
  const action = { action: named.type.action, ...fields };
  reader.origins.set(action, { place, fields: reader.origins.get(named.fields)?.fields ?? new Map() });
  return action;
}

/** Completes some of an object's fields, which keep their places. */
function completeAs(reader: Reader, schema: z.ZodObject, fields: Fields, source: Fields): Fields | undefined {
  const origin = reader.origins.get(source);
  if (origin) reader.origins.set(fields, origin);
  const whole = complete(reader, schema, fields, reader.placeOf(source));
  reader.copyOrigins(fields, whole);
  return whole;
}

/** The `set` of a `modify` action: only the fields that are given, so that the others stay as they are. */
function readChanges(reader: Reader, schema: z.ZodObject, set: unknown): Fields {
  const given = normaliseObject(reader, schema, set, reader.placeOf(set)) ?? {};
  const changes = Object.fromEntries(
    Object.entries(given).map(([key, value]) => [
      key,
      complete(reader, schema.shape[key], value, reader.placeOf(given, key)),
    ]),
  );
  reader.copyOrigins(given, changes);
  return changes;
}
