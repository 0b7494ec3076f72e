import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { countPlaced } from "../../../../server/content/maps/index.ts";
import {
  find,
  layer,
  loadFiles,
  loadMap,
  objects,
  play,
  properties,
  stampsOf,
  tileset,
  tilesOf,
  tmx,
} from "./drawing.ts";

const GIDS = [1, 0, 0, 0, 0, 2147486046, 0, 0, 0, 0, 0, 3];
const STAMPS = [
  [1, 0, 32, 0],
  [2398, 16, 16, 1],
  [3, 48, 0, 0],
];
const BYTES = Buffer.from(new Uint32Array(GIDS).buffer);
const ZSTD = [0x28, 0xb5, 0x2f, 0xfd];
/** One frame with one stored block. */
const zstd = (bytes) =>
  Buffer.concat([
    Buffer.from([...ZSTD, 0x20, bytes.length, ((bytes.length << 3) | 1) & 255, bytes.length >> 5, 0]),
    bytes,
  ]);
const PACKED = { "": BYTES, gzip: gzipSync(BYTES), zlib: deflateSync(BYTES), zstd: zstd(BYTES) };
const FLOOR = "0,0,0,0, 0,0,0,0, 1,1,2,0";

const withData = (data) => tmx(`${tileset()}<layer name="art" width="4" height="3">${data}</layer>`);
const packed = (bytes, compression) =>
  withData(`<data encoding="base64" compression="${compression}">\n ${bytes.toString("base64")}\n</data>`);
const SHEET = {
  firstgid: 1,
  tilewidth: 16,
  tileheight: 16,
  image: "../assets/t.png",
  imagewidth: 800,
  imageheight: 800,
};
const json = (fields, set = {}) => ({
  width: 4,
  height: 3,
  tilewidth: 16,
  tileheight: 16,
  tilesets: [{ ...SHEET, ...set }],
  layers: [{ type: "tilelayer", name: "art", width: 4, height: 3, ...fields }],
});

describe("every encoding gives the same cells, with 2147486046 as tile 2398 flipped across", () => {
  it.each([
    ["CSV", tmx(tileset() + layer(GIDS.join())), "one.tmx"],
    [
      "XML",
      withData(`<data>${GIDS.map((gid) => (gid ? `<tile gid="${gid}"/>` : "<tile/>")).join("")}</data>`),
      "one.TMX",
    ],
    ["JSON", json({ data: GIDS }), "one.tmj"],
    ["JSON named .json", json({ data: GIDS }), "one.json"],
    ...Object.entries(PACKED).flatMap(([compression, bytes]) => [
      [`base64 ${compression}`, packed(bytes, compression), "one.tmx"],
      [
        `JSON base64 ${compression}`,
        json({ data: bytes.toString("base64"), encoding: "base64", compression }),
        "one.tmj",
      ],
    ]),
  ])("%s", (_, text, name) => {
    const { level } = loadMap(text, name);
    expect(stampsOf(level)).toEqual(STAMPS);
    expect(countPlaced(level)).toEqual({ tileCount: 3, objectCount: 0 });
  });
});

it("keeps every cell of chunks at negative and far positions", () => {
  const chunk = (x, y) => `<chunk x="${x}" y="${y}" width="2" height="1">1,2</chunk>`;
  const data = `<data encoding="csv">${chunk(-16, -16)}${chunk(32000, 16)}</data>`;
  const { level } = loadMap(tmx(`${tileset()}<layer name="Collision">${data}</layer>`, 'infinite="1"'));
  const places = ["-256,288", "-240,288", "512000,-224", "512016,-224"];
  expect(tilesOf(level)).toEqual(places.map((place) => `collision:solid ${place}`));
  expect(level.bounds).toEqual({ x: -256, y: -224, width: 512288, height: 528 });
  expect(countPlaced(level).tileCount).toBe(4);
});

