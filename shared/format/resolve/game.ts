import { z } from "zod";
import { type Config, config, FORMAT_VERSION } from "../config.ts";
import { calendarDate } from "../date.ts";
import type { Game } from "../game.ts";
import { type Meta, meta } from "../meta.ts";
import { type Playtest, playtest } from "../playtest.ts";
import type { Preset } from "../preset.ts";
import { complete } from "./complete.ts";
import { checkExpressions } from "./expressions.ts";
import { resolveKeys } from "./keys.ts";
import { findLevel, type LevelDocument, noSuchLevel, orderLevels, resolveLevel } from "./levels.ts";
import { normaliseObject, read } from "./normalise.ts";
import { type Presets, resolvePresets } from "./presets.ts";
import type { Reader } from "./reader.ts";
import { at, type Document, isFields } from "./source-path.ts";
import { advice, fold, quote } from "./spelling.ts";

/** A game's files, parsed. */
export interface Documents {
  meta: Document;
  config: Document;
  keys: Document;
  presets: Document[];
  /** A map is read in the light of the game's presets and view, and may bring presets that the game lacks. */
  levels(presets: Preset[], config: Config): { levels: LevelDocument[]; presets: Document[] };
  locales: LevelDocument[];
  playtests: Document[];
  /** The text of files that could not be parsed. A name that occurs in it is not reported as unknown. */
  unparsed(): string;
}

export interface Resolved {
  game: Game;
  playtests: { file: string; playtest: Playtest }[];
}

/** The result is only to be used if the reader has met no error. */
export function resolveGame(reader: Reader, id: string, documents: Documents): Resolved | undefined {
  if (isNewer(reader, documents.config)) return undefined;
  const settings = resolveConfig(reader, documents.config);
  const own = resolvePresets(reader, documents.presets);
  const found = documents.levels(listPresets(own), settings);
  const brought = [...resolvePresets(reader, found.presets)].filter(([name]) => !own.has(name));
  const presets = new Map([...own, ...brought]);
  const levels = found.levels.map((level) => resolveLevel(reader, presets, level));
  const unparsed = documents.unparsed();
  const about = resolveMeta(reader, id, documents.meta);
  const game: Game = {
    id,
    meta: about,
    config: settings,
    keys: resolveKeys(reader, documents.keys),
    presets: listPresets(presets),
    levels: orderLevels(levels, about.levels),
    locales: Object.fromEntries(documents.locales.flatMap((locale) => resolveLocale(reader, locale))),
  };
  about.levels.forEach((name, index) => {
    if (findLevel(levels, name) || unparsed) return;
    reader.warn(at(reader.placeOf(about, "levels"), index), noSuchLevel(levels, name));
  });
  const playtests = documents.playtests.flatMap((file) => resolvePlaytest(reader, game, file, unparsed));
  checkReferences(reader, presets, game, unparsed);
  checkExpressions(reader, game, unparsed);
  return { game, playtests };
}

const listPresets = (presets: Presets): Preset[] => [...presets.values()].flatMap((known) => known?.preset ?? []);

/** A game for a later engine gets one clear error, not an error for each thing that is new. */
function isNewer(reader: Reader, { value, place }: Document): boolean {
  const [key, version] =
    Object.entries(isFields(value) ? value : {}).find(([key]) => fold(key) === "formatversion") ?? [];
  if (key === undefined || !(Number(version) > FORMAT_VERSION)) return false;
  const needs = `the game needs format version ${Number(version)}`;
  reader.error(at(place, key), `${needs}, and this Romp reads up to version ${FORMAT_VERSION}. Update Romp.`);
  return true;
}

function resolveConfig(reader: Reader, { value, place }: Document): Config {
  const draft = normaliseObject(reader, config, value, place);
  const settings = complete(reader, config, draft, place) ?? config.parse({});
  reader.copyOrigins(draft?.stats, settings.stats);
  // A sound that is at fault has still been defined.
  for (const list of ["sounds", "particles"] as const) {
    const origin = reader.origins.get(draft?.[list]);
    if (origin) reader.origins.set(settings[list], origin);
  }
  return settings;
}

