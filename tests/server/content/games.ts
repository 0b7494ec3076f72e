import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { formatDiagnostic } from "../../../server/content/files/diagnostic.ts";
import { gameFromFiles } from "../../../server/content/load/load.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";

export const engine = createEngine();

export const LEVEL = {
  timeLimit: 60,
  tiles: { legend: { "#": "ground" }, rows: ["####"] },
  objects: [{ name: "hero", x: 0, y: 16 }],
};

/** A game with no problems, to which a test adds its own files. `undefined` takes one away. */
function texts(files) {
  const all = {
    "meta.json": {},
    "objects/base.json": [
      { name: "ground", solid: true },
      { name: "hero", components: [{ type: "PlayerComponent" }] },
    ],
    "levels/one.json": LEVEL,
    ...files,
  };
  const isRaw = (value) => typeof value === "string" || value instanceof Uint8Array;
  const present = Object.entries(all).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([path, value]) => [path, isRaw(value) ? value : JSON.stringify(value)]));
}

export const problemsOf = (files, using = engine) =>
  gameFromFiles("test", texts(files), using).problems.map(formatDiagnostic);

/** The same with no line and column. */
export const messagesOf = (files, using = engine) =>
  problemsOf(files, using).map((line) => line.replace(/:\d+:\d+/, ""));

export function gameOf(files, using = engine) {
  const { game, problems } = gameFromFiles("test", texts(files), using);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return game;
}

/** The last of these presets, resolved. */
export const presetOf = (...presets) => gameOf({ "objects/more.json": presets }).presets.at(-1);

export const withObjects = (...objects) => ({
  "levels/one.json": { ...LEVEL, objects: [...LEVEL.objects, ...objects] },
});

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "romp-library-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeGame(files = {}, folder = join(scratchFolder(), "test")) {
  for (const [path, content] of Object.entries(texts(files))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
