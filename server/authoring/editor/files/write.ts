// The only place where the editor writes to a game.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { IMAGE_FILE, SOUND_FILE } from "../../../../shared/editing/assets.ts";
import { kindOf } from "../../../../shared/editing/documents.ts";
import { EDITOR_LIMITS } from "../../../../shared/editing/protocol.ts";
import { isStray } from "../../../content/files/game-files.ts";
import { exactReader, retried } from "./disk.ts";
import { asRefused, Refused } from "./refused.ts";

const isAsset = (file: string): boolean => /^assets\/./i.test(file) && (IMAGE_FILE.test(file) || SOUND_FILE.test(file));
/** What some system cannot have in a file's name, or reads as a path. */
const UNPORTABLE = /[<>:"\\|?*\p{Cc}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|^$/iu;

export interface FileWrite {
  /** From the game's folder. */
  file: string;
  /** None deletes the file. */
  bytes: Buffer | undefined;
  /** What the file must hold for the write to go ahead. None if it must not exist. */
  replaces: Buffer | undefined;
}

/** Whether it is a game file, an image or a sound by its name, which holds no way out of the folder. */
export const isWritableName = (file: string): boolean =>
  (kindOf(file) !== undefined || isAsset(file)) &&
  !file.split("/").some((name) => isStray(name) || UNPORTABLE.test(name));

export const areSame = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

/** A rename on behalf of a file. It is taken back by moving `backup` to `to`, or with none `to` to `from`. */
interface Move {
  file: string;
  from: string;
  to: string;
  backup?: string;
}

/**
 * Writes all of the files or none. Each is written beside its place, flushed, and renamed into it, so that it is always
 * whole. Returns false, with nothing changed, if another program has just saved one of them.
 */
export function writeFiles(folder: string, writes: readonly FileWrite[]): boolean {
  const temporaries: string[] = [];
  const beside = (path: string): string => {
    temporaries.push(join(dirname(path), `.romp-${randomBytes(6).toString("hex")}.tmp`));
    return temporaries[temporaries.length - 1];
  };
  const done: Move[] = [];
  let current = "";
  try {
    const moves: Move[] = [];
    for (const write of inSafeOrder(writes)) {
      current = write.file;
      moves.push(...prepare(folder, write, writes, beside));
    }
    const read = exactReader();
    if (!writes.every(({ file, replaces }) => areSame(read(join(folder, file)), replaces))) return false;
    for (const move of moves) {
      current = move.file;
      retried(() => fs.renameSync(move.from, move.to));
      done.push(move);
    }
    return true;
  } catch (error) {
    // If the disk refuses this too, the temporary files may be the only copies.
    if (!succeeds(() => done.reverse().forEach(takeBack))) temporaries.length = 0;
    throw asRefused(error, current);
  } finally {
    for (const path of temporaries) succeeds(() => retried(() => fs.rmSync(path, { force: true })));
  }
}

/** New files come first and deleted ones last, so that nothing is lost if the power fails in between. */
function inSafeOrder(writes: readonly FileWrite[]): FileWrite[] {
  const rank = ({ bytes, replaces }: FileWrite): number => (!bytes ? 2 : replaces ? 1 : 0);
  return writes.toSorted((a, b) => rank(a) - rank(b));
}

/** Writes the temporary files for one of `all` the writes, and gives the renames that then make it happen. */
function prepare(
  folder: string,
  write: FileWrite,
  all: readonly FileWrite[],
  beside: (path: string) => string,
): Move[] {
  const { file, bytes } = write;
  const path = join(folder, file);
  // To some disks the old and the new name are one file, so it is rewritten under the old and then renamed.
  const former = all.find((other) => isChangeOfCase(other, write));
  const { replaces } = former ?? write;
  const target = targetOf(folder, { ...(former ?? write), bytes });
  const mode = writableMode(file, target);
  if (!bytes) return all.some((other) => isChangeOfCase(write, other)) ? [] : [{ file, from: path, to: beside(path) }];
  if (!replaces && mode !== undefined && !exactReader()(path)) throw new Refused("failed", file, "EEXIST");

  const staged = (content: Buffer): string => stage(beside(target), content, mode);
  const backup = replaces && all.length > 1 ? staged(replaces) : undefined;
  const move = { file, from: staged(bytes), to: target, backup };
  return former ? [move, { file, from: join(folder, former.file), to: path }] : [move];
}

const isChangeOfCase = (from: FileWrite, to: FileWrite): boolean =>
  !from.bytes && !to.replaces && from !== to && from.file.toLowerCase() === to.file.toLowerCase();

function takeBack({ from, to, backup }: Move): void {
  const [source, target] = backup ? [backup, to] : [to, from];
  if (succeeds(() => retried(() => fs.renameSync(source, target)))) return;
  // What stops a rename often allows a copy. After a change of case, the two may be one file.
  if (source.toLowerCase() === target.toLowerCase()) throw new Error("The file keeps its new name.");
  fs.copyFileSync(source, target);
  fs.rmSync(source);
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Where a file is once links are followed. That too must be a file of the game. */
function targetOf(folder: string, { file, bytes }: FileWrite): string {
  if (!isWritableName(file)) throw new Refused("not_allowed", file);
  const limit = kindOf(file) ? EDITOR_LIMITS.documentBytes : EDITOR_LIMITS.assetBytes;
  if (bytes && bytes.length > limit) throw new Refused("too_large", file, `${limit / 2 ** 20} MB`);
  const root = fs.realpathSync(folder);
  const steps = file.split("/");
  const missing: string[] = [];
  while (!fs.lstatSync(join(root, ...steps), { throwIfNoEntry: false })) missing.unshift(...steps.splice(-1));
  const target = join(fs.realpathSync(join(root, ...steps)), ...missing);
  if (!isWritableName(relative(root, target).replaceAll(sep, "/"))) throw new Refused("not_allowed", file);
  return target;
}

/** A file's permissions, if it exists. Renaming would replace a read-only file without complaint, so this throws. */
function writableMode(file: string, target: string): number | undefined {
  const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
  if (mode !== undefined && (mode & 0o222) === 0) throw new Refused("read_only", file);
  if (mode !== undefined) fs.accessSync(target, fs.constants.W_OK);
  return mode;
}

function stage(temporary: string, bytes: Buffer, mode: number | undefined): string {
  fs.mkdirSync(dirname(temporary), { recursive: true });
  const descriptor = retried(() => fs.openSync(temporary, "wx"));
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  return temporary;
}
