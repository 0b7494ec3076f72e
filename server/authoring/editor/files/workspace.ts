import { join, posix } from "node:path";
import {
  childOf,
  type Documents,
  isEqual,
  isObject,
  type Json,
  kindOf,
  objectIn,
  withKeys,
  withProperty,
} from "../../../../shared/editing/documents.ts";
import { applyEdits } from "../../../../shared/editing/edits.ts";
import type { GameFields } from "../../../../shared/editing/fields.ts";
import { keepKeys } from "../../../../shared/editing/keep-keys.ts";
import type { Change, Problem } from "../../../../shared/editing/protocol.ts";
import type { Diagnostic } from "../../../content/files/diagnostic.ts";
import { filesOnDisk, filesUnder, findPath } from "../../../content/files/game-files.ts";
import { JsonFile } from "../../../content/files/json-file.ts";
import { isMapFile, isMapPart } from "../../../content/maps/index.ts";
import { schemaLink } from "../../../tools/import/new-folder.ts";
import { canonical } from "../text/canonical.ts";
import { locator } from "../text/locate.ts";
import { print, styleOf } from "../text/print.ts";
import { rewrite } from "../text/rewrite.ts";
import { exactReader } from "./disk.ts";
import { encoderLike } from "./encoding.ts";
import { History, type Revision } from "./history.ts";
import { asRefused, Refused } from "./refused.ts";
import { areSame, type FileWrite, isWritableName, writeFiles } from "./write.ts";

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

/** Edits of one undo step. */
type Batch = Omit<Change, "number">;

/** One game's files, and their values. The values never run ahead of the disk. */
export class Workspace {
  documents: Documents = {};
  private stored = new Map<string, StoredFile>();
  /** Each file's value from before another program broke or removed it, so that its items get their keys back. */
  private readonly lastValues = new Map<string, Json | undefined>();
  private readonly written = new Set<string>();
  private readonly history: History;

  /** `onOutsideSave` gets the values of files that another program has changed. */
  constructor(
    readonly folder: string,
    private readonly fields: GameFields,
    private readonly onOutsideSave: (files: Record<string, Json>) => void,
  ) {
    this.history = new History(folder);
    this.refresh();
  }

  /** Reads files again, by default all. Returns whether any had changed. */
  refresh(files: Iterable<string> = this.allFiles()): boolean {
    const changed: Record<string, Json> = {};
    const read = exactReader();
    for (const file of files) {
      const bytes = this.read(file, read);
      if (areSame(bytes, this.stored.get(file)?.bytes)) continue;
      this.written.delete(file);
      this.lastValues.set(file, this.documents[file] ?? this.lastValues.get(file));
      const source = bytes && this.parse(file, bytes, this.lastValues.get(file));
      if (bytes) this.stored.set(file, { bytes, source });
      else this.stored.delete(file);
      this.documents = withProperty(this.documents, file, source?.value);
      changed[file] = source?.value ?? null;
    }
    if (Object.keys(changed).length === 0) return false;
    this.onOutsideSave(changed);
    return true;
  }

  /** The files that are there, but have no value. */
  get unreadable(): string[] {
    return [...this.stored].flatMap(([file, { source }]) => (source ? [] : file));
  }

