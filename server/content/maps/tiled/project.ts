import { posix } from "node:path";
import { z } from "zod";
import type { Properties } from "../model/map-level.ts";
import { conform, MapError, type MapFile, parseJson, type Reader } from "../model/reader.ts";
import { propertiesOf } from "./schema.ts";

/** How many folders above a map's own are searched for its project. */
const MAX_FOLDERS_UP = 3;

const member = z.looseObject({ name: z.string(), propertyType: z.string().optional() });
const projectSchema = z.object({
  propertyTypes: z.array(z.object({ name: z.string(), members: z.array(member).default([]) })).default([]),
});

/** The members of a project's classes, with their default values. */
export interface ClassDefaults {
  /** The properties of an object, tile, layer or map, over the defaults of its class. */
  fill(className: string, properties: Properties): Properties;
}

function findProject({ map, source }: Reader): string | undefined {
  let folder = posix.dirname(map.path);
  for (let up = 0; up <= MAX_FOLDERS_UP; up++, folder = posix.dirname(folder)) {
    const name = source.list(folder === "." ? "" : folder).find((name) => /\.tiled-project$/i.test(name));
    if (name) return posix.join(folder, name);
  }
  return undefined;
}

function readClasses(reader: Reader, file: MapFile): Map<string, z.output<typeof member>[]> {
  try {
    const { propertyTypes } = conform(file, projectSchema, parseJson(file));
    return new Map(propertyTypes.map(({ name, members }) => [name, members]));
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    const { line, column } = error.problem;
    reader.warn(`the defaults of classes are not read, since ${error.message}`, { line, column }, file);
    return new Map();
  }
}

const isRecord = (value: unknown): value is Properties =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Tiled saves only the values that differ from a class's defaults, which are in the nearest `.tiled-project`. */
export function openProject(reader: Reader): ClassDefaults {
  const path = findProject(reader);
  const text = path && reader.source.read(path);
  if (!path || !text) return { fill: (_className, properties) => properties };
  reader.references.push({ kind: "project", from: reader.map.path, written: path, path, found: true });
  const classes = readClasses(reader, { path, text });
  const known = new Map<string, Properties>();

  const defaultsOf = (className: string): Properties => {
    const cached = known.get(className);
    if (cached) return cached;
    // Set first, so that a class that holds itself ends.
    known.set(className, {});
    // Empty text is what a member has until it is given a value.
    const members = (classes.get(className) ?? []).filter(({ value }) => value !== "");
    const defaults = propertiesOf(members);
    for (const { name, propertyType = "" } of members) {
      const value = defaults[name];
      if (isRecord(value)) defaults[name] = merge(defaultsOf(propertyType), value);
    }
    known.set(className, defaults);
    return defaults;
  };

  return {
    fill(className, properties) {
      const defaults = defaultsOf(className);
      const adds = Object.keys(defaults).some((name) => !Object.hasOwn(properties, name) || isRecord(defaults[name]));
      const gain = `the class "${className}" has its defaults from ${posix.basename(path)}`;
      return adds && reader.usesVersion2(gain) ? merge(defaults, properties) : properties;
    },
  };
}

function merge(defaults: Properties, given: Properties): Properties {
  const entries = Object.entries(given).map(([name, value]) => {
    const under = defaults[name];
    return [name, isRecord(under) && isRecord(value) ? merge(under, value) : value];
  });
  return { ...defaults, ...Object.fromEntries(entries) };
}
