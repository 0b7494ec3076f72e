import { z } from "zod";
import type { Vector } from "../../schema/fields.ts";
import { placementDraft } from "../drafts.ts";
import type { Placement, PresetUse } from "../level.ts";
import { LIMITS } from "../limits.ts";
import { normaliseObject } from "./normalise.ts";
import type { Reader } from "./reader.ts";
import { type Fields, isFields, itemsOf, type SourcePath } from "./source-path.ts";
import { nearest, quote, spelt } from "./spelling.ts";
import type { Variants } from "./variants.ts";

/** What a placement holds itself. Any other field makes a variant of its preset. */
type Position = Partial<Omit<Placement, "variant" | "velocity">> & { velocity?: Partial<Vector> };

const isSize = (value: unknown): boolean => Number.isFinite(value) && (value as number) > 0;
const isText = (value: unknown): boolean =>
  typeof value === "string" && value !== "" && value === value.normalize().trim();

/** Whether each of those fields is already as it should be, which spares most objects the normaliser. */
const CANONICAL = new Map<string, (value: unknown) => boolean>([
  ["name", isText],
  ["id", (value) => isText(value) || Number.isFinite(value)],
  ["x", Number.isFinite],
  ["y", Number.isFinite],
  ["width", isSize],
  ["height", isSize],
  [
    "velocity",
    (value) =>
      isFields(value) && Object.keys(value).every((key) => (key === "x" || key === "y") && Number.isFinite(value[key])),
  ],
]);
const FIELDS = Object.keys(placementDraft.shape);
const position = placementDraft.extend({ id: z.union([z.number(), z.string().min(1)]) });

export function resolvePlacements(
  reader: Reader,
  variants: Variants,
  list: unknown,
  listPlace: SourcePath,
): Placement[] {
  if (Array.isArray(list) && list.length > LIMITS.objectsPerLevel) {
    reader.error(listPlace, `${list.length} objects are over the limit of ${LIMITS.objectsPerLevel}.`);
    return [];
  }
  const uses = new Map<string, PresetUse>();
  const placements: Placement[] = [];
  for (const { value, place } of itemsOf(list, listPlace)) {
    if (reader.hasTooManyErrors) break;
    if (!isFields(value)) {
      reader.error(place, `expected an object with "name", "x" and "y", not ${quote(value)}.`);
      continue;
    }
    const [own, overrides] = isCanonical(value) ? [value] : split(value);
    const spot = readPosition(reader, variants, own, place);
    const { name = "", id, x = 0, y = 0 } = spot;
    const use = overrides ? readOverrides(reader, variants, uses, name, overrides, place) : undefined;
    const preset = variants.presets.get(name)?.preset;
    if (!preset) continue;
    const placement: Placement = {
      name,
      x,
      y,
      width: spot.width ?? preset.width,
      height: spot.height ?? preset.height,
    };
    if (id !== undefined) placement.id = id;
    if (use?.variant !== undefined) placement.variant = use.variant;
    const velocity = spot.velocity && { ...preset.velocity, ...spot.velocity };
    if (velocity && (velocity.x !== preset.velocity.x || velocity.y !== preset.velocity.y))
      placement.velocity = velocity;
    placements.push(placement);
  }
  return placements;
}

function isCanonical(fields: Fields): boolean {
  for (const key in fields) if (!CANONICAL.get(key)?.(fields[key])) return false;
  return true;
}

function split(fields: Fields): [own: Fields, overrides?: Fields] {
  const isOwn = ([key]: [string, unknown]) => CANONICAL.has(spelt(key, FIELDS) ?? nearest(key, FIELDS) ?? "");
  const entries = Object.entries(fields);
  const overrides = entries.filter((entry) => !isOwn(entry));
  return overrides.length > 0 ? [Object.fromEntries(entries.filter(isOwn)), Object.fromEntries(overrides)] : [fields];
}

function readPosition(reader: Reader, { presets }: Variants, own: Fields, place: SourcePath): Position {
  if (presets.has(own.name as string) && isCanonical(own)) return own;
  const fields = normaliseObject(reader, position, own, place) ?? {};
  if (fields.name === undefined) reader.error(reader.placeOf(fields, "name"), `"name" is missing. Give a preset's.`);
  return fields;
}

/** Overrides that were typed alike are read once, unless they are at fault: each of those is reported. */
function readOverrides(
  reader: Reader,
  variants: Variants,
  uses: Map<string, PresetUse>,
  name: string,
  overrides: Fields,
  place: SourcePath,
): PresetUse {
  const typed = JSON.stringify([name, overrides]);
  const errorsBefore = reader.errors;
  const use = uses.get(typed) ?? variants.use(name, normaliseObject(reader, placementDraft, overrides, place) ?? {});
  if (reader.errors === errorsBefore) uses.set(typed, use);
  return use;
}
