import { describe, expect, test } from "vitest";
import { gameFromFiles } from "../../../server/content/load/load.ts";
import { verify } from "../../../server/storage/replay-files/verify.ts";
import { FINE_PATH_SHARE, MAX_WORK, PATH_SHARE, TOO_MUCH_WORK } from "../../../shared/ecs/work-meter.ts";
import { Round } from "../../../shared/room/match/round.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { tick } from "../../../shared/simulation/tick.ts";
import * as costly from "../../bench/costly-games.js";
import { seededRandom } from "../../support/random.ts";
import { openRoom } from "../../support/room.ts";
import { count, scene } from "../../support/scene.ts";

const GAMES = { ...costly };
const engine = createEngine();
const gameOf = (files) => gameFromFiles("costly", files, engine).game;
const worldOf = (game, simulationVersion) => scene({ engine, game, simulationVersion, players: 0 }).world;
const range = (length, make) => Array.from({ length }, (_, i) => make(i));

function workOf(world, ticks) {
  return range(ticks, () => {
    tick(world);
    return world.work.lastTick;
  });
}
const mostWork = (files, ticks = 2) => Math.max(...workOf(worldOf(gameOf(files)), ticks));

describe("a tick's work", () => {
  test.each([
    ["nearTargets", 300, 1e6],
    ["chaserSpeeds", 100, 4e5],
    ["touching", 2000, 6e5],
    ["where", 1000, 3e6],
  ])("is little for %s of %i", (name, number, most) => {
    expect(mostWork(GAMES[name](number))).toBeLessThan(most);
  });

  test("follows the length of a chain, once that is joined", () => {
    const [short, long] = [100, 400].map((links) => workOf(worldOf(gameOf(costly.chain(links))), 2)[1]);
    expect(long / short).toBeCloseTo(4, 0);
  });

  test.each([
    ["chain", 1200],
    ["fastOverSlopes", 20],
    ["keepingApart", 2400],
  ])("ends the room for %s of %i, as soon as it is too much", (name, number) => {
    const world = worldOf(gameOf(GAMES[name](number)));
    expect(() => workOf(world, 2)).toThrow(TOO_MUCH_WORK);
    expect(world.work.lastTick).toBeLessThan(1.02 * MAX_WORK);
  });

  test.each([
    ["farTargets", 250, PATH_SHARE],
    ["chaserSizes", 300, PATH_SHARE],
    ["scatteredChasers", 60, PATH_SHARE],
    ["cagedChasers", 100, FINE_PATH_SHARE],
  ])("stops at pathfinding's share for %s of %i, and every chaser goes on", (name, number, share) => {
    const s = scene({ engine, game: gameOf(GAMES[name](number)), players: 0 });
    const [work] = workOf(s.world, 1);
    expect(work).toBeGreaterThan(share);
    expect(work).toBeLessThan(share + 2e6);
    expect(s.all("fox").filter(({ velocity }) => velocity.x || velocity.y)).toHaveLength(number);
  });

  test("includes no loading of the walls that a grid covers", () => {
    const world = worldOf(gameOf(costly.scatteredChasers(1)));
    workOf(world, 1);
    expect(world.staticPages.loaded.size).toBeLessThan(10);
  });

  const thinning = {
    config: { gravity: 0 },
    presets: [{ name: "gnat", solid: true, onCollide: { with: "gnat", actions: count("n") } }],
    objects: range(300, (i) => ({
      name: "gnat",
      x: 4096 * (i % 20),
      y: 70 * i,
      velocity: { x: 9 },
      components: i % 10 ? { type: "LifetimeComponent", seconds: 0.02 } : "PatrolComponent",
    })),
  };
  test.each([
    ["more targets than flow fields are kept for", () => gameOf(costly.nearTargets(150))],
    ["pathfinding past its share", () => gameOf(costly.farTargets(90))],
    ["finer grids past theirs", () => gameOf(costly.cagedChasers(30))],
    ["many grids", () => gameOf(costly.chaserSizes(8))],
    ["rivals", () => gameOf(costly.rivals(12))],
    ["rules that look around", () => gameOf(costly.where(100))],
    ["patrols", () => gameOf(costly.openPlatforms(100))],
    ["a crowd that has thinned", () => scene(thinning).game],
  ])("is the same after a restore, with %s", (_, make) => {
    const game = make();
    const [warm, cold] = [worldOf(game), worldOf(game)];
    workOf(warm, 15);
    restoreWorld(cold, saveWorld(warm));
    expect(workOf(cold, 15)).toEqual(workOf(warm, 15));
    expect(hashWorld(cold)).toBe(hashWorld(warm));
  });
});