it("cuts tiles with margin and spacing, and keeps their animations", () => {
  const frames =
    '<tile id="0"><animation><frame tileid="0" duration="100"/><frame tileid="45" duration="250"/></animation></tile>';
  const { scenery } = loadMap(tmx(tileset(frames, 'margin="1" spacing="2"') + layer("1,0,0,0,0,0,0,0,0,0,0,0"))).level;
  const shown = scenery.pictures[scenery.layers[0].stamps[0]].frames;
  expect(shown.map(({ picture, seconds }) => ({ ...scenery.pictures[picture], seconds }))).toMatchObject([
    { x: 1, y: 1, seconds: 0.1 },
    { x: 19, y: 19, seconds: 0.25 },
  ]);
});

it("carries a group's offset, opacity, tint and parallax into its layers", () => {
  const inner = layer("1,0,0,0,0,0,0,0,0,0,0,0", 'offsetx="3" opacity="0.5" parallaxx="0.5"');
  const group = `<group offsety="2" opacity="0.5" tintcolor="#ff0000" parallaxx="0.5">${inner}</group>`;
  const [art] = loadMap(tmx(tileset() + group, 'parallaxoriginx="40"')).level.scenery.layers;
  // With the view's centre on the origin, its left edge is at -200, which moves this layer by -150.
  expect(art).toMatchObject({ stamps: [0, 153, 30, 0], opacity: 0.25, color: "#ff0000", parallax: { x: 0.25, y: 1 } });
});

describe("what is solid", () => {
  const solid = (...columns) => columns.map((column) => `collision:solid ${column * 16},0`);
  it.each([
    ["nothing, by default", tileset() + layer(FLOOR), []],
    ["a layer with the property", tileset() + layer(FLOOR, "", properties({ solid: true })), solid(0, 1, 2)],
    ["a hidden collision layer", tileset() + layer(FLOOR, 'name="Collisions" visible="0"'), solid(0, 1, 2)],
    ["not a layer of wall shadows", tileset() + layer(FLOOR, 'name="Wall_shadows"'), []],
    [
      "a tile with the property",
      tileset(`<tile id="1">${properties({ Collides: true })}</tile>`) + layer(FLOOR),
      solid(2),
    ],
    [
      "not a tile that opts out",
      tileset(`<tile id="1">${properties({ solid: false })}</tile>`) + layer(FLOOR, 'name="solid"'),
      solid(0, 1),
    ],
    [
      "a one-way tile",
      tileset(`<tile id="1">${properties({ oneWay: true })}</tile>`) + layer(FLOOR),
      ["collision:top 32,0"],
    ],
  ])("%s", (_, body, expected) => {
    const { level } = loadMap(tmx(body));
    expect(tilesOf(level)).toEqual(expected);
    expect(countPlaced(level).tileCount).toBe(3);
  });

  it("a tile's collision box, flipped with the tile, holds a character", () => {
    const half = tileset('<tile id="0"><objectgroup><object x="0" y="0" width="16" height="6"/></objectgroup></tile>');
    const upsideDown = 0x40000001;
    const hero = objects('<object type="hero" x="8" y="8"><point/></object>');
    const { game, level } = loadMap(tmx(half + layer(`0,0,0,0,0,0,0,0,${upsideDown},${upsideDown},0,0`) + hero));
    expect(level.objects[1]).toMatchObject({ name: "collision:solid", x: 0, y: 0, width: 32, height: 6 });
    expect(countPlaced(level)).toEqual({ tileCount: 2, objectCount: 1 });
    expect(find(play(game, 40).at(-1), "hero")).toMatchObject({ y: 6, grounded: true });
  });

  it("tiles in the old JSON form", () => {
    const old = json(
      { data: GIDS, properties: { note: "x" } },
      { tileproperties: { 2: { solid: "true" } }, tiles: { 2: { terrain: [] } } },
    );
    expect(tilesOf(loadMap(old, "old.json").level)).toEqual(solid(3));
  });
});

