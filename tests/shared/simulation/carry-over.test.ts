import { describe, expect, it } from "vitest";
import { bundledGames } from "../../../server/content/library.ts";
import { gameId, loadGame } from "../../../server/content/load/load.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { carryOver } from "../../../shared/simulation/reload/carry-over.ts";
import { count, hero, scene } from "../../support/scene.ts";

const PRESETS = [
  { name: "coin", onCollide: { with: "hero", actions: [{ action: "change_score", target: "other" }, "destroy"] } },
  {
    name: "mat",
    width: 400,
    onSpawn: { actions: count("spawned") },
    onCollide: { with: "hero", actions: count("entered") },
  },
  { name: "lift", solid: true, components: { type: "Path", points: [{ y: 100 }] } },
  { name: "clock", components: { type: "Timer", seconds: 1, actions: count("rang") } },
  { name: "nest", components: { type: "Spawner", name: "ball", every: 0.1, maxAlive: 2 } },
  { name: "fuse", onSpawn: { actions: { action: "after", seconds: 1, actions: count("burnt") } } },
];
const OBJECTS = [
  hero({}, { y: 16 }),
  { name: "mat", y: 16 },
  { name: "lift", x: 200, y: 16 },
  { name: "clock" },
  { name: "nest", x: 250, y: 50 },
  { name: "fuse" },
];
const FLOOR = "####################";

/** The hero has run right over two coins for 40 ticks, and then the level is edited. */
function edited(changes = {}) {
  const setup = { presets: PRESETS, legend: { o: "coin" }, objects: OBJECTS };
  const old = scene({ ...setup, rows: ["..oo..........o", FLOOR] });
  old.press("right");
  old.run(40);
  old.release("right");
  // One more tile at the top left gives every other a new number.
  const next = scene({ ...setup, rows: ["#", "", "..oo..........o", FLOOR], ...changes });
  carryOver(old.world, next.world);
  return { old, next };
}

describe("a level that is edited while it is played", () => {
  it("keeps the score, the clock and what was taken", () => {
    const { next } = edited();
    next.run(1);
    expect(next.world.seats[0].score).toBe(2);
    expect(next.world.tick).toBe(41);
    expect(next.world.population[next.world.level.archetypesByName.get("coin").index]).toBe(1);
  });

  it("goes on just as it would have, and runs no rule twice", () => {
    const { old, next } = edited();
    const places = (run) => ["hero", "lift", "ball"].map((name) => run.all(name).map(({ x, y }) => [x, y]));
    for (const run of [old, next]) run.run(30);
    expect(places(next)).toEqual(places(old));
    expect(["spawned", "entered", "rang", "burnt"].map(next.count)).toEqual([1, 1, 1, 1]);
  });

  it("starts afresh what was moved or added", () => {
    const { next } = edited({
      objects: [...OBJECTS.with(2, { name: "lift", x: 216, y: 16 }), { name: "mat", x: 900 }],
    });
    next.run(2);
    expect(next.get("lift").y).toBeLessThan(18);
    expect(next.count("spawned")).toBe(2);
  });

  it.each(bundledGames().map((folder) => [gameId(folder), folder]))("keeps all that moves in %s", (_id, folder) => {
    const engine = createEngine();
    const { game } = loadGame(folder, engine).loaded;
    const places = ({ world }) =>
      world.dynamics
        .toArray()
        .map((entity) => [world.x[entity], world.y[entity]].join())
        .sort();
    const old = scene({ engine, game });
    for (const action of ["right", "attack"]) if (old.world.actions.includes(action)) old.press(action);
    old.run(100);
    const next = scene({ engine, game });
    carryOver(old.world, next.world);
    expect(places(next)).toEqual(places(old));
    next.run(100);
  });
});
