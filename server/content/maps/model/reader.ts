import { posix } from "node:path";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import type { z } from "zod";
import type { Diagnostic } from "../../files/diagnostic.ts";
import { requireHeap } from "../../files/heap.ts";
import { imageSize } from "./image-size.ts";
import type { MapSource } from "./source.ts";

/** The most cells in one map file, over all its layers and levels. It bounds what is decompressed too. */
export const MAX_CELLS = 4_194_304;
/** Of the heap, at the peak of loading. */
const BYTES_PER_CELL = 150;

export const WEB_IMAGE = /\.(png|jpe?g|gif|webp|avif|bmp|svg)$/i;

export interface MapFile {
  path: string;
  text: string;
}

/** A file that a map, or one of its parts, names. */
export interface Reference {
  kind: "tileset" | "template" | "level" | "image" | "project";
  from: string;
  /** As `from` spells it. */
  written: string;
  path: string;
  found: boolean;
  /** It is not where `written` says, but beside `from`. */
  isMoved?: boolean;
  /** Of an image, as far as the map tells. */
  size?: { width: number; height: number };
}

/** Where a problem is: at an offset, a line and column, a quoted name, or the first of some texts that the file has. */
export type FilePosition = number | string | { line: number; column: number } | string[];

/** The object or the tiles that a diagnostic is about. */
export interface Subject {
  layer: string;
  /** Left out for the layer's tiles, or the layer as a whole. */
  objectId?: string | number;
}

export function describeSubject({ layer, objectId }: Subject): { label: string; where: FilePosition } {
  if (objectId === undefined) return { label: `layer "${layer}"`, where: layer };
  const own = typeof objectId === "number" ? `<object id="${objectId}"` : `"${objectId}"`;
  return { label: `layer "${layer}", object ${JSON.stringify(objectId)}`, where: [own, `"${layer}"`] };
}

/** Ends the reading of a map that cannot be understood. */
export class MapError extends Error {
  constructor(readonly problem: Diagnostic) {
    super(problem.message);
  }
}

