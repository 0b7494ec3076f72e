import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { countPlaced } from "../../../../server/content/maps/index.ts";
import { imageSize } from "../../../../server/content/maps/model/image-size.ts";
import { encodeReplay } from "../../../../server/storage/replay-files/file.ts";
import { convertMap } from "../../../../server/tools/import/map/convert.ts";
import { find, layer, objects, play, tileset, tmx } from "../../content/maps/drawing.ts";
import { scratch, written } from "./scratch.ts";

const FLOOR = "0,0,0,0, 0,0,0,0, 1,1,1,1";
const importMap = (text, files = {}, style = undefined) =>
  written(convertMap(join(scratch({ "maps/cave.tmx": text, ...files }), "maps/cave.tmx"), style));

it("copies what a map refers to, from anywhere, and the copy stands alone", () => {
  const sheet = (image) =>
    `<tileset tilewidth="16" tileheight="16"><image source="${image}" width="16" height="16"/></tileset>`;
  const sets = '<tileset firstgid="1" source="../sets/a &amp; b.tsx"/><tileset firstgid="2" source="Sets/b.tsx"/>';
  const files = {
    "sets/a & b.tsx": sheet("t.png"),
    "sets/t.png": "first",
    "maps/sets/b.tsx": sheet("t.png"),
    "maps/sets/t.png": "second",
  };
  const { game, assets, said } = importMap(tmx(sets + layer("1,2,0,0,0,0,0,0,0,0,0,0")), files);
  const images = game.levels[0].scenery.pictures.map(({ image }) => readFileSync(assets.get(image), "utf8"));
  expect(images).toEqual(["first", "second"]);
  expect(said).not.toMatch(/missing/);
});

it("stands in for a missing image with one of its size", () => {
  const { assets, said } = importMap(tmx(tileset() + layer(FLOOR)));
  expect(said).toMatch(/"..\/assets\/t.png" is missing/);
  expect(imageSize(readFileSync(assets.get("assets/t.png")))).toEqual({ width: 800, height: 800 });
});

it("never copies a file that is no image in an image's place", () => {
  const { files } = convertMap(
    join(scratch({ "a.tmx": tmx(tileset().replace("../assets/t.png", "secret")), secret: "hush" }), "a.tmx"),
  );
  expect([...files.values()].map(String).join()).not.toContain("hush");
});

it("adds a character on the ground, and its starter presets make the level winnable", () => {
  const things = objects(
    '<object type="Gem" x="28" y="20" width="8" height="8"/><object type="Exit" x="56" y="16" width="8" height="16"/><object type="Statue"/>',
  );
  const { game, said } = importMap(tmx(tileset() + layer(FLOOR, 'name="Solid"') + things));
  expect(said).toMatch(/a character is added to cave/);
  expect(game.presets.map(({ name }) => name)).toEqual(expect.arrayContaining(["Gem", "Exit", "Statue", "hero"]));
  expect(countPlaced(game.levels[0])).toEqual({ tileCount: 4, objectCount: 4 });
  const trace = play(game, 120, [{ tick: 5, press: "right" }]);
  expect(find(trace[2], "hero")).toMatchObject({ y: 16, grounded: true });
  expect(trace.at(-1)).toMatchObject({ status: "won", players: [{ score: 1 }] });
});

it("plays a map with nothing solid from above, inside its edges", () => {
  const { game } = importMap(tmx(tileset() + layer(FLOOR) + objects('<object name="Player" x="20" y="20"/>')));
  expect(countPlaced(game.levels[0]).objectCount).toBe(1);
  expect(find(play(game, 90, [{ tick: 0, press: ["left", "down"] }]).at(-1), "Player")).toMatchObject({ x: 0, y: 0 });
});

it("names the cause when it cannot import", () => {
  expect(() => importMap("\n")).toThrow("this file is empty");
  expect(() => importMap(tmx('<tileset firstgid="1" source="gone.tsx"/>'))).toThrow(
    /cave.tmx:3:\d+ the tileset "gone.tsx" is missing/,
  );
  expect(() => convertMap(join(scratch({ "notes.txt": "hello" }), "notes.txt"))).toThrow(/is not a Tiled map/);
});

it("keeps several starts as spawn points for one character", () => {
  const { game } = importMap(tmx(objects('<object type="Spawn" x="10" y="30"/><object type="Spawn" x="50" y="30"/>')));
  expect(play(game, 1)[0].objects.filter(({ player }) => player === 0)).toHaveLength(1);
});

const FULL = "1,1,1,1, 1,1,1,1, 1,1,1,1";
const RING = "1,1,1,1, 1,0,0,1, 1,1,1,1";
const named = (name, csv) => layer(csv, `name="${name}"`);
const heroAt = (y) => objects(`<object type="hero" x="18" y="${y}" width="12" height="14"/>`);