function resolveMeta(reader: Reader, id: string, { value, place }: Document): Meta {
  const draft = normaliseObject(reader, meta, value, place) ?? {};
  const { title = id, ...known } = complete(reader, meta, draft, place) ?? meta.parse({});
  const about = { title, ...known };
  reader.origins.set(about, reader.origins.get(draft) ?? { place, fields: new Map() });
  const unsure = about.dateCreated && calendarDate(about.dateCreated).unsure;
  if (unsure) {
    const message = `${quote(about.dateCreated)} is shown as typed, since ${unsure}. Write a date as "2020-03-05".`;
    reader.warn(reader.placeOf(about, "dateCreated"), message);
  }
  return about;
}

/** Texts by the text as the game's files have it. */
const locale = z.record(z.string(), z.string());

function resolveLocale(reader: Reader, { id, value, place }: LevelDocument): [string, Record<string, string>][] {
  const texts = read(reader, locale, value, place) ?? {};
  try {
    return [[Intl.getCanonicalLocales(id.replaceAll("_", "-"))[0], texts]];
  } catch {
    reader.warn(place, `${quote(id)} is not a language tag such as "fr" or "pt-BR", so this file is not used.`);
    return [];
  }
}

function resolvePlaytest(reader: Reader, { levels, config }: Game, { value, place }: Document, unparsed: string) {
  const draft = normaliseObject(reader, playtest, value, place);
  const test = complete(reader, playtest, draft, place);
  const kept = Object.entries(config.counters ?? {}).flatMap(([name, { per, keep }]) =>
    keep !== "level" && per !== "team" ? name : [],
  );
  for (const name of Object.keys(test?.counters ?? {}).filter((name) => !kept.includes(name))) {
    const message = `config.json keeps no counter ${quote(name)} for the level or for players.${advice(name, kept)}`;
    reader.error(reader.placeOf(draft?.counters, name), message, true);
  }
  if (test?.level !== undefined) {
    const level = findLevel(levels, test.level);
    if (level) test.level = level.id;
    else if (!unparsed) reader.error(reader.placeOf(draft, "level"), noSuchLevel(levels, test.level));
  }
  return test ? [{ file: place.file, playtest: test }] : [];
}

function checkReferences(reader: Reader, presets: Presets, { config: settings, levels }: Game, unparsed: string): void {
  const namesIn = (list: object) => new Set(reader.origins.get(list)?.fields.keys());
  const known = {
    preset: new Set(presets.keys()),
    sound: namesIn(settings.sounds),
    particles: namesIn(settings.particles),
  };
  const hasAllLevels = !unparsed && !reader.isExcerpt;
  for (const { role, name, place } of reader.references) {
    if (role === "level" && hasAllLevels && !findLevel(levels, name)) reader.error(place, noSuchLevel(levels, name));
    if (role !== "preset" && role !== "sound" && role !== "particles") continue;
    if (known[role].has(name) || unparsed.includes(name)) continue;
    const home = role === "preset" ? "objects/" : "config.json";
    reader.error(place, `no ${role} ${quote(name)}.${advice(name, known[role]) || ` Define it in ${home}.`}`);
    if (reader.hasTooManyErrors) return;
  }
}

/** A game with its version, and where its files are. */
export interface LoadedGame extends Resolved {
  folder: string;
  /** A hash of the resolved game and its assets, so it changes with anything that a player gets. */
  version: string;
  /** From a path in the game, such as `assets/hero.svg`, to the absolute path of a file that may be served. */
  assets: Map<string, string>;
  /** The SHA-256 of each as it was loaded, since its file may change afterwards. */
  assetHashes: Map<string, string>;
}