  /** Applies changes to the files as they are now. It throws `Refused`, as `check` may, or else they are on disk. */
  commit(changes: readonly Batch[], check?: (writes: readonly FileWrite[]) => void): void {
    const files = filesOf(changes);
    const foreign = files.find((file) => !kindOf(file) || !isWritableName(file));
    if (foreign !== undefined) throw new Refused("not_allowed", foreign);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      this.refresh(files);
      const unreadable = files.find((file) => this.stored.has(file) && !this.stored.get(file)?.source);
      if (unreadable) throw new Refused("unreadable", unreadable);
      const { documents, stored, revisions } = this.drafted(changes);
      const writes = files
        .map((file) => ({ file, bytes: stored.get(file)?.bytes, replaces: this.stored.get(file)?.bytes }))
        .filter(({ bytes, replaces }) => !areSame(bytes, replaces));
      check?.(writes);
      if (!writeFiles(this.folder, writes)) continue;

      for (const { file } of writes) this.written.add(file);
      for (const { file, step, ...revision } of revisions) this.history.record(file, step, revision);
      this.stored = stored;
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
      const below = ["objects", "levels", "playtests", "locales"].flatMap((folder) => filesUnder(disk, folder));
      for (const file of [...disk.list(""), ...below]) if (kindOf(file)) files.add(file);
    } catch {
      // The folder is being replaced, and the watcher will report when it is back.
    }
    return files;
  }

  /** A file that cannot be read counts as one that cannot be parsed. */
  private read(file: string, read: ReturnType<typeof exactReader>): Buffer | undefined {
    try {
      return read(join(this.folder, file));
    } catch {
      return Buffer.alloc(0);
    }
  }

  /** Its list items get the keys of those in `like`. */
  private parse(file: string, bytes: Buffer, like: Json | undefined): Source | undefined {
    const [json, kind] = [new JsonFile(file, bytes), kindOf(file)];
    const { text } = json;
    if (!kind || (kind === "levels" && (isMapFile(file, text) || isMapPart(file, text)))) return undefined;
    const [typed, encode] = [json.parse() as Json | undefined, encoderLike(bytes, text)];
    if (typeof typed !== "object" || typed === null || !encode) return undefined;
    return { text, encode, value: withKeys(keepKeys(like, canonical(this.fields, kind, typed))) };
  }

  /** The files as the changes would leave them, and what each step would do to each. */
  private drafted(changes: readonly Batch[]) {
    let { documents } = this;
    const stored = new Map(this.stored);
    const revisions: (Revision & { file: string; step?: string })[] = [];
    // A step may be undone among the very changes that make it.
    const revisionOf = (file: string, step: string | undefined): Revision | undefined => {
      if (step === undefined) return undefined;
      const drafts = revisions.filter((draft) => draft.file === file && draft.step === step);
      const all = [this.history.revision(file, step) ?? [], drafts].flat();
      return all[0] && { before: all[0].before, after: all[all.length - 1].after };
    };

    for (const batch of byStep(changes)) {
      const [old, previous] = [new Map(stored), documents];
      documents = applyEdits(documents, batch.edits).documents;
      const files = filesOf([batch]);
      const gone = files.filter((file) => old.has(file) && documents[file] === undefined);
      for (const file of files) {
        const value = documents[file];
        if (value === undefined) stored.delete(file);
        else {
          const origin = old.has(file) ? file : takeFormerName(gone, file, value, previous);
          const undone = {
            before: revisionOf(file, batch.undoes)?.before,
            after: revisionOf(origin ?? file, batch.undoes)?.after,
          };
          stored.set(file, this.rewritten(file, value, old.get(origin ?? file), undone));
        }
        revisions.push({ file, step: batch.step, before: old.get(file)?.bytes, after: stored.get(file)?.bytes });
      }
    }
    return { documents, stored, revisions };
  }

  private rewritten(file: string, value: Json, old: StoredFile | undefined, { before, after }: Revision): StoredFile {
    try {
      const earlier = before && this.parse(file, before, value);
      const isUntouched = !old || areSame(old.bytes, after);
      if (earlier && isUntouched && isEqual(earlier.value, value))
        return { bytes: before, source: { ...earlier, value } };

      const from = old?.source ?? earlier;
      const undone = earlier && { ...earlier, textAfter: after ? new JsonFile(file, after).text : "" };
      const text = from ? rewrite(from.text, from.value, value, undone) : this.newText(file, value);
      const encode = from?.encode ?? ((text: string) => Buffer.from(text));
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

const filesOf = (batches: readonly Batch[]): string[] => [
  ...new Set(batches.flatMap(({ edits }) => edits.map(({ path }) => path[0]))),
];

/** Joins the changes of each step, so that a stroke's text is rewritten once. */
function byStep(changes: readonly Batch[]): Batch[] {
  const batches: Batch[] = [];
  for (const change of changes) {
    const last = batches.at(-1);
    if (last && last.step === change.step) last.edits = last.edits.concat(change.edits);
    else batches.push({ ...change });
  }
  return batches;
}

/** A file that goes as another of its kind comes has been renamed, and passes on its text. */
function takeFormerName(gone: string[], file: string, value: Json, before: Documents): string | undefined {
  const likeness = (other: string): number =>
    other.toLowerCase() === file.toLowerCase()
      ? Number.MAX_VALUE
      : Object.entries(objectIn(value)).filter(([name, item]) => isEqual(item, childOf(before[other], name))).length;
  const [former] = gone.filter((other) => kindOf(other) === kindOf(file)).sort((a, b) => likeness(b) - likeness(a));
  if (former) gone.splice(gone.indexOf(former), 1);
  return former;
}
