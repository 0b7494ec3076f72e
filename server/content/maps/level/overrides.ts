import { type ParseError, parse } from "jsonc-parser";
import { z } from "zod";
import type { ComponentType } from "../../../../shared/components/define.ts";
import { levelSettings } from "../../../../shared/format/level.ts";
import { type Preset, preset as presetSchema } from "../../../../shared/format/preset.ts";
import { type Properties, plainName } from "../model/map-level.ts";
import type { Reader, Subject } from "../model/reader.ts";
import { isConvention } from "./solidity.ts";

/** Where a property's value goes: a path in the placed object, or in one of its components. */
interface Slot {
  path: string[];
  schema: z.ZodType;
  component?: string;
}

const { name: _name, extends: _extends, ...overridable } = presetSchema.shape;
const placedObject = z.object({ ...overridable, id: z.union([z.string().min(1), z.number()]) });

const isRecord = (value: unknown): value is Properties =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The field that a name such as `velocity.x` or `Velocity_X` means. */
function slotIn(schema: z.core.$ZodType, name: string): Slot | undefined {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return slotIn(schema.unwrap(), name);
  }
  if (!(schema instanceof z.ZodObject)) return undefined;
  for (const [key, field] of Object.entries<z.ZodType>(schema.shape)) {
    const prefix = plainName(key);
    if (name === prefix) return { path: [key], schema: field };
    const inner = name.startsWith(prefix) && slotIn(field, name.slice(prefix.length));
    if (inner) return { ...inner, path: [key, ...inner.path] };
  }
  return undefined;
}

function slotsOn(types: readonly ComponentType[], preset: Preset | undefined, name: string): Slot[] {
  const own = slotIn(placedObject, name);
  if (own) return [own];
  const inComponent = ({ type, schema }: ComponentType, field: string): Slot[] => {
    const slot = slotIn(schema, field);
    return slot ? [{ ...slot, component: type }] : [];
  };
  const qualified = types.flatMap((type) =>
    [plainName(type.type), plainName(type.type).replace(/component$/, "")]
      .filter((prefix) => name.startsWith(prefix))
      .flatMap((prefix) => inComponent(type, name.slice(prefix.length))),
  );
  if (qualified.length > 0) return qualified.slice(0, 1);
  const present = types.filter(({ type }) => preset?.components.some((component) => component.type === type));
  const hasBody = present.some(({ moves }) => moves === "body");
  return types
    .filter((type) => present.includes(type) || (hasBody && type.type === "BodyComponent"))
    .flatMap((type) => inComponent(type, name));
}

/** The value in the first of its likely spellings that the field takes. */
function fit(schema: z.ZodType, value: unknown): unknown {
  const spellings = [value, [value], typeof value === "number" ? String(value) : value];
  if (typeof value === "string") {
    const word = value.trim().toLowerCase();
    const errors: ParseError[] = [];
    const structured = /^[[{]/.test(word) ? parse(value, errors, { allowTrailingComma: true }) : undefined;
    // JSON typed into a property is checked as any level file is, short forms and all.
    if (structured !== undefined && !schema.safeParse(value).success) return errors.length > 0 ? undefined : structured;
    const truth = word === "true" ? true : word === "false" ? false : word;
    spellings.splice(
      1,
      0,
      word ? Number(word) : word,
      truth,
      value.split(",").map((item) => item.trim()),
    );
  }
  return spellings.find((spelling) => schema.safeParse(spelling).success);
}

/** A property of a Tiled class stands for one property a member. */
function flatten(properties: Properties, prefix = ""): [string, unknown][] {
  return Object.entries(properties).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined || value === null || value === "") return [];
    const isPoint = isRecord(value) && Object.keys(value).join() === "x,y";
    return isRecord(value) && !isPoint ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]];
  });
}

function setAt(target: Properties, [key, ...rest]: string[], value: unknown): void {
  const inner = isRecord(target[key]) ? target[key] : {};
  if (rest.length > 0) setAt(inner, rest, value);
  target[key] = rest.length > 0 ? inner : value;
}

function apply(
  properties: Properties,
  report: (name: string, trouble: string) => void,
  slotsOf: (name: string) => Slot[],
): Properties {
  const result: Properties = {};
  const components: Record<string, Properties> = {};
  for (const [name, value] of flatten(properties)) {
    const [slot, rival] = slotsOf(plainName(name));
    const warn = (trouble: string) => report(name, trouble);
    const fitted = slot && fit(slot.schema, value);
    if (!slot) warn("matches no field, so it has no effect");
    else if (fitted === undefined)
      warn(`has no effect, since "${slot.path.join(".")}" cannot be ${JSON.stringify(value)}`);
    else
      setAt(slot.component ? components : result, slot.component ? [slot.component, ...slot.path] : slot.path, fitted);
    if (rival)
      warn(`goes to ${slot.component}; name it "${rival.component}.${name}" for the other that has such a field`);
  }
  const listed = Object.entries(components).map(([type, fields]) => ({ type, ...fields }));
  return listed.length > 0 ? { ...result, components: [result.components ?? [], listed].flat() } : result;
}

/** An object's custom properties as the overrides of a level file. */
export function overridesOf(
  reader: Reader,
  properties: Properties,
  preset: Preset | undefined,
  owner: string,
  subject: Subject,
): Properties {
  const wanted = Object.fromEntries(Object.entries(properties).filter(([name]) => !isConvention(name)));
  const report = (name: string, trouble: string) =>
    reader.warnOf(subject, `the property "${name}" of ${owner} ${trouble}`);
  return apply(wanted, report, (name) => slotsOn(reader.source.registry.components, preset, name));
}

/** A map's custom properties as the settings of a level file. */
export function settingsOf(reader: Reader, properties: Properties): Properties {
  const report = (name: string, trouble: string) => reader.warn(`the property "${name}" of the map ${trouble}`, name);
  return apply(properties, report, (name) => [slotIn(levelSettings, name) ?? []].flat());
}
