// The only place where the editor writes to disk.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { kindOf } from "../../../../shared/editing/documents.ts";
import { EDITOR_LIMITS } from "../../../../shared/editing/protocol.ts";
import { isStray } from "../../../content/files/game-files.ts";
import { asRefused, Refused } from "./refused.ts";

const ASSET = /^assets\/.+\.(png|jpe?g|gif|webp|avif|bmp|svg|wav|mp3|ogg|oga|opus|m4a|aac|flac)$/i;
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
  (kindOf(file) !== undefined || ASSET.test(file)) &&
  !file.split("/").some((name) => isStray(name) || UNPORTABLE.test(name));

export function readIfThere(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

export const areSame = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

/**
 * Each file is written beside its place, flushed, and renamed into it, so that it is always whole. Nothing is renamed
 * until all are written. Returns false, with nothing changed, if another program has just saved one of them.
 */
export function writeFiles(folder: string, writes: readonly FileWrite[]): boolean {
  const staged: (FileWrite & { target: string; temporary: string })[] = [];
  let current = "";
  try {
    for (const write of writes) {
      current = write.file;
      const target = targetOf(folder, write);
      const temporary = join(dirname(target), `.romp-${randomBytes(6).toString("hex")}.tmp`);
      staged.push({ ...write, target, temporary });
      stage(write, target, temporary);
    }
    if (!staged.every(({ target, replaces }) => areSame(readIfThere(target), replaces))) return false;
    for (const { file, bytes, target, temporary } of staged) {
      current = file;
      if (bytes) fs.renameSync(temporary, target);
      else fs.rmSync(join(folder, file));
    }
    return true;
  } catch (error) {
    throw asRefused(error, current);
  } finally {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.rmSync(temporary);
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

function stage({ file, bytes }: FileWrite, target: string, temporary: string): void {
  const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
  // Renaming would replace a read-only file without complaint.
  if (mode !== undefined && (mode & 0o222) === 0) throw new Refused("read_only", file);
  if (mode !== undefined) fs.accessSync(target, fs.constants.W_OK);
  if (!bytes) return;
  fs.mkdirSync(dirname(target), { recursive: true });
  const descriptor = fs.openSync(temporary, "wx");
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
