import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGame } from "../../server/content/load/load.ts";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { scene } from "../support/scene.ts";

const engine = createEngine();

function play(template, seed) {
  const { game } = loadGame(join(PACKAGE_ROOT, "templates", template), engine).loaded;
  return scene({ engine, game, level: game.levels[0], seed });
}

test.each(["blobs", "flags", "football", "hill", "pong", "tag"])(
  "in the %s template a computer player beats an idle one",
  (template) => {
    for (const seed of [1, 2]) {
      const { world, run } = play(template, seed);
      // Football against an idle player takes from 16 to 130 s, by the seed.
      while (world.status === "playing" && world.tick < 180 * 60) run(1);
      expect([...world.notices]).toEqual([]);
      expect(world.status).toBe("won");
      expect(world.players.filter(({ status }) => status === "won").map(({ computer }) => computer)).toEqual([true]);
    }
  },
);

test("in the bombs template a computer player blasts crates, and walks out of its own bombs in time", () => {
  for (const seed of [1, 2]) {
    const { world, run, all } = play("bombs", seed);
    run(60 * 60);
    expect(world.players.find(({ computer }) => computer).deaths).toBe(0);
    // Each crate leaves a floor. Those that are tiles are not listed.
    expect(all("floor").length).toBeGreaterThan(10);
  }
});
