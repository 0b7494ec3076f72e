// The names in a game's files, found by the role that the schemas give their fields.
import { type Documents, isObject, type Json, kindOf, objectIn } from "../../../shared/editing/documents.ts";
import { type Field, type GameFields, NAMED_BY, optionFor } from "../../../shared/editing/fields.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";
import { fileOf } from "./levels.ts";

type Visit = (role: string, name: string) => string;

/** By role, such as `preset` or `signal`. */
export type Names = ReadonlyMap<string, readonly string[]>;

/** Replaces each name by what `visit` gives for it. What has no other name stays identical. */
export function mapNames(documents: Documents, fields: GameFields, visit: Visit): Documents {
  function map(field: Field | undefined, value: Json | undefined): Json | undefined {
    if (field?.kind === "text") return typeof value === "string" && field.role ? visit(field.role, value) : value;
    if (field?.kind === "union") return map(optionFor(field.options, value), value);
    if (field?.kind === "list" && Array.isArray(value)) {
      const items = value.map((item) => map(field.item, item) ?? null);
      return items.every((item, index) => item === value[index]) ? value : items;
    }
    if (!field || !isObject(value)) return value;
    if (field.kind === "component" || field.kind === "action") {
      return map(fields[field.kind][String(value[NAMED_BY[field.kind]])], value);
    }
    const fieldOf = (name: string) =>
      field.kind === "object" ? field.fields[name] : "item" in field ? field.item : undefined;
    const entries = Object.entries(value).map(([name, item]) => [name, map(fieldOf(name), item)] as const);
    return entries.every(([name, item]) => item === value[name]) ? value : Object.fromEntries(entries);
  }

  const entries = Object.entries(documents).map(([file, value]) => {
    const root = fields.documents[kindOf(file) ?? "meta"];
    return [file, map(Array.isArray(value) ? { kind: "list", item: root } : root, value)];
  });
  return Object.fromEntries(entries);
}

/** What a field of each role can be given. */
export function namesIn(
  documents: Documents,
  fields: GameFields,
  presets: string[],
  tags: string[],
  assets: string[],
): Names {
  const config = objectIn(documents[fileOf(documents, "config")]);
  const keysOf = (name: string) => Object.keys(objectIn(config[name]));
  const teams = Array.isArray(config.teams) ? config.teams.map((team) => String(objectIn(team).name)) : [];
  const used: Record<string, Set<string>> = {
    tag: new Set([...tags, ...presets]),
    input: new Set(Object.keys(DEFAULT_KEYS)),
    counter: new Set(keysOf("counters")),
    signal: new Set(),
    label: new Set(),
  };
  mapNames(documents, fields, (role, name) => {
    used[role]?.add(name);
    return name;
  });
  return new Map<string, readonly string[]>([
    ...Object.entries(used).map(([role, names]) => [role, [...names]] as const),
    ["preset", presets],
    ["team", teams],
    ["sound", keysOf("sounds")],
    ["particles", keysOf("particles")],
    ["componentType", Object.keys(fields.component)],
    ["asset", assets.map((path) => (path.startsWith("assets/") ? path.slice("assets/".length) : `../${path}`))],
  ]);
}
