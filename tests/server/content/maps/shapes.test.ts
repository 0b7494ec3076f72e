import { expect, it } from "vitest";
import { forEachTile } from "../../../../shared/format/level.ts";
import { find, layer, loadMap, objects, play, presetOf, properties, tileset, tmx, VERSION_2 } from "./drawing.ts";

const [ACROSS, DOWN, DIAGONAL] = [2 ** 31, 2 ** 30, 2 ** 29];
const polygon = (points, attributes = "") => `<object ${attributes}><polygon points="${points}"/></object>`;
const shaped = (shape) => tileset(`<tile id="0"><objectgroup>${shape}</objectgroup></tile>`);
const oneTile = (shape, flips = 0) => tmx(shaped(shape) + layer(`0,0,0,0, 0,0,0,0, ${1 + flips},0,0,0`));
const solid = (body) => tmx(objects(body, 'name="collision"'));

/** Each solid as `x,y width×height` and its shape. */
function solidsOf(text, files = VERSION_2) {
  const loaded = loadMap(text, "one.tmx", files);
  const all = [...loaded.level.objects];
  for (const tiles of loaded.level.tiles)
    forEachTile(tiles, (use, x, y) => all.push({ ...use, x, y, width: 16, height: 16 }));
  return all.flatMap((use) => {
    const { solid, slope, round } = presetOf(loaded, use);
    const shape = [
      slope && `${slope.left}-${slope.right}`,
      slope?.ceiling && "ceiling",
      round && "round",
      solid === "top" && "top",
    ];
    return solid ? [`${use.x},${use.y} ${use.width}×${use.height}`, ...shape].filter(Boolean).join(" ") : [];
  });
}

it.each([
  [0, "0-1"],
  [ACROSS, "1-0"],
  [DOWN, "0-1 ceiling"],
  [ACROSS + DOWN, "1-0 ceiling"],
  [DIAGONAL, "0-1"],
  [DIAGONAL + ACROSS, "1-0"],
])("a tile's triangle with the flips %d is the slope %s", (flips, slope) => {
  expect(solidsOf(oneTile(polygon("0,16 16,0 16,16"), flips))).toEqual([`0,0 16×16 ${slope}`]);
});

it.each([
  ["trapezoid", polygon("0,8 16,0 16,16 0,16"), ["0,0 16×16 0.5-1"]],
  ["low triangle", polygon("0,16 16,8 16,16"), ["0,0 16×8 0-1"]],
  ["unsnapped triangle", polygon("0.2,15.9 15.8,0.3 16.1,16.2"), ["0,0 16×16 0-1"]],
  ["circle", '<object width="16" height="16"><ellipse/></object>', ["0,0 16×16 round"]],
  ["one-way box", `<object width="16" height="4">${properties({ oneWay: true })}</object>`, ["0,12 16×4 top"]],
])("a tile's %s keeps its shape", (_name, shape, solids) => {
  expect(solidsOf(oneTile(shape))).toEqual(solids);
});

it.each([
  ["hill", polygon("0,48 16,32 32,32 64,48"), ["16,0 16×16", "0,0 16×16 0-1", "32,0 32×16 1-0"]],
  ["step", polygon("0,48 0,40 16,40 16,32 32,32 32,48"), ["0,0 16×8", "16,0 16×16"]],
  ["polyline", '<object><polyline points="0,40 16,40 48,24"/></object>', ["0,7 16×1", "16,8 32×16 0-1"]],
  ["ball", '<object x="8" y="8" width="20" height="20"><ellipse/></object>', ["8,20 20×20 round"]],
  [
    "diamond",
    polygon("0,24 8,16 16,24 8,32"),
    ["0,24 8×8 0-1", "0,16 8×8 0-1 ceiling", "8,24 8×8 1-0", "8,16 8×8 1-0 ceiling"],
  ],
])("an object's %s keeps its shape, with no warning", (_name, body, solids) => {
  expect(solidsOf(solid(body))).toEqual(solids);
  expect(loadMap(solid(body), "one.tmx", VERSION_2).said).not.toMatch(/layer "/);
});

it("an object with a preset takes a slope", () => {
  expect(solidsOf(tmx(objects(polygon("0,48 32,32 32,48", 'type="lift"'))))).toEqual(["0,0 32×16 0-1"]);
});

it.each([
  ['<object id="7" width="16" height="4"><ellipse/></object>', "its ellipse cannot be made of slopes or a circle"],
  ['<object id="7" width="40" height="4" rotation="30"/>', "its turned rectangle has a thin slanted part"],
])("what is left gets a warning at its object", (body, message) => {
  const { problems } = loadMap(solid(`\n${body}`), "one.tmx", VERSION_2);
  expect(problems).toContainEqual(
    expect.objectContaining({ line: 4, message: expect.stringContaining(`layer "collision", object 7: ${message}`) }),
  );
});

it("version 1 keeps the box around a shape, and says what version 2 gives", () => {
  const text = oneTile(polygon("0,16 16,0 16,16"));
  expect(solidsOf(text, {})).toEqual(["0,0 16×16"]);
  expect(loadMap(text).said).toContain(
    `layer "art": with "mapReaderVersion": 2 in config.json, a tile's polygon keeps`,
  );
});

const LADDER = tileset('<tile id="1" type="ladder"/>') + layer("1,2,1,1, 0,2,0,0, 1,1,1,1", 'name="solid"');
const hero = (attributes) => objects(`<object id="3" type="hero" ${attributes}/>`);

it("the top of a ladder is walked over, climbed down from and climbed back onto", () => {
  const { game } = loadMap(tmx(LADDER + hero('x="6" y="0"')), "one.tmx", VERSION_2);
  const inputs = [
    { tick: 0, press: "right" },
    { tick: 18, release: "right" },
    { tick: 30, press: "down" },
    { tick: 50, release: "down", press: "up" },
  ];
  const heights = play(game, 110, inputs).map((state) => find(state, "hero").y);
  expect(new Set(heights.slice(0, 30))).toEqual(new Set([48]));
  expect(heights[49]).toBeLessThan(32);
  expect(new Set(heights.slice(95))).toEqual(new Set([48]));
});

it("a character that the map makes too wide for a ladder's shaft is fitted to it", () => {
  const { level } = loadMap(tmx(LADDER + hero('x="32" y="-24" width="24" height="24"')), "one.tmx", VERSION_2);
  expect(level.objects[0]).toMatchObject({ x: 38, width: 12, height: 24 });
});

it("a character whose preset is too wide for the shaft is warned of", () => {
  const presets = JSON.stringify({ name: "hero", width: 20, components: "Player" });
  const { said } = loadMap(tmx(LADDER + hero('x="40" y="0"')), "one.tmx", {
    ...VERSION_2,
    "objects/all.json": presets,
  });
  expect(said).toMatch(/object 3: "hero" is 20 wide, too wide for the ladder at 16, 32.*give it "width": 12/);
});

it("a character walks up a slope of the map and on", () => {
  const ramp = shaped(polygon("0,16 16,0 16,16")) + layer("0,0,0,0, 0,1,2,2, 2,2,2,2", 'name="solid"');
  const { game } = loadMap(tmx(ramp + hero('x="6" y="32"')), "one.tmx", VERSION_2);
  const end = find(play(game, 50, [{ tick: 0, press: "right" }]).at(-1), "hero");
  expect(end).toMatchObject({ y: 32, grounded: true });
  expect(end.x).toBeGreaterThan(32);
});
