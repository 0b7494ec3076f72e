import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isStray } from "./files/game-files.ts";

/** One save can be several writes and renames. */
const QUIET_MS = 60;
/** A file that is written without a pause, such as a log, must not delay reporting the others. */
const LONGEST_WAIT_MS = 400;

/** Whether it is of a kind that a game is written in: JSON, a map or a tileset. */
export const isDocument = (path: string): boolean => /\.(jsonc?|tm[xj]|ts[xj]|ldtk)$/i.test(path);

export interface Watcher {
  close(): Promise<void>;
}

/**
 * Calls back once files of a game have been saved, added or deleted, with their paths from its folder.
 * Resolves when it is watching.
 */
export async function watchGame(
  folder: string,
  onSave: (paths: string[]) => void,
  onError: (error: unknown) => void,
): Promise<Watcher> {
  const root = realpathSync(folder);
  const saved = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let deadline = 0;
  let closed = false;
  const timeLeft = (): number => Math.max(0, deadline - performance.now());
  let watching = watchTree(root, onChange, onError);

  function onChange(path: string): void {
    if (saved.size === 0) deadline = performance.now() + LONGEST_WAIT_MS;
    saved.add(path);
    clearTimeout(timer);
    timer = setTimeout(onQuiet, Math.min(QUIET_MS, timeLeft()));
  }

  function onQuiet(): void {
    // A file that has gone may only have been moved aside, by an editor that is about to write it anew.
    const isHalfSaved = [...saved].some((path) => isDocument(path) && !existsSync(join(root, path)));
    timer = setTimeout(tell, isHalfSaved ? timeLeft() : 0);
  }

  // chokidar stops reporting a folder that is replaced, as by a git checkout, so each save starts it afresh.
  // The listener reads the files only after that, and so misses nothing that was written in between.
  async function tell(): Promise<void> {
    if (closed) return;
    const paths = [...saved].sort();
    saved.clear();
    watching = watching.then((old) => old.close()).then(() => watchTree(root, onChange, onError));
    await watching;
    if (!closed) onSave(paths);
  }

  await watching;
  return {
    async close() {
      closed = true;
      clearTimeout(timer);
      await (await watching).close();
    },
  };
}

function watchTree(
  root: string,
  onChange: (path: string) => void,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const stepsTo = (path: string): string[] => relative(root, path).split(sep);
  // What lies outside starts with "..", and so counts as stray.
  const belongs = (path: string): boolean => !stepsTo(path).some(isStray);
  const pass = (path: string) => belongs(path) && onChange(stepsTo(path).join("/") || ".");

  // From above, so that the folder itself may go and come back.
  const above = dirname(root);
  const watcher = watch(above, {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path) => relative(above, path) !== "" && !belongs(path),
  });
  watcher.on("error", onError).on("all", (_event, path) => pass(path));
  // A file that is renamed over another of the same age is no change to chokidar.
  watcher.on("raw", (event, name, details) => {
    if (event !== "rename" || !name) return;
    const { watchedPath } = details as { watchedPath: string };
    pass(name === basename(watchedPath) ? watchedPath : join(watchedPath, name));
  });
  return new Promise((resolve) => watcher.once("ready", () => resolve(watcher)));
}
