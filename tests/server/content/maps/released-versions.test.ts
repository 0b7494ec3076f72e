import { expect, it } from "vitest";
import { loadFolder, scratch } from "../../tools/import/scratch.ts";

/* Games whose maps version 2 of the reader would read otherwise. Records are kept under these versions. */

const HERO = '<objectgroup name="o"><object id="1" type="hero" x="2" y="2" width="20" height="14"/></objectgroup>';
const cells = (name, csv, inner = "") => `<layer name="${name}">${inner}<data encoding="csv">${csv}</data></layer>`;
const flag = (name, value) => `<properties><property name="${name}" type="bool" value="${value}"/></properties>`;
const tiled = (tiles, body, tileHeight = 16) => ({
  "levels/one.tmx": `<map width="3" height="2" tilewidth="16" tileheight="16"><tileset firstgid="1" tilewidth="16" tileheight="${tileHeight}"><image source="../assets/t.png" trans="ff00ff" width="64" height="64"/>${tiles}</tileset>${body}${HERO}</map>`,
});
const RAMP = '<object><polygon points="0,16 16,0 16,16"/></object>';
const ldtkLayer = {
  __identifier: "Collisions",
  __type: "IntGrid",
  __gridSize: 16,
  __cWid: 3,
  __cHei: 1,
  layerDefUid: 1,
  __tilesetDefUid: 2,
  intGridCsv: [1, 2, 1],
  autoLayerTiles: [
    [0, 1],
    [0, 0.5],
    [16, 1],
  ].map(([x, a]) => ({ px: [x, 0], src: [0, 0], f: 0, a })),
};

const GAMES = {
  shapes: tiled(
    `<tile id="1"><objectgroup>${RAMP}</objectgroup></tile>`,
    `${cells("solid", "0,0,2,1,1,1")}<objectgroup name="walls">${RAMP}<object x="30" width="8" height="8"><ellipse/></object><object><polyline points="0,0 9,9"/></object></objectgroup>`,
  ),
  ladder: tiled('<tile id="1" type="ladder"/>', cells("solid", "0,0,0,1,2,1")),
  groups: tiled(
    "",
    `<group name="g">${flag("solid", true)}${cells("a", "0,0,0,1,1,1", flag("collides", false))}</group><group name="Walls">${cells("b", "0,0,1,0,0,0")}</group>${cells("Terrain", "0,1,0,0,0,0")}`,
  ),
  project: {
    ...tiled(`<tile id="0">${flag("solid", true)}</tile>`, cells("a", "0,0,0,1,1,1"), 32),
    "a.tiled-project": { propertyTypes: [{ name: "hero", members: [{ name: "walkSpeed", type: "int", value: 9 }] }] },
  },
  ldtk: {
    "levels/one.ldtk": {
      jsonVersion: "1.5.3",
      defs: {
        layers: [
          {
            uid: 1,
            identifier: "Collisions",
            __type: "IntGrid",
            intGridValues: [{ value: 1 }, { value: 2, identifier: "ladder" }],
          },
        ],
        tilesets: [{ uid: 2, relPath: "../assets/t.png", pxWid: 64, pxHei: 64, tileGridSize: 16 }],
      },
      levels: [{ identifier: "One", pxWid: 48, pxHei: 16, layerInstances: [ldtkLayer] }],
    },
  },
};

it.each([
  ["shapes", "957b07d69eedb0e6"],
  ["ladder", "465f945d69ab1057"],
  ["groups", "0c299ea6b9a1dcfb"],
  ["project", "04ccd94f2c400bf4"],
  ["ldtk", "1ec9f36e91d86099"],
])("the game of %s keeps the version that Romp 0.1.0 gave it", (name, version) => {
  const base = { "meta.json": {}, "assets/t.png": "", "objects/hero.json": { name: "hero", components: "Player" } };
  const files = Object.entries({ ...base, ...GAMES[name] }).map(([path, content]) => [`game/${path}`, content]);
  expect(loadFolder(`${scratch(Object.fromEntries(files))}/game`).version).toBe(version);
});
