import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { loadGame } from "../../../../server/content/load/load.ts";
import { writeNewFolder } from "../../../../server/tools/import/new-folder.ts";
import { engine } from "../../content/maps/drawing.ts";

/** A folder with these files in it, for the length of one test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "romp-import-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

export function loadFolder(folder) {
  const { problems, loaded } = loadGame(folder, engine);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return { ...loaded, problems };
}

/** Writes what an import made, and loads it. `said` is all that the import had to say. */
export function written({ files, guesses = [], warnings = [] }) {
  const folder = join(scratch(), "game");
  writeNewFolder(folder, files);
  return { ...loadFolder(folder), said: [...guesses, ...warnings].join("\n") };
}
