import { existsSync, realpathSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { z } from "zod";
import { formatDiagnostic, isError } from "../../../content/files/diagnostic.ts";
import { filesOnDisk, filesUnder, findPath, type GameFiles, readLimited } from "../../../content/files/game-files.ts";
import { JsonFile } from "../../../content/files/json-file.ts";

/* The files of an ooga game. Numbers may be text, and unknown keys are ignored, as ooga has it. */

export const number = (fallback: number) => z.preprocess((value) => value ?? fallback, z.coerce.number());
export const flag = (fallback: boolean) =>
  z.preprocess((value) => String(value ?? fallback).toLowerCase() === "true", z.boolean());
export const list = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => [value ?? []].flat(), z.array(item));
export const text = z.preprocess((value) => value ?? "", z.coerce.string());

const velocity = z.object({ x: number(0), y: number(0) }).nullish();
const action = z.object({ action: text, payload: z.unknown().optional() });
export type OogaAction = z.output<typeof action>;

const collision = z.object({ with: list(text), positions: list(text), actions: list(action) });
export type Collision = z.output<typeof collision>;

const object = z.object({
  name: z.coerce.string().min(1),
  width: number(0),
  height: number(0),
  imageID: text,
  isA: list(text),
  collidable: flag(true),
  velocity,
  components: list(z.looseObject({ type: text })),
  onCollide: list(collision),
});
export type OogaObject = z.output<typeof object>;

const level = z.object({
  name: text,
  levelNumber: z.coerce.number().optional(),
  background: text,
  objects: list(z.object({ name: z.coerce.string().min(1), x: number(0), y: number(0), velocity })),
});
export type OogaLevel = z.output<typeof level> & { id: string };

/** Throws an error that names the place, where a value is not of its kind. */
export function expect<Schema extends z.ZodType>(schema: Schema, value: unknown, place: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  throw new Error(`${[place, path.join(".")].filter(Boolean).join(" ")}: ${message.replace("NaN", "something else")}`);
}

function readJson<Schema extends z.ZodType>(
  files: GameFiles,
  name: string,
  schema: Schema,
  blank: unknown = {},
): z.output<Schema> {
  const path = findPath(files, name);
  const file = path ? new JsonFile(path, files.read(path)) : undefined;
  const value = file?.text.trim() ? file.parse() : blank;
  const fault = file?.problems.find(isError);
  if (fault) throw new Error(formatDiagnostic(fault));
  return expect(schema, value, name);
}

const jsonIn = (files: GameFiles, folder: string): string[] =>
  filesUnder(files, folder).filter((path) => /\.json$/i.test(path));

/** The level that the game starts with, then those after it, and last any before it. */
function inOrder(levels: OogaLevel[], start: string): OogaLevel[] {
  const numberOf = ({ id, levelNumber }: OogaLevel) =>
    Number(/\d+$/.exec(id)?.[0] ?? levelNumber ?? Number.MAX_SAFE_INTEGER);
  const sorted = levels.toSorted((a, b) => numberOf(a) - numberOf(b));
  const first = Math.max(
    sorted.findIndex(({ id }) => id.toLowerCase() === start.toLowerCase().replace(/\.json$/, "")),
    0,
  );
  return [...sorted.slice(first), ...sorted.slice(0, first)];
}

export function readOoga(folder: string) {
  const files = filesOnDisk(folder);
  const { startLevel } = readJson(files, "config.json", z.object({ startLevel: text }));
  const has = (path: string) => findPath(files, path) !== undefined;
  if (!startLevel && !["view.json", "images.json"].some(has) && ["keys.json", "assets/", "playtests/"].some(has)) {
    throw new Error(`"${folder}" is a Romp game already, so it needs no import.`);
  }
  const levels = jsonIn(files, "levels").map((path) => ({
    ...readJson(files, path, level),
    id: posix.parse(path).name,
  }));
  return {
    meta: readJson(files, "meta.json", z.record(z.string(), z.unknown())),
    view: readJson(
      files,
      "view.json",
      z.object({ key_maps: z.record(z.string(), text).default({}), stats: list(text) }),
    ),
    images: new Map(Object.entries(readJson(files, "images.json", z.record(z.string(), text)))),
    objects: jsonIn(files, "objects").flatMap((path) => readJson(files, path, list(object), [])),
    levels: inOrder(levels, startLevel),
    readImage(name: string): Uint8Array | undefined {
      const path = findPath(files, posix.join("images", name.replaceAll("\\", "/")));
      // A link that leads out of the game could have any file published with it.
      const file = path && existsSync(join(folder, path)) ? realpathSync(join(folder, path)) : undefined;
      return file?.startsWith(realpathSync(folder) + sep) ? readLimited(file) : undefined;
    },
  };
}
export type Ooga = ReturnType<typeof readOoga>;
