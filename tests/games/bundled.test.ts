import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../server/content/files/diagnostic.ts";
import { bundledGames } from "../../server/content/library.ts";
import { gameId, loadGame } from "../../server/content/load/load.ts";
import { runPlaytest } from "../../server/tools/headless/playtest.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";

const engine = createEngine();

describe.each(bundledGames().map((folder) => [gameId(folder), folder]))("%s", (_, folder) => {
  const { problems, loaded } = loadGame(folder, engine);

  test("validates with no warning, and has a description and a thumbnail", () => {
    expect(problems.map(formatDiagnostic)).toEqual([]);
    expect(loaded.game.meta.description).toBeTruthy();
    expect(loaded.assets.has(loaded.game.meta.thumbnail)).toBe(true);
  });

  test.each(loaded?.game.levels.map((level) => [level.id, level]) ?? [])("%s is won by playing", (id, level) => {
    const playtests = loaded.playtests
      .map(({ playtest }) => playtest)
      .filter((playtest) => (playtest.level ?? loaded.game.levels[0].id) === id);
    expect(playtests.some(({ inputs, expect }) => inputs.length > 0 && expect.status === "won")).toBe(true);
    for (const playtest of playtests) {
      const { faults, warnings, world } = runPlaytest(engine, loaded.game, level, playtest);
      expect([...faults, ...warnings, ...world.notices]).toEqual([]);
    }
  });
});