export function positionIn(text: string, where: FilePosition): { line: number; column: number } {
  if (Array.isArray(where)) return positionIn(text, where.map((part) => text.indexOf(part)).find((at) => at >= 0) ?? 0);
  if (typeof where === "object") return where;
  const offset = typeof where === "number" ? where : where ? text.indexOf(`"${where}"`) : 0;
  const lines = text.slice(0, Math.max(offset, 0)).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

export function refuse(file: MapFile, message: string, where: FilePosition = 0): never {
  throw new MapError({ severity: "error", file: file.path, ...positionIn(file.text, where), message });
}

export function parseJson(file: MapFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch {
    if (file.text.trim() === "") refuse(file, "this file is empty");
    // The slower parser takes comments and trailing commas, and says where a fault is.
    const errors: ParseError[] = [];
    const value = parse(file.text, errors, { allowTrailingComma: true });
    if (errors.length > 0)
      refuse(file, `this is not valid JSON (${printParseErrorCode(errors[0].error)})`, errors[0].offset);
    return value;
  }
}

export function conform<Schema extends z.ZodType>(file: MapFile, schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  return refuse(file, `"${path.join(".") || "the file"}" is not as its editor writes it: ${message}`);
}

/** The reading of one map file: the other files that it names, and its diagnostics. */
export class Reader {
  readonly problems: Diagnostic[] = [];
  readonly references: Reference[] = [];
  /** By the image's path. */
  readonly transparentColors = new Map<string, string>();
  private readonly said = new Set<string>();
  private cells = 0;

  constructor(
    readonly map: MapFile,
    readonly source: MapSource,
  ) {}

  /** Reports each warning once, however many cells or objects it applies to. */
  warn(message: string, where: FilePosition = 0, file = this.map): void {
    if (this.said.has(message)) return;
    this.said.add(message);
    this.problems.push({ severity: "warning", file: file.path, ...positionIn(file.text, where), message });
  }

  /** Of the objects of a layer that a warning applies to, it names the first. */
  warnOf(subject: Subject, message: string): void {
    const key = `${subject.layer}\n${message}`;
    if (this.said.has(key)) return;
    this.said.add(key);
    const { label, where } = describeSubject(subject);
    this.warn(`${label}: ${message}`, where);
  }

  /** Asked where version 2 reads a map otherwise than version 1. A game on version 1 is told what it would gain. */
  usesVersion2(gain: string, subject?: Subject): boolean {
    if (this.source.version >= 2) return true;
    const message = `with "mapReaderVersion": 2 in config.json, ${gain}`;
    if (subject) this.warnOf(subject, message);
    else this.warn(message);
    return false;
  }

  /** Called before a layer's cells are unpacked. */
  reserve(cells: number, layer: string): void {
    this.cells += cells;
    if (this.cells > MAX_CELLS) {
      refuse(this.map, `the layer "${layer}" takes this map past the limit of ${MAX_CELLS} cells in all layers`, layer);
    }
    requireHeap(BYTES_PER_CELL * this.cells);
  }

  open(kind: Reference["kind"], from: MapFile, written: string): MapFile {
    const { path, found, fault } = this.locate(kind, from, written);
    const text = found ? this.source.read(path) : undefined;
    if (text === undefined) refuse(from, `the ${kind} "${written}" ${fault ?? "cannot be read"}`, written);
    return { path, text };
  }

  /** The path by which a level names an image, whether or not it is there. */
  image(from: MapFile, written: string, size: Reference["size"]): string {
    const { path, fault } = this.locate("image", from, written, size);
    const unusable = WEB_IMAGE.test(path) ? undefined : "is of a kind that browsers cannot show; use PNG";
    const trouble = fault ?? unusable;
    if (trouble) this.warn(`the image "${written}" ${trouble}, so a placeholder is drawn`, written, from);
    return unusable ? `${path}.png` : path;
  }

  /** An image with its real size, or with the given one if it cannot be measured. */
  measuredImage(from: MapFile, written: string, guess: { width: number; height: number }) {
    const image = this.image(from, written, guess);
    const bytes = this.references.at(-1)?.found ? this.source.bytes?.(image) : undefined;
    return { image, ...((bytes && imageSize(bytes)) ?? guess) };
  }

  private locate(kind: Reference["kind"], from: MapFile, written: string, size?: Reference["size"]) {
    const named = written.replaceAll("\\", "/");
    const wanted = isAbsolute(named) ? named : posix.join(posix.dirname(from.path), named);
    // A map that is being imported has an absolute path, and no game folder to stay inside yet.
    const outside = !isAbsolute(this.map.path) && (isAbsolute(wanted) || wanted.startsWith("../"));
    const standIn = outside ? `assets/${posix.basename(wanted)}` : wanted;
    const exact = outside ? undefined : this.source.find(wanted);
    const isLost = outside ? kind !== "image" || !this.source.find(standIn) : !exact && isAbsolute(this.map.path);
    const moved = isLost ? this.findBeside(from, named) : undefined;
    const real = exact ?? moved;
    const path = real ?? standIn;
    const isMoved = moved !== undefined;
    if (isMoved) this.warn(`the ${kind} "${written}" is not there, so ${moved} is read instead`, written, from);
    this.references.push({ kind, from: from.path, written, path, found: real !== undefined, isMoved, size });
    const fault = outside ? "is outside the game's folder (romp import copies it in)" : "is missing";
    return { path, found: real !== undefined, fault: real === undefined ? fault : undefined };
  }

  /** A path from its author's computer often ends as the path from the file that names it does. */
  private findBeside(from: MapFile, named: string): string | undefined {
    const steps = named.split("/").filter((step) => step !== "" && step !== "..");
    const endings = [3, 2, 1].map((length) => posix.join(posix.dirname(from.path), ...steps.slice(-length)));
    return endings.map((path) => this.source.find(path)).find((path) => path !== undefined);
  }
}

const isAbsolute = (path: string): boolean => /^([a-z]:)?\//i.test(path);
