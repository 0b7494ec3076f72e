import { formatDiagnostic } from "../../../server/content/files/diagnostic.ts";
import { gameFromFiles } from "../../../server/content/load/load.ts";
import { levelData } from "../../../shared/format/game.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";

const HERO = { name: "hero", width: 12, height: 16, components: "PlayerComponent" };

/** A level as the client gets it. It has a `hero` preset, unless `presets` has its own. */
export function dataOf({ presets = [], config = {}, assets = [], ...level }) {
  const files = {
    "config.json": JSON.stringify(config),
    "objects/all.json": JSON.stringify(presets.some(({ name }) => name === "hero") ? presets : [HERO, ...presets]),
    "levels/one.json": JSON.stringify(level),
    ...Object.fromEntries(assets.map((path) => [path, ""])),
  };
  const { game, problems } = gameFromFiles("test", files, createEngine());
  if (!game) throw new Error(problems.map(formatDiagnostic).join("\n"));
  return levelData(game, game.levels[0]);
}