it.each([16, 8])("a tile whose class is a preset is that preset, in cells %i high", (height) => {
  const cells = layer("0,0,0,0, 0,0,2,0, 1,1,1,1");
  const set = tileset(`<tile id="0">${properties({ solid: true })}</tile><tile id="1" class="coin"/>`);
  const text = tmx(set + cells + objects('<object type="hero" x="8" y="0"/>')).replace(
    'tileheight="16"',
    `tileheight="${height}"`,
  );
  const { game, level } = loadMap(text);
  expect(countPlaced(level)).toEqual({ tileCount: 5, objectCount: 1 });
  expect(play(game, 45, [{ tick: 0, press: "right" }]).at(-1).players[0].score).toBe(1);
});

it("finds an external tileset's image from the tileset, and takes no tileset for a level", () => {
  const files = {
    "levels/sets/T.tsx":
      '<tileset tilewidth="16" tileheight="16"><image source="art\\a&amp;b.png" width="32" height="32"/></tileset>',
    "levels/sets/art/a&b.png": "",
    "levels/spare.json": JSON.stringify({ ...SHEET, type: "tileset" }),
  };
  const { game, level, said } = loadMap(
    tmx(`<tileset firstgid="1" source="sets/t.tsx"/>${layer(FLOOR)}`),
    "one.tmx",
    files,
  );
  expect(level.scenery.pictures[0].image).toBe("levels/sets/art/a&b.png");
  expect(game.levels).toHaveLength(1);
  expect(said).not.toMatch(/missing/);
});

it("warns of a missing image, once", () => {
  const { problems } = loadMap(tmx(tileset().replace("t.png", "gone.png") + layer(FLOOR)));
  expect(problems.filter(({ message }) => message.includes("gone.png"))).toMatchObject([
    { severity: "warning", line: 3 },
  ]);
});

const BOMB = Buffer.alloc(32 * 2 ** 20);
const endlessZstd = Buffer.from([...ZSTD, 0, 0x38, ...Array(5000).fill([0x02, 0, 0x10, 0]).flat()]);

it.each([
  ["an isometric map", tmx("", 'orientation="isometric"'), /isometric maps are not supported/],
  ["a hexagonal map", tmx("", 'orientation="hexagonal"'), /hexagonal maps are not supported/],
  ["a missing tileset", tmx('<tileset firstgid="1" source="gone.tsx"/>'), /tileset "gone.tsx" is missing/],
  ["a missing template", tmx(objects('<object template="gone.tx"/>')), /template "gone.tx" is missing/],
  ["a tileset outside the game", tmx('<tileset firstgid="1" source="../../t.tsx"/>'), /outside the game's folder/],
  ["broken XML", tmx("<layer>"), /not valid XML/],
  ["too few cells", tmx(layer("1,2,3")), /holds 3 cells where its size calls for 12/],
  ["a word among the cells", tmx(layer("1,x,3")), /"x" is not a tile's number/],
  ["an unknown compression", packed(BYTES, "lz4"), /"lz4" is none of/],
  ["a gzip bomb", packed(gzipSync(BOMB), "gzip"), /unpacks to more/],
  ["a zstd bomb", packed(endlessZstd, "zstd"), /unpacks to more/],
  [
    "a zstd frame that asks for a gigabyte",
    packed(Buffer.from([...ZSTD, 0, 0xa0, 1, 0, 0]), "zstd"),
    /unpacks to more/,
  ],
  ["a layer of a billion cells", tmx('<layer name="big" width="40000" height="25000"/>'), /limit of 4194304 cells/],
])("refuses %s, and says why", (_, text, reason) => {
  const { game, problems } = loadFiles({ "levels/one.tmx": text });
  expect(game).toBeUndefined();
  expect(problems).toContainEqual(
    expect.objectContaining({ severity: "error", file: "levels/one.tmx", message: expect.stringMatching(reason) }),
  );
});
