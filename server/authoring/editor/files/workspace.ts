import { join, posix } from "node:path";
import {
  type Documents,
  isObject,
  type Json,
  kindOf,
  withKeys,
  withProperty,
} from "../../../../shared/editing/documents.ts";
import { applyEdits, type Edit } from "../../../../shared/editing/edits.ts";
import type { GameFields } from "../../../../shared/editing/fields.ts";
import type { Problem } from "../../../../shared/editing/protocol.ts";
import type { Diagnostic } from "../../../content/files/diagnostic.ts";
import { filesOnDisk, filesUnder, findPath } from "../../../content/files/game-files.ts";
import { JsonFile } from "../../../content/files/json-file.ts";
import { isMapFile, isMapPart } from "../../../content/maps/index.ts";
import { schemaLink } from "../../../tools/import/new-folder.ts";
import { canonical } from "../text/canonical.ts";
import { keepKeys } from "../text/keep-keys.ts";
import { locator } from "../text/locate.ts";
import { print, styleOf } from "../text/print.ts";
import { type RemovedItems, rewrite } from "../text/rewrite.ts";
import { encoderLike } from "./encoding.ts";
import { asRefused, Refused } from "./refused.ts";
import { areSame, isWritableName, readIfThere, writeFiles } from "./write.ts";

/** How often a save is tried again when another program writes the same file at the same moment. */
const ATTEMPTS = 3;

/** A file as it is on disk. One that cannot be parsed, or is a map, has no `source`. */
interface StoredFile {
  bytes: Buffer;
  source?: Source;
}

interface Source {
  text: string;
  value: Json;
  encode(text: string): Buffer;
}

/** One game's files, and their values. The values never run ahead of the disk. */
export class Workspace {
  documents: Documents = {};
  private readonly stored = new Map<string, StoredFile>();
  /** So that an undo brings back the author's text. */
  private readonly deleted = new Map<string, Source>();
  private readonly written = new Set<string>();
  private readonly removedItems: RemovedItems = new Map();

  /** `onOutsideSave` gets the values of files that another program has changed. */
  constructor(
    readonly folder: string,
    private readonly fields: GameFields,
    private readonly onOutsideSave: (files: Record<string, Json>) => void,
  ) {
    this.refresh();
  }

  /** Reads files again, by default all. Returns whether any had changed. */
  refresh(files: Iterable<string> = this.allFiles()): boolean {
    const changed: Record<string, Json> = {};
    for (const file of files) {
      const bytes = this.read(file);
      if (areSame(bytes, this.stored.get(file)?.bytes)) continue;
      this.written.delete(file);
      const source = bytes && this.parse(file, bytes);
      if (bytes) this.stored.set(file, { bytes, source });
      else this.stored.delete(file);
      this.documents = withProperty(this.documents, file, source?.value);
      changed[file] = source?.value ?? null;
    }
    if (Object.keys(changed).length === 0) return false;
    this.onOutsideSave(changed);
    return true;
  }

