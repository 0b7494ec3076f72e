// Edits hold only values. What an undo needs to restore the author's text as well is kept here.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** One change to a file's bytes, which are held as Latin-1 text. A file that does not exist is empty. */
interface Splice {
  file: string;
  /** The undo step that made it. None for another program's save. */
  step?: string;
  at: number;
  removed: string;
  inserted: string;
}

/** A file's bytes on either side of an undo step, or none where it did not exist. */
export interface Revision {
  before?: Buffer;
  after?: Buffer;
}

/** What each undo step did to a game's files. A log in the temporary folder carries it over a restart. */
export class History {
  private splices: Splice[] = [];
  private readonly latest = new Map<string, string>();
  private readonly log: string | undefined;
  private size = 0;
  /** Its size when it was last halved. The files alone may be larger than the limit. */
  private halvedSize = 0;

  /** Past `limit` bytes, the older half is dropped. */
  constructor(
    folder: string,
    private readonly limit = 32 * 2 ** 20,
  ) {
    try {
      this.log = logOf(folder);
      const lines = fs.readFileSync(this.log, "utf8").split("\n");
      for (const line of lines) if (line) this.add(JSON.parse(line));
    } catch {
      // There is no log yet, or it was cut short. What was read of it still holds.
      this.store(this.splices, "w");
    }
  }

  record(file: string, step: string | undefined, { before, after }: Revision): void {
    const [from, to] = [before?.toString("latin1") ?? "", after?.toString("latin1") ?? ""];
    const latest = this.latest.get(file) ?? "";
    const splices = [...(latest === from ? [] : [spliceOf(file, latest, from)]), { ...spliceOf(file, from, to), step }];
    for (const splice of splices) this.add(splice);
    this.store(splices, "a");
    if (this.size > Math.max(this.limit, this.halvedSize * 1.5)) this.dropOlderHalf();
  }

  /** None if the step did not write the file, or is forgotten. */
  revision(file: string, step: string): Revision | undefined {
    const splices = this.splices.filter((splice) => splice.file === file);
    const first = splices.findIndex((splice) => splice.step === step);
    if (first < 0) return undefined;
    const end = splices.findLastIndex((splice) => splice.step === step) + 1;
    const after = splices.slice(end).reduceRight(reverted, this.latest.get(file) ?? "");
    const before = splices.slice(first, end).reduceRight(reverted, after);
    return { before: bytesOf(before), after: bytesOf(after) };
  }

  private add(splice: Splice): void {
    const { file, at, removed, inserted } = splice;
    const text = this.latest.get(file) ?? "";
    if (at > text.length || !text.startsWith(removed, at)) throw new Error("The change does not fit its file.");
    this.latest.set(file, text.slice(0, at) + inserted + text.slice(at + removed.length));
    this.splices.push(splice);
    this.size += JSON.stringify(splice).length;
  }

  private dropOlderHalf(): void {
    const kept = this.splices.slice(this.splices.length >> 1);
    const oldest = [...this.latest].map(([file, text]) =>
      spliceOf(file, "", kept.filter((splice) => splice.file === file).reduceRight(reverted, text)),
    );
    [this.splices, this.size] = [[], 0];
    this.latest.clear();
    for (const splice of [...oldest, ...kept]) this.add(splice);
    this.halvedSize = this.size;
    this.store(this.splices, "w");
  }

  private store(splices: Splice[], flag: "a" | "w"): void {
    try {
      if (this.log) fs.writeFileSync(this.log, splices.map((one) => `${JSON.stringify(one)}\n`).join(""), { flag });
    } catch {
      // The edit itself is saved, and until a restart its undo is exact without the log.
    }
  }
}

/** Other users share the temporary folder, so the log is kept only in a folder that is this user's own. */
function logOf(folder: string): string {
  const user = process.getuid?.();
  const name = createHash("sha256").update(fs.realpathSync(folder)).digest("hex").slice(0, 32);
  const log = join(tmpdir(), `romp-undo-${user ?? "log"}`, `${name}.jsonl`);
  fs.mkdirSync(dirname(log), { recursive: true, mode: 0o700 });
  if (user !== undefined && fs.lstatSync(dirname(log)).uid !== user) throw new Error("The folder is another user's.");
  return log;
}

function spliceOf(file: string, from: string, to: string): Splice {
  const shortest = Math.min(from.length, to.length);
  let [at, atEnd] = [0, 0];
  while (at < shortest && from[at] === to[at]) at++;
  while (at + atEnd < shortest && from[from.length - 1 - atEnd] === to[to.length - 1 - atEnd]) atEnd++;
  // A copy, since a slice would keep the whole of its text in memory.
  const middle = (text: string) => Buffer.from(text.slice(at, text.length - atEnd), "latin1").toString("latin1");
  return { file, at, removed: middle(from), inserted: middle(to) };
}

const reverted = (text: string, { at, removed, inserted }: Splice): string =>
  text.slice(0, at) + removed + text.slice(at + inserted.length);

const bytesOf = (text: string): Buffer | undefined => (text ? Buffer.from(text, "latin1") : undefined);