test("a live room of version 2 is held to today's limit, which its replay reaches too", () => {
  const game = gameOf(costly.keepingApart(2400));
  expect(Math.max(...workOf(worldOf(game, 2), 1))).toBeGreaterThan(MAX_WORK);

  const { ports } = openRoom({ engine, games: [gameOf(costly.touching(1))] });
  const [level] = game.levels;
  const outline = { loaded: { game, version: "1" }, level, simulationVersion: 2, profileOf: () => undefined };
  const round = new Round(ports, outline, { epoch: 1, number: 1 });
  expect(() => round.tick()).toThrow(TOO_MUCH_WORK);
  const [replay] = ports.store.replays;
  expect([replay.simulationVersion, replay.ending]).toEqual([2, "crashed"]);
  expect(verify(engine, { replay, game, level }).difference).toBeUndefined();
});

test("chasers of 30 sizes hold under 20 MB of typed arrays", () => {
  const world = worldOf(gameOf(costly.chaserSizes(30)));
  const arrays = [];
  const originals = { Uint8Array, Uint16Array, Int32Array };
  const construct = (type, args) => arrays[arrays.push(new type(...args)) - 1];
  // The pathfinder is out of reach in its system, so all that is made while it runs is counted.
  for (const [name, type] of Object.entries(originals)) globalThis[name] = new Proxy(type, { construct });
  try {
    workOf(world, 60);
  } finally {
    Object.assign(globalThis, originals);
  }
  const bytes = arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  expect(bytes).toBeGreaterThan(1e6);
  expect(bytes).toBeLessThan(20e6);
});

describe("the broad phase finds what reading every object finds, in the same order", () => {
  const TESTS = [
    "distance(self, it) < 60",
    "it.x > 90 and 45 >= distance(it, self)",
    "abs(it.x - self.x) < 50 and abs(self.y - it.y) <= 30",
    "abs(it.x - self.x) < 20",
    "random() < 0.5 and distance(self, it) < 60",
    "distance(self, it) < 30 or it.y > 380",
    "touching(it, 'post') and distance(self, it) < 90",
  ];
  test.each(range(TESTS.length + 1, (i) => i))("with seed %i", (seed) => {
    const random = seededRandom(seed);
    const below = (limit) => 4 * Math.floor((random() * limit) / 4);
    const narrowing = seed < TESTS.length ? { where: TESTS[seed] } : { within: 50 };
    const one = { tag: "thing", ...narrowing, pick: "random" };
    const bump = (amount, of) => ({ action: "change_counter", name: "n", amount, ...of });
    const actions = [bump("touching(self, 'thing') + 2 * touching(self, 'post')"), bump("self.x", { of: one })];
    const hop = { action: "teleport", to: { x: "random() * 400", y: "random() * 400" } };
    const timer = (more) => ({ type: "TimerComponent", seconds: 0, actions: [...actions, ...more] });
    const place = (name) => ({ name, x: below(400), y: below(400), width: 4 + below(40), height: 4 + below(40) });
    const setup = {
      config: { gravity: 0, counters: { n: { per: "object" } } },
      players: 0,
      presets: [
        { name: "post", isA: "thing" },
        { name: "moth", isA: "thing", velocity: { x: 240 }, components: timer([]) },
        { name: "flea", isA: "thing", components: timer([hop, ...actions]) },
        { name: "hive", components: timer([{ action: "spawn", name: "moth" }, ...actions]) },
      ],
      objects: range(150, (i) => place(i % 2 ? "post" : i % 24 ? (i % 50 ? "moth" : "hive") : "flea")),
    };
    const [quick, thorough] = [scene(setup), scene(setup)];
    thorough.world.corrections = { ...thorough.world.corrections, metersAllWork: false };
    thorough.world.dynamicIndex.search = () => false;
    for (const s of [quick, thorough]) s.run(4);
    expect(quick.world.objectCounters.size).toBeGreaterThan(50);
    expect(hashWorld(quick.world)).toBe(hashWorld(thorough.world));
    expect(quick.world.work.lastTick).toBeLessThan(thorough.world.work.lastTick);
  });
});
