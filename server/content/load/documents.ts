import { posix } from "node:path";
import type { Registry } from "../../../shared/format/registry.ts";
import type { Documents } from "../../../shared/format/resolve/game.ts";
import type { LevelDocument } from "../../../shared/format/resolve/levels.ts";
import type { SourceDiagnostic } from "../../../shared/format/resolve/reader.ts";
import { at, type Document } from "../../../shared/format/resolve/source-path.ts";
import { nearest, quote } from "../../../shared/format/resolve/spelling.ts";
import { misplacedLevels } from "../checks/layout.ts";
import { type Diagnostic, fileDiagnostic, isError } from "../files/diagnostic.ts";
import { filesUnder, findPath, type GameFiles, whyUnreadable } from "../files/game-files.ts";
import { describe, JsonFile } from "../files/json-file.ts";
import { isMapFile, isMapPart, type MapResult, type MapSource, readMap } from "../maps/index.ts";

const JSON_FILE = /\.jsonc?$/i;
const LEVEL_FILE = /\.(jsonc?|tmx|tmj|ldtk|xml)$/i;
const LAYOUT = ["meta.json", "config.json", "keys.json", "objects/", "levels/", "locales/", "playtests/", "assets/"];

const stemOf = (path: string): string => posix.parse(path).name.normalize();

/** Finds and parses the files of one game, and later maps a diagnostic to its place in them. */
export class GameDocuments {
  /** The Tiled and LDtk files among the levels, with their reader's diagnostics. */
  readonly maps = new Map<string, Diagnostic[]>();
  readonly documents: Documents;
  private readonly opened = new Map<string, JsonFile>();
  private readonly mapLocators = new Map<string, MapResult["locate"]>();
  private readonly ownProblems: Diagnostic[] = [];
  private unparsed = "";

  constructor(
    private readonly files: GameFiles,
    registry: Registry,
  ) {
    this.checkLayout();
    this.documents = {
      meta: this.parseSingle("meta.json"),
      config: this.parseSingle("config.json"),
      keys: this.parseSingle("keys.json"),
      presets: this.parseFolder("objects"),
      levels: (presets, { view, mapReaderVersion }) => {
        // A config.json that cannot be parsed may well ask for version 2, so that is not advised.
        const version = this.unparsed ? 2 : mapReaderVersion;
        return this.readLevels({ ...this.mapFiles(), presets, registry, view, version });
      },
      locales: this.distinct(this.parseFolder("locales"), "locale"),
      playtests: this.parseFolder("playtests"),
      unparsed: () => this.unparsed,
    };
  }

  get problems(): Diagnostic[] {
    return [
      ...this.ownProblems,
      ...[...this.maps.values()].flat(),
      ...[...this.opened.values()].flatMap(({ problems }) => problems),
    ];
  }

  locate(diagnostic: SourceDiagnostic): Diagnostic {
    const { file } = diagnostic.place;
    const json = this.maps.has(file) ? undefined : this.opened.get(file);
    return (
      json?.locate(diagnostic) ??
      this.mapLocators.get(file)?.(diagnostic) ??
      fileDiagnostic(diagnostic.severity, file, describe(diagnostic))
    );
  }

  private checkLayout(): void {
    if (!findPath(this.files, "meta.json")) {
      this.ownProblems.push(
        fileDiagnostic("error", "meta.json", "every game needs this file. It can be as short as {}."),
      );
    }
    this.ownProblems.push(...misplacedLevels(this.files));
    const missing = LAYOUT.filter((name) => !findPath(this.files, name));
    for (const name of this.files.list("")) {
      const stem = (path: string) => path.toLowerCase().replace(/(\.\w+)+$/, "");
      const candidates = missing.filter((other) => other.endsWith("/") === name.endsWith("/"));
      const near = /\/$|\.json/i.test(name) ? nearest(stem(name), candidates.map(stem)) : undefined;
      const meant = candidates.find((other) => stem(other) === near);
      if (meant)
        this.ownProblems.push(fileDiagnostic("warning", name, `this is not read. Did you mean ${quote(meant)}?`));
    }
  }

  private open(path: string): JsonFile | undefined {
    try {
      const file = this.opened.get(path) ?? new JsonFile(path, this.files.read(path));
      this.opened.set(path, file);
      return file;
    } catch (error) {
      this.ownProblems.push(fileDiagnostic("error", path, whyUnreadable(error)));
      return undefined;
    }
  }

  private parse(path: string): LevelDocument[] {
    const file = this.open(path);
    const value = file?.parse();
    if (value !== undefined) return [{ id: stemOf(path), value, place: { file: path } }];
    this.unparsed += `${path}\n${file?.text}\n`;
    return [];
  }

  private parseSingle(name: string): Document {
    const path = findPath(this.files, name);
    return (path && this.parse(path)[0]) || { value: {}, place: { file: name } };
  }

  private parseFolder(name: string): LevelDocument[] {
    return filesUnder(this.files, name).flatMap((path) => this.parseIfJson(path));
  }

  private parseIfJson(path: string): LevelDocument[] {
    if (JSON_FILE.test(path)) return this.parse(path);
    if (/\.json(5|\.txt)$/i.test(path)) {
      this.ownProblems.push(
        fileDiagnostic("warning", path, 'this is not read, since its name does not end in ".json".'),
      );
    }
    return [];
  }

  private readLevels(source: MapSource): { levels: LevelDocument[]; presets: Document[] } {
    const presets = new Map<string, Document>();
    const levels = filesUnder(this.files, "levels").flatMap((path) => {
      const text = LEVEL_FILE.test(path) ? source.read(path) : "";
      if (text === undefined) this.unparsed += path;
      if (text === undefined || isMapPart(path, text)) return [];
      if (!isMapFile(path, text)) return this.parseIfJson(path);

      const map = readMap(path, source);
      const place = { file: path };
      this.maps.set(path, map.problems);
      this.mapLocators.set(path, map.locate);
      if (map.problems.some(isError)) this.unparsed += path;
      for (const value of map.presets)
        presets.set(value.name, presets.get(value.name) ?? { value, place: at(place, value.name) });
      return map.levels.map(({ id, json }) => ({ id: id.normalize(), value: json, place: at(place, id) }));
    });
    if (levels.length === 0 && !this.problems.some((problem) => isError(problem) && /^levels\//i.test(problem.file))) {
      this.ownProblems.push(
        fileDiagnostic("error", "levels", "the game has no levels. Add one, such as levels/one.json."),
      );
    }
    return { levels: this.distinct(levels, "level"), presets: [...presets.values()] };
  }

  private mapFiles(): Pick<MapSource, "find" | "list" | "read" | "bytes"> {
    return {
      find: (path) => findPath(this.files, path),
      list: (folder) => this.files.list(folder),
      read: (path) => {
        const file = this.open(path);
        return file?.problems.some(isError) ? undefined : file?.text;
      },
      bytes: (path) => {
        try {
          return Buffer.from(this.files.read(path));
        } catch {
          return undefined;
        }
      },
    };
  }

  /** Ids that differ only in letter case could not be saved side by side on every system. */
  private distinct(documents: LevelDocument[], kind: string): LevelDocument[] {
    const files = new Map<string, string>();
    for (const { id, place } of documents) {
      const other = files.get(id.toLowerCase());
      const message = `there is already a ${kind} ${quote(id)}, in ${other}. Rename one of them.`;
      if (other) this.ownProblems.push(fileDiagnostic("error", place.file, message));
      else files.set(id.toLowerCase(), place.file);
    }
    return documents;
  }
}
