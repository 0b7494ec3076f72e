import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadGame } from "../../../../server/content/load/load.ts";
import { saveGame } from "../../../../server/content/save.ts";
import { leaderboardEntries } from "../../../../server/storage/leaderboard/entries.ts";
import { loadedReplayOf } from "../../../../server/storage/replay-files/embedded-game.ts";
import { encodeReplay } from "../../../../server/storage/replay-files/file.ts";
import { standaloneFile } from "../../../../server/storage/replay-files/standalone.ts";
import { BotInput } from "../../../../server/tools/loadtest/bot-input.ts";
import { encodeAim } from "../../../../shared/input/aim.ts";
import { SeekablePlayback } from "../../../../shared/room/recording/seekable-playback.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { hashWorld } from "../../../../shared/simulation/state/hash.ts";
import { bitOf, setInput } from "../../../../shared/simulation/world/input.ts";
import { check, dash, engine, loadDash, recordRound, scratch } from "./rounds.ts";

const loaded = loadDash();
const replay = recordRound(loaded, { wait: 300 });
const fileOf = (changes = {}, game = loaded.game) => standaloneFile({ ...replay, ...changes }, saveGame(game));
const edited = (from, to) => gunzipSync(fileOf()).toString().replace(from, to);

describe("a replay file", () => {
  test("confirms its result and hash with nothing beside it, zipped or not", () => {
    const marked = ["utf8", "utf16le"].map((encoding) => Buffer.from(`\uFEFF${gunzipSync(fileOf())}`, encoding));
    for (const bytes of [fileOf(), gunzipSync(fileOf()), ...marked]) {
      expect(check(bytes)).toMatchObject({ hash: replay.hash, replay: { result: { status: "won" } } });
      expect(check(bytes).difference).toBeUndefined();
    }
  });

  test("with aimed shots is confirmed, and not with other angles", () => {
    const shooter = { type: "ShooterComponent", projectile: "shot", aim: "pointer" };
    const objects = [
      { name: "ground", solid: true },
      { name: "hero", components: ["PlayerComponent", shooter] },
      { name: "shot", width: 2, height: 2, components: "ProjectileComponent" },
      { name: "goal" },
    ];
    const aimed = loadGame(`${scratch({ ...dash(), "dash/objects/all.json": objects })}/dash`, engine).loaded;
    const sweep = (from) => (player, world) =>
      setInput(player, encodeAim(from + world.tick) | (world.tick % 20 < 10 ? bitOf(world, "attack") : 0));
    const [round, other] = [0, 1].map((from) => recordRound(aimed, { ticks: 150, control: sweep(from) }));
    const checked = (tape) => check(standaloneFile({ ...round, tape }, saveGame(aimed.game)));
    expect(checked(round.tape).difference).toBeUndefined();
    expect(other.hash).not.toBe(round.hash);
    expect(checked(other.tape).difference).toBeDefined();
  });

  test.each([
    ["leads to another level", { actions: { action: "go_to_level", level: "The Vault", target: "other" } }],
    ["reads a counter that only another level writes", { if: "gems == 0", actions: "win" }],
    ["shows that counter", { actions: [{ action: "say", text: "{gems} gems" }, "win"] }],
    ["names an id that only another level has", { actions: [{ action: "destroy", target: { id: "safe" } }, "win"] }],
  ])("is confirmed when its game %s", (_, rule) => {
    const files = dash();
    files["dash/objects/all.json"][2].onCollide = { with: "hero", ...rule };
    const safe = {
      name: "goal",
      id: "safe",
      x: 0,
      y: 0,
      onSpawn: { actions: { action: "change_counter", name: "gems" } },
    };
    files["dash/levels/two.json"] = { name: "The Vault", objects: [safe] };
    const twoLevels = loadGame(`${scratch(files)}/dash`, engine).loaded;
    const round = recordRound(twoLevels, { ticks: 90 });
    const { replay, hash, difference } = check(standaloneFile(round, saveGame(twoLevels.game)));
    expect(Object.keys(replay.files)).not.toContain("levels/two.json");
    expect([hash, difference]).toEqual([round.hash, undefined]);
  });

  test("is refused wherever it is cut off", () => {
    const bytes = fileOf();
    for (let length = 1; length < bytes.length; length++)
      expect(() => check(bytes.subarray(0, length)), `${length} bytes`).toThrow("is truncated");
  });

  test.each([
    ["is empty", () => ""],
    ["is not a Romp replay", () => '{"title": "Dash"}'],
    ["has been altered or damaged", () => fileOf().map((byte, i) => (i === 400 ? byte ^ 1 : byte))],
    ["has been altered: its checksum", () => edited("Ada", "Eve")],
    ["is from a newer version of Romp", () => edited('"formatVersion":1', '"formatVersion":2')],
    ["is damaged: seed", () => fileOf({ seed: "seven" })],
    ["its inputs cannot be read", () => fileOf({ tape: "gA==" })],
    ["its inputs make no sense", () => fileOf({ tape: Buffer.from([0, 9, 1]).toString("base64") })],
    ["does not carry its game", () => encodeReplay(replay)],
  ])("that %s is told so", (message, bytes) => {
    expect(() => check(bytes())).toThrow(message);
  });

  test("with other inputs names the first tick that differs", () => {
    const { tape } = recordRound(loaded, { wait: 300 });
    const bytes = Buffer.from(tape, "base64");
    // The last entry is the press of `right`, at tick 300: make it no press.
    bytes[bytes.length - 1] = 0;
    expect(check(fileOf({ tape: bytes.toString("base64") })).difference).toMatchObject({
      tick: replay.ticks,
      matchedAt: 240,
    });
  });

  test("with a better result than its inputs give is not confirmed", () => {
    const players = replay.result.players.map((player) => ({ ...player, finishedAt: 1 }));
    expect(check(fileOf({ result: { ...replay.result, players } })).difference.message).toContain(
      "not the recorded one",
    );
  });

  test("that a newer simulation played differently still opens, and says why it differs", () => {
    const { difference, replay: opened } = check(fileOf({ simulationVersion: 99, seed: 8 }));
    expect(difference.message).toMatch(/first differs at tick 0.* simulation 99 .* Update Romp/);
    expect(opened.result).toEqual(replay.result);
  });
});

