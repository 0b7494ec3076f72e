import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import { LIMITS } from "../../../shared/format/limits.ts";

/** A game's folder, on disk or in memory. Paths are from its top, with forward slashes. */
export interface GameFiles {
  /** The names in a folder, with `/` after those of folders. */
  list(folder: string): string[];
  /** Throws an error whose message is fit for the author. */
  read(path: string): Uint8Array | string;
  /** In bytes. */
  size(path: string): number;
  /** False for a link that leads anywhere but into `assets/`. */
  mayServe(path: string): boolean;
}

/** What editors, archivers and operating systems leave behind. */
const STRAY =
  /^\.|^#.*#$|^~\$|~$|^(thumbs\.db|desktop\.ini|__macosx|node_modules|icon\r)$|\.(bak|orig|swp|tmp)$|:zone\.identifier$/i;
export const isStray = (name: string): boolean => STRAY.test(name);

export function filesOnDisk(root: string): GameFiles {
  const realRoot = realpathSync(root);
  const listings = new Map<string, string[]>();
  return {
    list(folder) {
      const names = listings.get(folder) ?? listFolder(join(root, folder));
      listings.set(folder, names);
      return names;
    },
    read: (path) => readLimited(join(root, path)),
    size: (path) => statSync(join(root, path), { throwIfNoEntry: false })?.size ?? 0,
    mayServe(path) {
      try {
        const target = relative(realRoot, realpathSync(join(root, path))).replaceAll(sep, "/");
        return target === path || /^assets\//i.test(target);
      } catch {
        return false;
      }
    },
  };
}

export function listFolder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isStray(name));
  const names = entries.map((entry) => {
    const isFolder = entry.isSymbolicLink() ? leadsDownToFolder(folder, entry.name) : entry.isDirectory();
    return isFolder ? `${entry.name}/` : entry.name;
  });
  return names.sort();
}

/** A link back up the tree is not followed, or a walk would never end. */
function leadsDownToFolder(folder: string, name: string): boolean {
  try {
    const target = realpathSync(join(folder, name));
    return statSync(target).isDirectory() && !(realpathSync(folder) + sep).startsWith(join(target, sep));
  } catch {
    return false;
  }
}

export function readLimited(file: string): Uint8Array {
  const stats = statSync(file);
  if (!stats.isFile()) throw new Error("it is not an ordinary file");
  const excess = whyTooLarge(stats.size);
  if (excess) throw new Error(excess);
  return readFileSync(file);
}

export function whyTooLarge(size: number): string | undefined {
  const megabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MB`;
  return size > LIMITS.fileBytes
    ? `its ${megabytes(size)} are over the size limit of ${megabytes(LIMITS.fileBytes)}`
    : undefined;
}

const REASONS: Record<string, string> = {
  ENOENT: "it does not exist",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
};

export function whyUnreadable(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return `cannot be read: ${REASONS[code] ?? message}.`;
}

export function filesInMemory(files: Record<string, string>): GameFiles {
  const paths = Object.keys(files);
  return {
    list(folder) {
      const prefix = folder ? `${folder}/` : "";
      const inside = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
      const names = new Set(inside.map((path) => path.replace(/\/.*/s, "/")));
      return [...names].filter((name) => !isStray(name.replace(/\/$/, ""))).sort();
    },
    read: (path) => files[path],
    size: (path) => files[path].length,
    mayServe: () => true,
  };
}

/** The path as the folder spells it, whatever the letter case and the form of accents. A folder's ends in `/`. */
export function findPath(files: GameFiles, path: string): string | undefined {
  const comparable = (name: string): string => name.normalize().toLowerCase();
  let found = "";
  for (const step of posix.normalize(path).split(/(?<=\/)/)) {
    const names = files.list(found.slice(0, -1));
    const name = names.includes(step) ? step : names.find((other) => comparable(other) === comparable(step));
    if (name === undefined) return undefined;
    found += name;
  }
  return found;
}

const DEEPEST_FOLDER = 16;

/** Every file in a top folder and its subfolders. */
export function filesUnder(files: GameFiles, name: string): string[] {
  const walk = (folder: string): string[] =>
    folder.split("/").length > DEEPEST_FOLDER
      ? []
      : files
          .list(folder.slice(0, -1))
          .flatMap((entry) => (entry.endsWith("/") ? walk(folder + entry) : folder + entry));
  const top = findPath(files, `${name}/`);
  return top ? walk(top) : [];
}
