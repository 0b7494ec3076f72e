import { expect, test } from "vitest";
import { openLibrary } from "../../server/content/library.ts";
import { play } from "../../server/tools/headless/playtest.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";

const engine = createEngine();
const { game } = openLibrary([], engine).games.get("thimble-knights");

/** The deaths of a knight who stands still for the eight seconds that the controls show. */
function deaths(seed, welcomed) {
  const run = { players: 1, seed, ticks: 8 * 60, inputs: [], counters: { welcomed } };
  return [...play(engine, game, game.levels[0], run)].at(-1).seats[0].deaths;
}

test("a newcomer outlives the controls, and in later rounds is not protected", () => {
  const seeds = [1, 2, 3, 4, 5, 6, 7, 8];
  expect(seeds.filter((seed) => deaths(seed, 0) > 0)).toEqual([]);
  expect(seeds.some((seed) => deaths(seed, 1) > 0)).toBe(true);
});

test("in the largest arena, 256 knights start apart and fight with no limit reached", () => {
  const pantry = game.levels.find(({ id }) => id === "grand-pantry");
  const inputs = Array.from({ length: 256 }, (_, player) => ({
    tick: 0,
    player,
    press: ["attack", "throw", player % 2 ? "left" : "right"],
    release: [],
  }));
  const run = play(engine, game, pantry, { players: 256, seed: 1, ticks: 360, inputs, counters: { welcomed: 1 } });
  const world = run.next().value;
  expect(game.config.maxPlayers).toBe(256);
  expect(new Set(world.players.map(({ character }) => `${world.x[character]},${world.y[character]}`)).size).toBe(256);
  Array.from(run);
  expect(world.players.some(({ score }) => score > 0)).toBe(true);
  expect(world.notices).toEqual([]);
});