  /** Applies edits to the files as they are now. It throws `Refused`, or else they are on disk. */
  commit(edits: readonly Edit[]): void {
    const files = [...new Set(edits.map(({ path }) => path[0]))];
    const foreign = files.find((file) => !kindOf(file) || !isWritableName(file));
    if (foreign !== undefined) throw new Refused("not_allowed", foreign);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      this.refresh(files);
      const unreadable = files.find((file) => this.stored.has(file) && !this.stored.get(file)?.source);
      if (unreadable) throw new Refused("unreadable", unreadable);
      const { documents } = applyEdits(this.documents, edits);
      const changed = files.filter((file) => documents[file] !== this.documents[file]);
      // A file that goes as its neighbour comes has been renamed, and passes on its text.
      const formerName = (file: string) =>
        changed.find((other) => documents[other] === undefined && posix.dirname(other) === posix.dirname(file));
      const next = changed.map((file) => ({
        file,
        replaces: this.stored.get(file)?.bytes,
        ...this.rewritten(file, documents[file], formerName(file)),
      }));
      if (!writeFiles(this.folder, next)) continue;

      for (const { file, bytes, source } of next) {
        const old = this.stored.get(file)?.source;
        this.written.add(file);
        if (bytes) this.stored.set(file, { bytes, source });
        else if (old && this.stored.delete(file)) this.deleted.set(file, old);
      }
      this.documents = documents;
      return;
    }
    throw new Refused("failed", files[0], "EBUSY");
  }

  /** Whether the last change to a file was an edit. */
  hasWritten(file: string): boolean {
    return this.written.has(file);
  }

  /** Stores an image or a sound in `assets/`, under the first name like this one that is free, and returns that. */
  addAsset(name: string, bytes: Buffer): string {
    if (name.includes("/")) throw new Refused("not_allowed", name);
    const disk = filesOnDisk(this.folder);
    const folder = findPath(disk, "assets/") ?? "assets/";
    const { name: stem, ext } = posix.parse(name.normalize());
    for (let copy = 1; ; copy++) {
      const free = `${stem}${copy > 1 ? `-${copy}` : ""}${ext}`;
      if (findPath(disk, folder + free)) continue;
      if (writeFiles(this.folder, [{ file: folder + free, bytes, replaces: undefined }])) return free;
    }
  }

  /** Finds the value that each diagnostic is about. */
  locate(diagnostics: readonly Diagnostic[]): Problem[] {
    const locators = new Map<string, ReturnType<typeof locator>>();
    return diagnostics.map(({ severity, file, line, column, message }) => {
      const source = this.stored.get(file)?.source;
      if (source && !locators.has(file)) locators.set(file, locator(source.text, source.value));
      const steps = locators.get(file)?.(line, column) ?? [];
      // A page shows the problem on the thing, and so needs no path in front of it.
      return {
        severity,
        path: [file, ...steps],
        line,
        message: steps.length > 0 ? message.replace(/^\S+: /, "") : message,
      };
    });
  }

  private allFiles(): Set<string> {
    const files = new Set(this.stored.keys());
    try {
      const disk = filesOnDisk(this.folder);
      const below = ["objects", "levels", "playtests"].flatMap((folder) => filesUnder(disk, folder));
      for (const file of [...disk.list(""), ...below]) if (kindOf(file)) files.add(file);
    } catch {
      // The folder is being replaced, and the watcher will report when it is back.
    }
    return files;
  }

  /** A file that cannot be read counts as one that cannot be parsed. */
  private read(file: string): Buffer | undefined {
    try {
      return readIfThere(join(this.folder, file));
    } catch {
      return Buffer.alloc(0);
    }
  }

  private parse(file: string, bytes: Buffer): Source | undefined {
    const [json, kind] = [new JsonFile(file, bytes), kindOf(file)];
    const { text } = json;
    if (!kind || (kind === "levels" && (isMapFile(file, text) || isMapPart(file, text)))) return undefined;
    const [typed, encode] = [json.parse() as Json | undefined, encoderLike(bytes, text)];
    if (typeof typed !== "object" || typed === null || !encode) return undefined;
    return { text, encode, value: withKeys(keepKeys(this.documents[file], canonical(this.fields, kind, typed))) };
  }

  private rewritten(
    file: string,
    value: Json | undefined,
    formerName = "",
  ): { bytes: Buffer | undefined; source?: Source } {
    if (value === undefined) return { bytes: undefined };
    const old = this.stored.get(file)?.source ?? this.stored.get(formerName)?.source ?? this.deleted.get(file);
    try {
      const text = old ? rewrite(old.text, old.value, value, this.removedItems) : this.newText(file, value);
      const encode = old?.encode ?? ((text: string) => Buffer.from(text));
      if (typeof new JsonFile(file, text).parse() !== "object") throw new Error("the result would not be a game file");
      return { bytes: encode(text), source: { text, value, encode } };
    } catch (error) {
      throw asRefused(error, file);
    }
  }

  /** In the style of the game's other files. The link to its schema is no part of its value, so edits leave it alone. */
  private newText(file: string, value: Json): string {
    const [sample] = [...this.stored.values()].flatMap(({ source }) => source?.text ?? []);
    const style = styleOf(sample ?? "");
    const linked = isObject(value) ? { $schema: schemaLink(this.folder, file), ...value } : value;
    return print(linked, style, { indent: "", names: [] }) + style.lineEnd;
  }
}
