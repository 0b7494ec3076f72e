import { expect, test } from "vitest";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { scene } from "../../support/scene.ts";

const MAZE = ["#########", "#...#...#", "#.#.#.#.#", "#.#...#.#", "#.#####d#", "#.#.....#", "#########"];

function chase({
  size = 12,
  chaser = {},
  door = {},
  objects = [],
  rows = MAZE,
  goal = { x: 48, y: 16 },
  simulationVersion,
} = {}) {
  const components = { type: "ChaseComponent", targets: "goal", speed: 120, range: 9000, pathfind: true, ...chaser };
  const s = scene({
    simulationVersion,
    config: { gravity: 0 },
    presets: [{ name: "goal" }, { name: "door", ...door }, { name: "wolf", width: size, height: size, components }],
    legend: { d: "door" },
    rows,
    objects: [{ name: "wolf", x: 16, y: 16 }, { name: "goal", ...goal }, ...objects],
  });
  const gap = () => {
    const [wolf, goal] = [s.get("wolf"), s.get("goal")];
    return Math.hypot(wolf.x + size / 2 - goal.x - 8, wolf.y + size / 2 - goal.y - 8);
  };
  return { ...s, gap };
}

test.each([4, 12, 16])("a chaser %i wide finds its way through a maze, at its full speed", (size) => {
  const s = chase({ size });
  // The way is 22 cells long, and lining up at a corner takes a tick or two.
  s.run((22 * 16) / 2 + 14);
  expect(s.gap()).toBeCloseTo(0);
});

test("without pathfind it sticks at the first wall", () => {
  const s = chase({ chaser: { pathfind: false } });
  s.run(300);
  expect(s.get("wolf").x).toBe(20);
});

test("keepAway does not stop it on the wrong side of a wall", () => {
  const s = chase({ chaser: { keepAway: 40 } });
  s.run(300);
  expect(s.get("wolf").x).toBeGreaterThan(80);
  expect(s.gap()).toBeCloseTo(40, 0);
});

test("a wide chaser passes over a gap that is too narrow for it", () => {
  const rows = ["#######", "#.....#", "#.....#", "#..#..#", "#..#..#", "#.....#", "#######"];
  const s = chase({ size: 24, rows, goal: { x: 72, y: 24 } });
  expect(s.peak("wolf", 120)).toBeGreaterThan(63);
  expect(s.gap()).toBeCloseTo(0);
});

test("it goes round a thin wall, in a level with no tiles", () => {
  const s = chase({
    rows: null,
    goal: { x: 64, y: 16 },
    objects: [{ name: "ground", x: 47, y: -60, width: 2, height: 160 }],
  });
  s.run(150);
  expect(s.gap()).toBeCloseTo(0);
});

/** A hall that a thin wall divides, but for a doorway. */
const divided = (bottom, height) => ({
  size: 10,
  rows: ["##########", ...Array(7).fill("#........#"), "##########"],
  goal: { x: 112, y: 16 },
  objects: [
    { name: "ground", x: 70, y: 16, width: 6, height: bottom - 16 },
    { name: "ground", x: 70, y: bottom + height, width: 6, height: 128 - bottom - height },
  ],
});

test.each([14, 24])("a chaser 10 wide finds a doorway of %i, wherever that lies on the grid", (height) => {
  for (let bottom = 64; bottom < 80; bottom += 1.5) {
    const s = chase(divided(bottom, height));
    s.run(150);
    expect(s.gap(), `at ${bottom}`).toBeCloseTo(0);
  }
});

test("in version 2 it misses a doorway that is off the grid", () => {
  const s = chase({ ...divided(68, 24), simulationVersion: 2 });
  s.run(150);
  expect(s.get("wolf").x).toBe(60);
});

test("it finds its way in a level too large for one grid", () => {
  const s = chase({ objects: [{ name: "ground", x: 90_000, y: 90_000 }] });
  s.run(200);
  expect(s.gap()).toBeCloseTo(0);
});

test("it goes round walls that nothing has come near, in a level whose tiles are loaded as needed", () => {
  const s = chase({ rows: [...Array(140).fill("#".repeat(130)), ...MAZE.map((row) => row.padEnd(130, "#"))] });
  expect(s.world.staticPages.isLazy).toBe(true);
  s.run(200);
  expect(s.gap()).toBeCloseTo(0);
});

test("it goes round a wall that is spawned", () => {
  const mason = { name: "goal", x: 40, y: 16, isA: "mason", onSpawn: { actions: { action: "spawn", name: "ground" } } };
  const s = chase({ rows: null, goal: { x: 96, y: 16, isA: "far" }, chaser: { targets: "far" }, objects: [mason] });
  s.run(90);
  expect(s.all("ground")).toHaveLength(1);
  expect(s.gap()).toBeCloseTo(0);
});

const DOOR = { solid: true, onCondition: { if: "time > 1", actions: { action: "destroy", target: "self" } } };

test("it waits at the wall while a door is shut, and sets off when that opens", () => {
  const s = chase({ door: DOOR });
  s.run(55);
  expect(s.get("wolf").y).toBeLessThan(20);
  s.run(260);
  expect(s.gap()).toBeCloseTo(0);
});

test("a world that is restored goes on alike, whatever ways it had found before", () => {
  const [first, fresh] = [chase({ door: DOOR }), chase({ door: DOOR })];
  first.run(20);
  const saved = saveWorld(first.world);
  const hashes = [first, first, fresh].map((s) => {
    restoreWorld(s.world, saved);
    s.run(180);
    return hashWorld(s.world);
  });
  expect(new Set(hashes).size).toBe(1);
});
