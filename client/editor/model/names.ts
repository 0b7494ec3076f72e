// The names that the forms offer.
import { type Documents, objectIn } from "../../../shared/editing/documents.ts";
import type { GameFields } from "../../../shared/editing/fields.ts";
import { mentionsIn } from "../../../shared/editing/mentions.ts";
import type { GameReport } from "../../../shared/editing/protocol.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";
import { fileOf, listLevels } from "./levels.ts";

/** By role, such as `preset` or `signal`. */
export type Names = ReadonlyMap<string, readonly string[]>;

/** What a field of each role can be given. */
export function namesIn(
  documents: Documents,
  fields: GameFields,
  presets: string[],
  tags: string[],
  assets: string[],
  maps: GameReport["maps"] = [],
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
  for (const { role, name } of mentionsIn(documents, fields)) used[role]?.add(name);
  return new Map<string, readonly string[]>([
    ...Object.entries(used).map(([role, names]) => [role, [...names]] as const),
    ["preset", presets],
    ["level", listLevels(documents, maps).map(({ id }) => id)],
    ["team", teams],
    ["sound", keysOf("sounds")],
    ["particles", keysOf("particles")],
    ["componentType", Object.keys(fields.component)],
    ["asset", assets.map((path) => (path.startsWith("assets/") ? path.slice("assets/".length) : `../${path}`))],
  ]);
}
