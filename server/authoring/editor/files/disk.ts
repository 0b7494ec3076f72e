// What differs between systems: files that another program holds open, and names that ignore case.
import fs from "node:fs";
import { basename, dirname } from "node:path";

/** In ms. They are short, since the whole server waits. */
const PAUSES = [5, 15, 40, 100, 200, 400];
/** What Windows answers while a virus scanner or an indexer has a file open. */
const BUSY = ["EPERM", "EBUSY", ...(process.platform === "win32" ? ["EACCES"] : [])];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

export function retried<Result>(action: () => Result): Result {
  for (const pause of PAUSES) {
    try {
      return action();
    } catch (error) {
      if (!BUSY.includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return action();
}

function ifThere<Result>(read: () => Result): Result | undefined {
  try {
    return retried(read);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(codeOf(error))) return undefined;
    throw error;
  }
}

/** Gives a function that reads a file only under its own name: `Crate.json` is not `crate.json` on any disk. */
export function exactReader(): (path: string) => Buffer | undefined {
  const listings = new Map<string, Set<string>>();
  return (path) => {
    const folder = dirname(path);
    const names = listings.get(folder) ?? new Set(ifThere(() => fs.readdirSync(folder))?.map((one) => one.normalize()));
    listings.set(folder, names);
    return names.has(basename(path).normalize()) ? ifThere(() => fs.readFileSync(path)) : undefined;
  };
}
