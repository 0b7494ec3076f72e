import { expect } from "vitest";
import { gameFromFiles } from "../../../../server/content/load/load.ts";
import { describeWorld } from "../../../../server/tools/headless/describe.ts";
import { followScript } from "../../../../server/tools/headless/script.ts";
import { forEachTile } from "../../../../shared/format/level.ts";
import { script } from "../../../../shared/format/playtest.ts";
import { createWorld } from "../../../../shared/simulation/create-world.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { addPlayer } from "../../../../shared/simulation/players/players.ts";
import { tick } from "../../../../shared/simulation/tick.ts";

export const engine = createEngine();

export const PRESETS = [
  { name: "hero", width: 12, height: 14, components: { type: "PlayerComponent", walkSpeed: 60 } },
  { name: "beetle", components: { type: "PatrolComponent", speed: 30 } },
  { name: "lift", solid: true, components: "PathComponent" },
  { name: "coin", onCollide: { with: "hero", actions: [{ action: "change_score", target: "other" }, "destroy"] } },
];

/** A sheet of 50 by 50 tiles. */
export const tileset = (tiles = "", attributes = "") =>
  `<tileset firstgid="1" name="t" tilewidth="16" tileheight="16" ${attributes}><image source="../assets/t.png" width="800" height="800"/>${tiles}</tileset>`;

/** A map of 4 by 3 cells, so 48 units high. */
export const tmx = (body, attributes = "") =>
  `<?xml version="1.0"?>\n<map width="4" height="3" tilewidth="16" tileheight="16" ${attributes}>\n${body}</map>`;

export const layer = (csv, attributes = 'name="art"', inner = "") =>
  `<layer width="4" height="3" ${attributes}>${inner}<data encoding="csv">${csv}</data></layer>`;

export const properties = (values) =>
  `<properties>${Object.entries(values)
    .map(([name, value]) => `<property name="${name}" value='${value}'/>`)
    .join("")}</properties>`;

export const VERSION_2 = { "config.json": '{ "mapReaderVersion": 2 }' };

export const objects = (body, attributes = 'name="things"') => `<objectgroup ${attributes}>${body}</objectgroup>`;

/** Loads a game of `PRESETS` and some files. `said` holds its messages about maps. */
export function loadFiles(files) {
  const all = { "objects/all.json": JSON.stringify(PRESETS), "assets/t.png": "", ...files };
  const { problems, game } = gameFromFiles("maps", all, engine);
  const said = problems.map(({ message }) => message).join("\n");
  return { problems, said, game, level: game?.levels[0] };
}

export function loadMap(text, name = "one.tmx", files = {}) {
  const loaded = loadFiles({ [`levels/${name}`]: typeof text === "string" ? text : JSON.stringify(text), ...files });
  expect(loaded.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return loaded;
}

/** Each piece of art as `[tile number on the sheet, x, y, flips]`. */
export function stampsOf({ scenery }) {
  return scenery.layers.flatMap(({ stamps }) =>
    Array.from({ length: stamps.length / 4 }, (_, index) => {
      const [picture, ...rest] = stamps.slice(index * 4, index * 4 + 4);
      const { x, y } = scenery.pictures[picture];
      return [1 + x / 16 + (y / 16) * 50, ...rest];
    }),
  );
}

export function tilesOf(level) {
  const tiles = [];
  for (const layer of level.tiles) forEachTile(layer, ({ name }, x, y) => tiles.push(`${name} ${x},${y}`));
  return tiles;
}

export const presetOf = ({ game, level }, use) =>
  level.variants[use.variant] ?? game.presets.find(({ name }) => name === use.name);

/** The world after each tick, as `romp simulate --trace` prints it. */
export function play(game, ticks, inputs = [], { players = 1, level = game.levels[0] } = {}) {
  const world = createWorld(engine, game, level, { seed: 1 });
  for (let seat = 0; seat < players; seat++) addPlayer(world, seat);
  const entries = inputs.map(({ press = [], release = [], ...rest }) => ({
    ...rest,
    press: [press].flat(),
    release: [release].flat(),
  }));
  const step = followScript(world, script.parse(entries));
  const trace = [];
  while (world.tick < ticks && world.status === "playing") {
    step();
    tick(world);
    trace.push(describeWorld(world));
  }
  return trace;
}

export const find = (state, name) => state.objects.find((object) => object.name === name);