it.each([
  ["above", "art under all and walls around", named("Tile Layer 1", FULL) + named("Walls", RING) + heroAt(17)],
  [
    "above",
    "a floor and a few walls",
    named("Below Player", FULL) + named("Walls", "0,0,0,1, 0,0,0,1, 0,0,0,0") + heroAt(0),
  ],
  [
    "above",
    "a background, where it would fall out",
    named("Background", FULL) + named("Walls", "0,0,0,0, 0,0,0,0, 0,0,0,1") + heroAt(0),
  ],
  ["the side", "a background, where it stands", named("Background", FULL) + named("Walls", FLOOR) + heroAt(17)],
  ["the side", "a sky", named("Sky", FULL) + named("Walls", RING) + heroAt(17)],
  ["the side", "only terrain", named("Terrain", FLOOR) + heroAt(0)],
])("sees a map from %s that has %s", (side, _name, body) => {
  const { said, game } = importMap(tmx(tileset() + body));
  expect(said).toContain(`the map is seen from ${side}`);
  expect(find(play(game, 60).at(-1), "hero")).toMatchObject({ x: 18, grounded: side === "the side" });
});

it("finds a tileset beside the map when its path is its author's, and takes the project along", () => {
  const project = { propertyTypes: [{ name: "hero", members: [{ name: "walkSpeed", type: "int", value: 9 }] }] };
  const text = tmx(`<tileset firstgid="1" source="C:/Users/me/t.tsx"/>${named("Solid", FLOOR)}${heroAt(0)}`);
  const { said, game } = importMap(text, { "maps/t.tsx": tileset(), "a.tiled-project": project });
  expect(said).toMatch(/"C:\/Users\/me\/t.tsx" is not there, so .*maps\/t.tsx is taken for it/);
  expect(find(play(game, 30).at(-1), "hero")).toMatchObject({
    y: 16,
    components: { PlayerComponent: { walkSpeed: 9 } },
  });
});

it.each([
  ['a Romp replay. Run it with "romp replay"', encodeReplay({})],
  ["a gzip archive", gzipSync("<map/>")],
  ["a PNG image", Buffer.from("\x89PNG\r\n\x1a\n", "latin1")],
  ["a binary file", Buffer.from([0xca, 0xfe, 1, 2, 3])],
  ["Save it as UTF-8", Buffer.from('<map name="café"/>', "latin1")],
])("says what a file is that is not UTF-8: %s", (message, bytes) => {
  const file = join(scratch(), "file");
  writeFileSync(file, bytes);
  expect(() => convertMap(file)).toThrow(message);
});

/** A map from rows of cells: `#` is a wall, `@` the character, and `<`, `>` and `v` are tiles named as slopes. */
function drawn(...rows) {
  const size = `width="${rows[0].length}" height="${rows.length}"`;
  const cells = [...rows.join("")];
  const csv = cells.map((cell) => "#<>v".indexOf(cell) + 1).join();
  const [x, y] = [cells.indexOf("@") % rows[0].length, Math.floor(cells.indexOf("@") / rows[0].length)];
  const hero = x < 0 ? "" : objects(`<object type="hero" x="${x * 16 + 2}" y="${y * 16 + 2}" width="12" height="14"/>`);
  const slopes = tileset('<tile id="1" type="RampA"/><tile id="2" type="RampB"/><tile id="3" type="RampC"/>');
  const walls = `<layer name="Walls" ${size}><data encoding="csv">${csv}</data></layer>`;
  return `<map ${size} tilewidth="16" tileheight="16">${slopes}${walls}${hero}</map>`;
}

it.each([
  ["above", "topdown", ["######", "#....#", "#.@..#", "#....#", "######"]],
  ["above", "topdown", ["######", "#..#.#", "#..#.#", "#....#", "######"]],
  ["above", "topdown", ["##.###", "#.@..#", "#....#", "#....#", "##.###"]],
  ["above", "topdown", ["...#..", ".@.#..", "...#..", "...###", "......"]],
  ["the side", "platformer", ["######", "#....#", "#....#", "#.@..#", "######"]],
  ["the side", "platformer", [".@....", "......", "......", "......", "......", "######"]],
  ["the side", undefined, ["......", "...##.", ".@....", "######"]],
  ["the side", undefined, ["......", "...##.", "......", "######"]],
])("sees a bare map from %s, in doubt of %s: %j", (side, unsureOf, rows) => {
  const conversion = convertMap(join(scratch({ "a.tmx": drawn(...rows) }), "a.tmx"));
  expect(conversion.guesses).toContainEqual(expect.stringContaining(`seen from ${side}`));
  expect(conversion.unsureOf).toBe(unsureOf);
});

it("makes slopes of tiles that are only named so, each leaning on its neighbours", () => {
  const { game, problems } = importMap(
    drawn("########", "#v......", "........", "@.<##>..", "########"),
    {},
    "platformer",
  );
  const slopes = ["RampA", "RampB", "RampC"].map((name) => game.presets.find((one) => one.name === name).slope);
  expect(slopes).toEqual(["right", "left", { left: 1, right: 0, ceiling: true }]);
  expect(problems.map(({ message }) => message).join()).not.toContain("full block");
  const path = play(game, 50, [{ tick: 0, press: "right" }]).map((state) => find(state, "hero"));
  expect(Math.max(...path.map(({ y }) => y))).toBe(32);
});

it("makes coins of the shaped tiles of a layer named so", () => {
  const shaped = tileset('<tile id="1"><objectgroup><object x="3" y="3" width="9" height="9"/></objectgroup></tile>');
  const { game } = importMap(
    tmx(shaped + named("Walls", FLOOR) + named("Gems", "0,0,0,0, 0,0,2,2, 0,0,0,0") + heroAt(18)),
  );
  expect(play(game, 30, [{ tick: 0, press: "right" }]).at(-1).players[0].score).toBe(2);
});
