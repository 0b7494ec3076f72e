import { z } from "zod";
import { type Level, levelSettings } from "../level.ts";
import { complete } from "./complete.ts";
import { normaliseObject } from "./normalise.ts";
import { resolvePlacements } from "./placements.ts";
import type { Presets } from "./presets.ts";
import type { Reader } from "./reader.ts";
import { at, type Document, type SourcePath } from "./source-path.ts";
import { advice, quote, spelt } from "./spelling.ts";
import { resolveTiles } from "./tiles.ts";
import { Variants } from "./variants.ts";

export interface LevelDocument extends Document {
  id: string;
}

const outline = levelSettings.extend({ tiles: z.unknown().optional(), objects: z.unknown().optional() });

export function resolveLevel(reader: Reader, presets: Presets, { id, value, place }: LevelDocument): Level {
  const draft = normaliseObject(reader, outline, value, place);
  const {
    tiles: _tiles,
    objects: _objects,
    ...settings
  } = complete(reader, outline, draft, place) ?? outline.parse({});
  const origin = reader.origins.get(draft) ?? { place, fields: new Map() };
  const placeOf = (field: string): SourcePath => origin.fields.get(field) ?? at(place, field);
  reader.copyOrigins(draft?.stats, settings.stats);
  reader.copyOrigins(draft?.win, settings.win);
  reader.copyOrigins(draft?.lose, settings.lose);
  const variants = new Variants(reader, presets);
  const tiles = resolveTiles(reader, variants, draft?.tiles, placeOf("tiles"));
  const objects = resolvePlacements(reader, variants, draft?.objects, placeOf("objects"));
  const { name = id, ...rest } = settings;
  const level = { id, name, ...rest, tiles, objects, variants: variants.list };
  reader.origins.set(level, origin);
  return level;
}

/** By id, else by name, else by either in another spelling. */
export function findLevel(levels: readonly Level[], idOrName: string): Level | undefined {
  const labels = [...levels.map(({ id }) => id), ...levels.map(({ name }) => name)];
  const label = spelt(idOrName, labels) ?? spelt(idOrName.replace(/\.(json|tmx|tmj)$/i, ""), labels);
  return label === undefined ? undefined : levels[labels.indexOf(label) % levels.length];
}

export const noSuchLevel = (levels: readonly Level[], idOrName: string): string =>
  `no level ${quote(idOrName)}.${advice(idOrName, new Set(levels.flatMap(({ id, name }) => [id, name])))}`;

/** Those that `meta.json` lists, then the rest by `levelID`, then by id, where "2" comes before "10". */
export function orderLevels(levels: Level[], listed: string[]): Level[] {
  const byId = new Intl.Collator("en", { numeric: true }).compare;
  const rank = ({ levelID }: Level): number => levelID ?? Number.MAX_VALUE;
  const sorted = levels.toSorted((a, b) => rank(a) - rank(b) || byId(a.id, b.id) || (a.id < b.id ? -1 : 1));
  return [...new Set([...listed.flatMap((name) => findLevel(sorted, name) ?? []), ...sorted])];
}
