import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { recordPlaytests } from "../../../../server/authoring/dev/record.ts";
import { loadGame } from "../../../../server/content/load/load.ts";
import { runPlaytest } from "../../../../server/tools/headless/playtest.ts";
import { encodeInput } from "../../../../shared/protocol/input.ts";
import { Round } from "../../../../shared/room/match/round.ts";
import { DEFAULT_LIMITS } from "../../../../shared/room/ports/limits.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { hashWorld } from "../../../../shared/simulation/state/hash.ts";
import { bitOf } from "../../../../shared/simulation/world/input.ts";
import { defineSystem } from "../../../../shared/simulation/world/system.ts";
import { memoryStore } from "../../../support/room.ts";
import { writeFiles } from "../../../support/server.ts";
import { game, level } from "../../colyseus/harness.ts";

const GOAL = { name: "goal", x: 280, y: 16, height: 200 };

/** Plays a round on a connection with jitter, with the last seat running and hopping to the goal. */
async function record({ seats = [0], config, files, plugins, carriedOver = false, goal = GOAL, midway } = {}) {
  const top = writeFiles({ ...game("walk", config, { one: level(goal) }), ...files });
  onTestFinished(() => rmSync(top, { recursive: true }));
  const folder = join(top, "walk");
  const engine = createEngine(plugins);
  const { loaded } = loadGame(folder, engine);
  const [firstLevel] = loaded.game.levels;
  const told = [];
  const context = {
    engine,
    limits: DEFAULT_LIMITS,
    observer: {},
    store: memoryStore(),
    drawSeed: () => 1,
    development: { scriptable: true },
    roundObservers: [recordPlaytests(engine, (recording) => told.push(recording))],
  };
  const round = new Round(
    context,
    { loaded, level: firstLevel, carriedOver, profileOf: () => undefined },
    { epoch: 1, number: 1 },
  );
  const { world } = round;
  for (const seat of seats) round.join(seat);

  const { queue } = round.controls.get(seats.at(-1));
  const inputAt = (step) => bitOf(world, "right") | (step % 23 < 2 + (step % 5) ? bitOf(world, "jump") : 0);
  for (let sent = 0; world.status === "playing" && world.tick < 1000; round.tick()) {
    if (world.tick === 20) midway?.(round);
    if (world.tick % 50 > 40 || world.tick % 4 !== 3) continue;
    const inputs = Array.from({ length: world.tick - sent }, (_, i) => inputAt(sent + i));
    queue.receive(encodeInput({ epoch: 1, first: sent, rewind: 5, inputs }));
    sent = world.tick;
  }
  await expect.poll(() => told.length).toBe(1);

  function playBack() {
    const { problems, loaded } = loadGame(folder, engine);
    expect(problems).toEqual([]);
    const { playtest } = loaded.playtests.find(({ file }) => file === told[0].file);
    return { playtest, ...runPlaytest(engine, loaded.game, firstLevel, playtest) };
  }
  return { ...told[0], folder, live: world, playBack };
}

describe("a recorded run", () => {
  it("plays back from its file to the very same world", async () => {
    const { file, live, playBack } = await record({ seats: [0, 1] });
    const { world, faults, playtest } = playBack();
    expect(file).toBe("playtests/one-1.json");
    expect(playtest.inputs.length).toBeGreaterThan(5);
    expect(faults).toEqual([]);
    expect(hashWorld(world)).toBe(hashWorld(live));
  });

  it("numbers its players from 0, whatever their seats, and names a race's winner", async () => {
    const { playBack } = await record({ seats: [1, 3], config: { mode: "race", finishWindow: 1 } });
    expect(playBack()).toMatchObject({ faults: [], playtest: { players: 2, expect: { status: "won", winner: 1 } } });
  });

  it("expects a loss if it was lost", async () => {
    const { playBack } = await record({ goal: { ...GOAL, name: "trap" } });
    expect(playBack()).toMatchObject({ faults: [], playtest: { expect: { status: "lost" } } });
  });

  it("overwrites nothing, in any letter case", async () => {
    const { file, folder } = await record({ files: { "walk/Playtests/ONE-1.json": "{}" } });
    expect(file).toBe("Playtests/one-2.json");
    expect(readFileSync(join(folder, "Playtests/ONE-1.json"), "utf8")).toBe("{}");
  });

  let worlds = 0;
  const fickle = defineSystem({
    name: "fickle",
    phase: "input",
    setup({ world, onTick }) {
      const score = -worlds++;
      onTick(() => Object.assign(world.players[0], { score }));
    },
  });

  it.each([
    ["a player joined", { midway: (round) => round.join(1) }],
    ["a player left", { seats: [0, 1], midway: (round) => round.leave(0) }],
    ["reloaded", { carriedOver: true }],
    ["nobody pressed anything", { goal: { ...GOAL, x: 32 } }],
    ["ends differently when played again: expected a score", { plugins: [{ systems: [fickle] }] }],
    ["it could not be written", { files: { "walk/playtests": "a file in the folder's way" } }],
  ])("is not saved, and says so, after: %s", async (cause, options) => {
    const { reason, folder } = await record(options);
    expect(reason).toContain(cause);
    expect(existsSync(join(folder, "playtests/one-1.json"))).toBe(false);
  });
});
