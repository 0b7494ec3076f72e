import { expect, it } from "vitest";
import { countPlaced } from "../../../../server/content/maps/index.ts";
import { find, loadFiles, loadMap, play, presetOf, stampsOf, tilesOf } from "./drawing.ts";

const VALUES = [
  { value: 1, identifier: "rock", color: "#112233" },
  { value: 2, identifier: "ladder" },
  { value: 3, identifier: "water" },
];
const grid = { __cWid: 4, __cHei: 2, __gridSize: 16 };
const intGrid = (fields = {}) => ({
  ...grid,
  __identifier: "Ground",
  __type: "IntGrid",
  layerDefUid: 1,
  intGridCsv: [0, 0, 0, 2, 1, 1, 3, 0],
  ...fields,
});
const entities = (...entityInstances) => ({ ...grid, __identifier: "Things", __type: "Entities", entityInstances });
const hero = { __identifier: "Hero", __pivot: [0.5, 1], px: [8, 10], width: 12, height: 14, iid: "h" };
const room = (identifier, ...layerInstances) => ({ identifier, pxWid: 64, pxHei: 32, layerInstances });
const project = (fields) => ({
  jsonVersion: "1.5.3",
  defs: {
    layers: [{ uid: 1, identifier: "Ground", __type: "IntGrid", intGridValues: VALUES }],
    tilesets: [
      {
        uid: 5,
        relPath: "../assets/t.png",
        pxWid: 800,
        pxHei: 800,
        tileGridSize: 16,
        enumTags: [{ enumValueId: "Solid", tileIds: [1] }],
      },
    ],
  },
  ...fields,
});
const load = (...levels) => loadMap(project({ levels }), "world.ldtk");

it("gives each level of a project, in order, and a character stands on its IntGrid", () => {
  const { game, level } = load(room("Zoo_gate", entities(hero), intGrid()), room("Attic"));
  expect(game.levels.map(({ id, name }) => [id, name])).toEqual([
    ["Zoo_gate", "Zoo gate"],
    ["Attic", "Attic"],
  ]);
  expect(level.objects).toMatchObject([{ name: "hero", id: "h", x: 2, y: 22 }]);
  expect(countPlaced(level)).toEqual({ tileCount: 4, objectCount: 1 });
  expect(find(play(game, 30).at(-1), "hero")).toMatchObject({ y: 16, grounded: true });
});

it("draws an IntGrid's rule tiles in place of its colours, and counts them once", () => {
  const { level } = load(
    room("One", intGrid({ __tilesetDefUid: 5, autoLayerTiles: [{ px: [16, 16], src: [32, 0], f: 3 }] })),
  );
  expect(stampsOf(level)).toEqual([[3, 16, 0, 3]]);
  expect(tilesOf(level)).toEqual(["collision:ladder 48,16", "collision:solid 0,0", "collision:solid 16,0"]);
  expect(countPlaced(level).tileCount).toBe(1);
});

it("makes tiles solid by their enum tag", () => {
  const gridTiles = [0, 1].map((t) => ({ px: [t * 16, 0], src: [t * 16, 0], t }));
  const { level } = load(room("One", { ...grid, __identifier: "Art", __type: "Tiles", __tilesetDefUid: 5, gridTiles }));
  expect(tilesOf(level)).toEqual(["collision:solid 16,16"]);
});

it("reads fields as overrides, with points relative to the entity", () => {
  const fieldInstances = [
    { __identifier: "Path_speed", __value: 12 },
    { __identifier: "points", __value: [{ cx: 3, cy: 0 }] },
    { __identifier: "unset", __value: null },
  ];
  const loaded = load(room("One", entities({ __identifier: "Lift", __pivot: [0.5, 1], px: [24, 32], fieldInstances })));
  expect(presetOf(loaded, loaded.level.objects[0]).components).toMatchObject([
    { speed: 12, points: [{ x: 32, y: 16 }] },
  ]);
  expect(loaded.said).not.toMatch(/unset/);
});

it("reads levels in files of their own, and names one that is missing", () => {
  const text = project({ levels: [{ ...room("One"), layerInstances: null, externalRelPath: "world/One.ldtkl" }] });
  const { level } = loadMap(text, "world.ldtk", { "levels/world/One.ldtkl": JSON.stringify(room("One", intGrid())) });
  expect(countPlaced(level).tileCount).toBe(4);
  expect(loadFiles({ "levels/world.ldtk": JSON.stringify(text) }).said).toMatch(/level "world\/One.ldtkl" is missing/);
});

it("reads several worlds, the old IntGrid form, and a project saved as .json", () => {
  const old = intGrid({ intGridCsv: undefined, intGrid: [{ coordId: 5, v: 0 }] });
  const worlds = ["A", "B"].map((identifier) => ({ identifier, levels: [room("One", old)] }));
  const { game, level } = loadMap(project({ levels: [], worlds }), "world.json");
  expect(game.levels.map(({ id }) => id)).toEqual(["A_One", "B_One"]);
  expect(tilesOf(level)).toEqual(["map:cell 16,0"]);
});

it("takes neither a backup nor an export beside the project for a level", () => {
  const text = project({ levels: [room("One")] });
  const beside = {
    "levels/world/backups/1/world.ldtk": JSON.stringify(text),
    "levels/world/simplified/One/data.json": "[]",
  };
  expect(loadMap(text, "world.ldtk", beside).game.levels).toHaveLength(1);
});

it("draws the tiles of a cell in the file's order, whatever their opacity", () => {
  const autoLayerTiles = [1, 0.5, 1].map((a, index) => ({ px: [0, 0], src: [index * 16, 0], f: 0, a }));
  const { level } = load(room("A", intGrid({ __tilesetDefUid: 5, autoLayerTiles })));
  expect(stampsOf(level).map(([tile]) => tile)).toEqual([1, 2, 3]);
  expect(level.scenery.layers.map(({ opacity }) => opacity)).toEqual([1, 0.5, 1]);
});
