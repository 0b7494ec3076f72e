import { rmSync } from "node:fs";
import { afterAll, expect } from "vitest";
import { loadGame } from "../../../../server/content/load/load.ts";
import { loadedReplayOf, restoreGame } from "../../../../server/storage/replay-files/embedded-game.ts";
import { decodeReplay } from "../../../../server/storage/replay-files/file.ts";
import { verify } from "../../../../server/storage/replay-files/verify.ts";
import { Recorder } from "../../../../shared/room/recording/recorder.ts";
import { TapeReader } from "../../../../shared/room/recording/tape.ts";
import { createWorld } from "../../../../shared/simulation/create-world.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { addPlayer } from "../../../../shared/simulation/players/players.ts";
import { tick } from "../../../../shared/simulation/tick.ts";
import { bitOf } from "../../../../shared/simulation/world/input.ts";
import { writeFiles } from "../../../support/server.ts";

export const engine = createEngine();

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder with these files, removed after the tests. */
export function scratch(files = {}) {
  folders.push(writeFiles(files));
  return folders.at(-1);
}

export const HERO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="12" height="16"><rect width="12" height="16"/></svg>';

/** A race along a floor to a goal at `goalAt`. */
export const dash = ({ goalAt = 128, hero = HERO, config = {} } = {}) => ({
  "dash/meta.json": { title: "Dash" },
  "dash/config.json": { mode: "race", countdown: 0, finishWindow: 0, ...config },
  "dash/assets/hero.svg": hero,
  "dash/objects/all.json": [
    { name: "ground", solid: true },
    { name: "hero", width: 12, sprite: { image: "hero.svg" }, components: { type: "PlayerComponent", walkSpeed: 120 } },
    { name: "goal", onCollide: { with: "hero", actions: { action: "win", target: "other" } } },
  ],
  "dash/levels/one.json": {
    tiles: { size: 16, legend: { "#": "ground" }, rows: ["#".repeat(30)] },
    objects: [
      { name: "hero", x: 32, y: 16 },
      { name: "goal", x: goalAt, y: 16 },
    ],
  },
});

export function loadDash(options = {}) {
  const { loaded, problems } = loadGame(`${scratch(dash(options))}/dash`, engine);
  expect(problems).toEqual([]);
  return loaded;
}

/** A recorded round of one player, who by default waits for `wait` ticks and then runs right. */
export function recordRound(loaded, { wait = 0, name = "Ada", ticks = 3600, maxBytes, control } = {}) {
  const [level] = loaded.game.levels;
  const plan = { loaded, level, seed: 7, maxEntities: 1000, profileOf: () => ({ name, color: "#ff6b6b" }) };
  const recorder = new Recorder(engine, plan, maxBytes);
  const world = createWorld(engine, loaded.game, level, plan);
  recorder.joining(0);
  const player = addPlayer(world, 0);
  while (world.status === "playing" && world.tick < ticks) {
    if (control) control(player, world);
    else player.inputs[0] = world.tick < wait ? 0 : bitOf(world, "right");
    recorder.ticking(world);
    tick(world);
  }
  return recorder.finish(world);
}

/** What `romp replay` concludes from a file's bytes. */
export function check(bytes, withEngine = engine) {
  const replay = decodeReplay(Buffer.from(bytes));
  return { replay, ...verify(withEngine, loadedReplayOf(replay, restoreGame(withEngine, replay, replay.files))) };
}

export const getJson = async (server, path) => (await fetch(new URL(path, server.url))).json();
export const download = async (server, id) =>
  (await fetch(new URL(`api/replays/${id}/file`, server.url))).arrayBuffer();

export function* readTape(tape) {
  const reader = new TapeReader(tape);
  for (let entry = reader.next(); entry; entry = reader.next()) yield entry;
}
