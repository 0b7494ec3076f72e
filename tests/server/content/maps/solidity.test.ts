import { expect, it } from "vitest";
import {
  find,
  layer,
  loadMap,
  objects,
  play,
  presetOf,
  properties,
  tileset,
  tilesOf,
  tmx,
  VERSION_2,
} from "./drawing.ts";

const FLOOR = "0,0,0,0, 0,0,0,0, 1,1,1,1";
const HERO = objects('<object type="hero" x="18" y="0" width="12" height="14"/>');
const tile = (values, attributes = "") => tileset(`<tile id="0" ${attributes}>${properties(values)}</tile>`);
const group = (name, values, body) => `<group name="${name}">${properties(values)}${body}</group>`;
const floor = (name, values = {}) => layer(FLOOR, `name="${name}"`, properties(values));
const firstTile = (body, files) => tilesOf(loadMap(tmx(body), "one.tmx", files).level)[0]?.split(" ")[0];

it.each([
  ["a property with no value", tile({ blocked: "" }) + floor("art"), 16],
  ["a group named for collisions", tileset() + group("Collision", {}, floor("rock")), 16],
  [
    "the later of two tilesets with one first id",
    `<tileset firstgid="1" name="empty"/>${tile({ solid: true })}${floor("art")}`,
    16,
  ],
  [
    "a solid tile two cells wide",
    tile({ solid: true }).replaceAll('"16"', '"32"') + layer("0,0,0,0, 0,0,0,0, 1,0,1,0"),
    32,
  ],
])("%s is stood on in any version", (_name, body, y) => {
  const { game } = loadMap(tmx(body + HERO));
  expect(find(play(game, 30).at(-1), "hero")).toMatchObject({ x: 18, y, grounded: true });
});

it.each([
  [
    "a layer's property over its group's",
    tileset() + group("g", { solid: true }, floor("a", { collides: false })),
    "collision:solid",
    undefined,
  ],
  [
    "a layer's name over its group's property",
    tileset() + group("g", { oneWay: true }, floor("Walls")),
    "collision:top",
    "collision:solid",
  ],
  [
    "decoration in a solid group",
    tileset() + group("g", { solid: true }, floor("Decor")),
    "collision:solid",
    undefined,
  ],
  ["a decorative tile on a solid layer", tile({}, 'type="decor"') + floor("Walls"), "collision:solid", undefined],
  ["a group named for walls", tileset() + group("Walls", {}, floor("rock")), undefined, "collision:solid"],
  ["a layer named for the ground", tileset() + floor("Terrain"), undefined, "collision:solid"],
])("%s counts from version 2", (_name, body, first, second) => {
  expect([firstTile(body), firstTile(body, VERSION_2)]).toEqual([first, second]);
  expect(loadMap(tmx(body)).said).toContain('with "mapReaderVersion": 2');
  expect(loadMap(tmx(body), "one.tmx", VERSION_2).said).not.toContain("mapReaderVersion");
});

it("the ground is art where another layer is for collisions", () => {
  expect(firstTile(tileset() + floor("Ground") + objects("", 'name="Collision"'), VERSION_2)).toBeUndefined();
});

it("a character on a hidden layer is seen", () => {
  const loaded = loadMap(tmx(objects('<object type="hero"/><object type="coin"/>', 'name="o" visible="0"')));
  expect(loaded.level.objects.map((use) => presetOf(loaded, use).visible)).toEqual([true, false]);
});

it("classes have the defaults of the Tiled project, under an object's own values", () => {
  const propertyTypes = [
    {
      name: "beetle",
      members: [
        { name: "speed", type: "int", value: 70 },
        { name: "Health", type: "class", propertyType: "Life", value: {} },
      ],
    },
    { name: "Life", members: [{ name: "health", type: "int", value: 4 }] },
  ];
  const files = { "game.tiled-project": JSON.stringify({ propertyTypes }) };
  const text = tmx(objects(`<object type="beetle"/><object type="beetle" x="40">${properties({ speed: 5 })}</object>`));
  const loaded = loadMap(text, "one.tmx", { ...files, ...VERSION_2 });
  expect(loaded.level.objects.map((use) => presetOf(loaded, use).components)).toMatchObject([
    [{ speed: 70 }, { health: 4 }],
    [{ speed: 5 }, { health: 4 }],
  ]);
  expect(loadMap(text, "one.tmx", files).said).toContain('the class "beetle" has its defaults from game.tiled-project');
  expect(loadMap(text, "one.tmx", { "game.tiled-project": "{" }).said).toContain(
    "the defaults of classes are not read",
  );
});

it("an image's transparent colour goes to the level", () => {
  const text = tmx(tileset().replace("<image", '<image trans="ff00ff"') + floor("art"));
  expect(loadMap(text, "one.tmx", VERSION_2).level.scenery.transparentColors).toEqual([
    { image: "assets/t.png", color: "#ff00ff" },
  ]);
});

it("a tileset named by its author's absolute path is found beside the map", () => {
  const text = tmx(`<tileset firstgid="1" source="C:/Users/me/t.tsx"/>${floor("solid")}`);
  const { said, level } = loadMap(text, "one.tmx", { "levels/t.tsx": tileset() });
  expect(said).toContain('"C:/Users/me/t.tsx" is not there, so levels/t.tsx is read instead');
  expect(tilesOf(level)).toHaveLength(4);
});

it("a later check names the map's layer and object", () => {
  const buried = objects('\n<object id="9" type="hero" x="18" y="30" width="12" height="14"/>');
  expect(loadMap(tmx(tileset() + floor("solid") + buried)).problems).toContainEqual(
    expect.objectContaining({
      line: 4,
      message: expect.stringContaining('layer "things", object 9: "hero" starts inside'),
    }),
  );
});
