import { expect, test } from "vitest";
import { openLibrary } from "../../server/content/library.ts";
import { play } from "../../server/tools/headless/playtest.ts";
import { Health } from "../../shared/components/health.ts";
import { componentOf } from "../../shared/ecs/entities.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { destroy } from "../../shared/simulation/lifecycle/death.ts";
import { tick } from "../../shared/simulation/tick.ts";

const engine = createEngine();
const { game } = openLibrary([], engine).games.get("bramble-hop");
const levels = game.levels.map((level) => [level.id, level]);

function start(players, level = game.levels[0]) {
  const world = play(engine, game, level, { players, seed: 1, ticks: 1, inputs: [] }).next().value;
  const run = (ticks) => {
    for (let i = 0; i < ticks && world.status === "playing"; i++) tick(world);
  };
  const hero = (seat) => world.seats[seat].character;
  const put = (seat, x, y) => {
    world.x[hero(seat)] = world.fromX[hero(seat)] = x;
    world.y[hero(seat)] = world.fromY[hero(seat)] = y;
  };
  run(5);
  return { world, run, hero, put };
}

const placed = (level, name) => level.objects.filter((object) => object.name === name);
const [burrow] = placed(game.levels[0], "burrow");

test.each(levels)("in %s, eight heroes start apart and on the ground", (_, level) => {
  const { world, run } = start(8, level);
  run(60);
  const [{ x, y }] = placed(level, "hero");
  expect(world.players.map(({ character }) => world.x[character] - x)).toEqual([0, 16, 32, 48, 64, 80, -32, -16]);
  for (const { character } of world.players) expect(world.y[character]).toBeCloseTo(y);
});

test.each(levels)("in %s, a hero returns at the foot of a lantern", (_, level) => {
  const { world, run, hero, put } = start(1, level);
  const [lantern] = placed(level, "lantern");
  put(0, lantern.x, lantern.y);
  run(2);
  destroy(world, hero(0), hero(0));
  run(50);
  expect([world.players[0].deaths, world.x[hero(0)], world.y[hero(0)]]).toEqual([1, lantern.x + 3, lantern.y]);
});

test.each(levels)("in %s, a bounce on a friend reaches each basket, which pays both", (_, level) => {
  expect(placed(level, "basket-place").length).toBeGreaterThan(0);
  for (const { x, y } of placed(level, "basket-place")) {
    const { world, run, put } = start(2, level);
    put(0, x, y - 96);
    put(1, x, y - 60);
    run(50);
    for (const { score } of world.players) expect(score).toBeGreaterThanOrEqual(20);
  }
});

test("a friend's touch gives a heart to a hero who has one left", () => {
  const { world, run, hero, put } = start(2);
  const [hurt, friend] = [0, 1].map((seat) => componentOf(world, hero(seat), Health).state);
  hurt.health = 1;
  run(5);
  expect(hurt.health).toBe(1);
  put(1, world.x[hero(0)] + 4, world.y[hero(0)]);
  run(30);
  expect([hurt.health, friend.health]).toEqual([2, 3]);
});

test("the level goes on until the last hero has arrived", () => {
  const { world, run, put } = start(2);
  put(0, burrow.x, burrow.y);
  run(600);
  expect(world.status).toBe("playing");
  put(1, burrow.x, burrow.y);
  run(3);
  expect(world.status).toBe("won");
});

test("a hero who never arrives holds the others up for a minute", () => {
  const { world, run, put } = start(2);
  put(0, burrow.x, burrow.y);
  run(58 * 60);
  expect(world.status).toBe("playing");
  run(3 * 60);
  expect(world.status).toBe("won");
});