describe("a recording", () => {
  const endless = loadDash({ goalAt: -400 });
  let botInput: BotInput;
  /** A busy player on a connection so poor that an input is late several times a second. */
  const control = (player, world) => {
    botInput ??= new BotInput(world.actions);
    player.inputCount = Math.random() < 0.2 ? Math.floor(Math.random() * 3) : 1;
    for (let step = 0; step < player.inputCount; step++) player.inputs[step] = botInput.next();
    if (world.tick % 30 === 0) player.rewind = 8 + Math.floor(Math.random() * 6);
  };

  test("takes under 10 kB a player a minute", () => {
    const minute = recordRound(endless, { control, ticks: 3600 });
    expect(minute.ticks).toBe(3600);
    expect(Buffer.from(minute.tape, "base64").length).toBeLessThan(10_000);
    expect(encodeReplay(minute).length).toBeLessThan(10_000);
  });

  test("stops growing at its limit, plays up to there, and earns no record", () => {
    const cut = recordRound(endless, { control, ticks: 20_000, maxBytes: 2000 });
    expect(Buffer.from(cut.tape, "base64").length).toBeLessThan(2000);
    expect(cut.ending).toBe("stopped");
    expect(check(standaloneFile(cut, saveGame(endless.game))).difference).toBeUndefined();
    expect(leaderboardEntries(cut, { mode: "coop", teams: [] })).toEqual([]);
  });
});

test("records go to humans: times to those who finished, and scores above nothing", () => {
  const player = (name, fields) => ({ ...replay.result.players[0], name, ...fields });
  const players = [
    player("Ada", { finishedAt: 90, score: 5 }),
    player("Bo", { status: "lost" }),
    player("CPU", { computer: true, score: 9 }),
  ];
  const offered = (mode, status) =>
    leaderboardEntries({ ...replay, ticks: 120, result: { status, players } }, { mode, teams: [] }).map(
      (it) => `${it.board} ${it.value} ${it.names}`,
    );
  expect(offered("race", "won")).toEqual(["time 1.5 Ada"]);
  expect(offered("coop", "won")).toEqual(["time 2 Ada,Bo", "score 5 Ada"]);
  expect(offered("coop", "lost")).toEqual(["score 5 Ada"]);
  expect(offered("versus", "won")).toEqual(["score 5 Ada"]);
});

test.each([
  { plugins: [], ticks: 100, how: "from a saved world" },
  { plugins: [{ systems: [{ name: "idle", setup() {} }] }], ticks: 1000, how: "with a plugin from the start" },
])("going back in a replay runs on $how", ({ plugins, ticks }) => {
  const loaded = loadDash({ goalAt: -400 });
  const control = (player, world) => setInput(player, 1 + (Math.floor(world.tick / 40) % 2));
  const replay = recordRound(loaded, { ticks: 1500, control });
  const seekable = new SeekablePlayback(createEngine(plugins), loadedReplayOf(replay, loaded.game));
  const seek = (tick) => {
    let pieces = 0;
    while (seekable.approach(tick)) pieces++;
    return { pieces, hash: hashWorld(seekable.playback.world) };
  };
  const { hash } = seek(1000);
  seek(1500);
  expect(seek(1000)).toEqual({ hash, pieces: 1 + ticks });
  expect([seek(1500).hash, seekable.playback.differsAt]).toEqual([replay.hash, undefined]);
});
