import { posix } from "node:path";
import type { Documents } from "../../shared/format/resolve/game.ts";
import type { LevelDocument } from "../../shared/format/resolve/levels.ts";
import type { Document } from "../../shared/format/resolve/place.ts";
import type { Finding } from "../../shared/format/resolve/reader.ts";
import { nearest, quote } from "../../shared/format/resolve/spelling.ts";
import { filesUnder, findPath, type GameFiles, whyUnreadable } from "./game-files.ts";
import { describe, JsonFile } from "./json-file.ts";
import { fileProblem, isError, type Problem } from "./problem.ts";

const JSON_FILE = /\.jsonc?$/i;
const LAYOUT = ["meta.json", "config.json", "keys.json", "objects/", "levels/", "locales/", "playtests/", "assets/"];

const stemOf = (path: string): string => posix.parse(path).name.normalize();

/** Finds and parses the files of one game, and later tells where in them a finding lies. */
export class GameDocuments {
  /** The paths of the Tiled and LDtk files among the levels. */
  readonly maps = new Set<string>();
  readonly documents: Documents;
  private readonly opened = new Map<string, JsonFile>();
  private readonly ownProblems: Problem[] = [];
  private unparsed = "";

  constructor(private readonly files: GameFiles) {
    this.checkLayout();
    const presets = this.parseFolder("objects");
    this.documents = {
      meta: this.parseSingle("meta.json"),
      config: this.parseSingle("config.json"),
      keys: this.parseSingle("keys.json"),
      presets,
      mapPresets: [],
      levels: this.distinct(this.parseFolder("levels"), "level"),
      locales: this.distinct(this.parseFolder("locales"), "locale"),
      playtests: this.parseFolder("playtests"),
      unparsed: this.unparsed,
    };
    if (this.documents.levels.length === 0 && !this.problems.some((it) => isError(it) && /^levels\//i.test(it.file))) {
      this.ownProblems.push(
        fileProblem("error", "levels", "the game has no levels. Add one, such as levels/one.json."),
      );
    }
  }

  get problems(): Problem[] {
    return [...this.ownProblems, ...[...this.opened.values()].flatMap(({ problems }) => problems)];
  }

  locate(finding: Finding): Problem {
    const { file } = finding.place;
    const json = this.maps.has(file) ? undefined : this.opened.get(file);
    return json?.locate(finding) ?? fileProblem(finding.severity, file, describe(finding));
  }

  private checkLayout(): void {
    if (!findPath(this.files, "meta.json")) {
      this.ownProblems.push(fileProblem("error", "meta.json", "every game needs this file. It can be as short as {}."));
    }
    const missing = LAYOUT.filter((name) => !findPath(this.files, name));
    for (const name of this.files.list("")) {
      const stem = (path: string) => path.toLowerCase().replace(/(\.\w+)+$/, "");
      const candidates = missing.filter((other) => other.endsWith("/") === name.endsWith("/"));
      const near = /\/$|\.json/i.test(name) ? nearest(stem(name), candidates.map(stem)) : undefined;
      const meant = candidates.find((other) => stem(other) === near);
      if (meant) this.ownProblems.push(fileProblem("warning", name, `this is not read. Did you mean ${quote(meant)}?`));
    }
  }

  private open(path: string): JsonFile | undefined {
    try {
      const file = this.opened.get(path) ?? new JsonFile(path, this.files.read(path));
      this.opened.set(path, file);
      return file;
    } catch (error) {
      this.ownProblems.push(fileProblem("error", path, whyUnreadable(error)));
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
    return filesUnder(this.files, name).flatMap((path) => {
      if (JSON_FILE.test(path)) return this.parse(path);
      if (/\.json(5|\.txt)$/i.test(path)) {
        this.ownProblems.push(
          fileProblem("warning", path, 'this is not read, since its name does not end in ".json".'),
        );
      }
      return [];
    });
  }

  /** Ids that differ only in letter case could not be saved side by side on every system. */
  private distinct(documents: LevelDocument[], kind: string): LevelDocument[] {
    const files = new Map<string, string>();
    for (const { id, place } of documents) {
      const other = files.get(id.toLowerCase());
      const message = `there is already a ${kind} ${quote(id)}, in ${other}. Rename one of them.`;
      if (other) this.ownProblems.push(fileProblem("error", place.file, message));
      else files.set(id.toLowerCase(), place.file);
    }
    return documents;
  }
}
