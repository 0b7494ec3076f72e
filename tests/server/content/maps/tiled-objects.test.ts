import { describe, expect, it } from "vitest";
import { find, loadMap, objects, play, presetOf, properties, tileset, tmx } from "./drawing.ts";

function place(body, files = {}, set = tileset()) {
  const loaded = loadMap(tmx(set + objects(body)), "one.tmx", files);
  const placed = loaded.level.objects;
  return { ...loaded, placed, presets: placed.map((use) => presetOf(loaded, use)) };
}
const componentOf = (preset, type) => preset.components.find((component) => component.type === `${type}Component`);

it("anchors a tile object at its bottom, and a rectangle at its top", () => {
  const { placed, presets } = place(
    '<object gid="2" x="8" y="20" width="16" height="16"/><object x="8" y="20" width="16" height="16"/>',
  );
  expect(placed).toMatchObject([
    { x: 8, y: 28 },
    { x: 8, y: 12 },
  ]);
  expect(presets[0].sprite).toMatchObject({ image: "assets/t.png", crop: { x: 16, y: 0, width: 16, height: 16 } });
  expect(presets.map(({ visible }) => visible)).toEqual([true, false]);
});

it("follows a tileset's object alignment, and turns a tile about its anchor", () => {
  expect(place('<object gid="1" x="8" y="20"/>', {}, tileset("", 'objectalignment="center"')).placed[0]).toMatchObject({
    x: 0,
    y: 20,
  });
  const { placed, presets } = place('<object gid="2147483649" x="8" y="8" width="32" height="16" rotation="90"/>');
  expect(placed[0]).toMatchObject({ x: 8, y: 8, width: 16, height: 32 });
  expect(presets[0].sprite).toMatchObject({ width: 32, height: 16, angle: -90, flipX: true, offset: { y: 8 } });
});

it("picks the preset by type, class, the tile's class or the name", () => {
  const body = '<object type="coin"/><object class="Beetle"/><object gid="1"/><object name="coin"/>';
  const { placed } = place(body, {}, tileset('<tile id="0" type="hero"/>'));
  expect(placed.map(({ name }) => name)).toEqual(["coin", "beetle", "hero", "coin"]);
});

it("keeps an object of an unknown class, tagged with it, and warns", () => {
  const { presets, said } = place('<object type="portal" width="8" height="8"/>');
  expect(presets[0].isA).toContain("portal");
  expect(said).toMatch(/no preset is named "portal"/);
});

it("takes what an object leaves out from its template, whose tileset is found from the template", () => {
  const files = {
    "levels/kit/bug.tx": `<template><tileset firstgid="7" source="set.tsj"/><object type="beetle" gid="8" width="20" height="10">${properties({ speed: 5, direction: "right" })}</object></template>`,
    "levels/kit/set.tsj": JSON.stringify({
      tilewidth: 16,
      tileheight: 16,
      image: "../../assets/t.png",
      imagewidth: 64,
      imageheight: 16,
    }),
  };
  const { placed, presets } = place(
    `<object template="kit/bug.tx" x="4" y="48" width="30">${properties({ speed: 9 })}</object>`,
    files,
  );
  expect(placed[0]).toMatchObject({ name: "beetle", x: 4, y: 0, width: 30, height: 10 });
  expect(componentOf(presets[0], "Patrol")).toMatchObject({ speed: 9, direction: "right" });
  expect(presets[0].sprite.crop.x).toBe(16);
});

describe("custom properties", () => {
  const beetle = (values) =>
    place(`<object type="beetle">${properties(values)}</object><object type="beetle" x="30"/>`);

  it("reach a component's field, and only for that object", () => {
    const { presets } = beetle({
      Speed: 70,
      turn_at_edges: false,
      gravityScale: 2,
      "Health.health": 3,
      isA: "a, b",
      "velocity.x": 4,
    });
    expect(componentOf(presets[0], "Patrol")).toMatchObject({ speed: 70, turnAtEdges: false });
    expect(componentOf(presets[0], "Body").gravityScale).toBe(2);
    expect(componentOf(presets[0], "Health").health).toBe(3);
    expect(presets[0].isA).toEqual(expect.arrayContaining(["a", "b"]));
    expect(componentOf(presets[1], "Patrol").speed).toBe(30);
  });

  it("may be a Tiled class, or JSON", () => {
    const nested = `<property name="Patrol" type="class"><properties><property name="speed" type="int" value="8"/></properties></property>`;
    const rule = `<property name="onCollide">{"actions": "destroy"}</property>`;
    const { presets } = place(`<object type="beetle"><properties>${nested}${rule}</properties></object>`);
    expect(componentOf(presets[0], "Patrol").speed).toBe(8);
    expect(presets[0].onCollide).toMatchObject([{ actions: [{ action: "destroy" }] }]);
  });

  it("earn a warning where they match nothing or do not fit", () => {
    const { said, presets } = beetle({ mood: "calm", direction: "north", constructor: 1 });
    expect(said).toMatch(/"mood" of "beetle" matches no field/);
    expect(said).toMatch(/"direction" cannot be "north"/);
    expect(componentOf(presets[0], "Patrol").direction).toBe("left");
  });

  it("make a polyline a lift's route", () => {
    const pointer = '<properties><property name="points" type="object" value="2"/></properties>';
    const route = '<object id="2" x="5" y="40"><polyline points="0,0 0,-30"/></object>';
    const { game, said } = place(`<object id="1" type="lift" y="40" width="16" height="8">${pointer}</object>${route}`);
    expect(find(play(game, 60).at(-1), "lift").y).toBeCloseTo(30);
    expect(said).not.toMatch(/not supported/);
  });

  it("of the map are the level's settings", () => {
    const { level } = loadMap(tmx(properties({ name: "Caves", gravity: 100 }), 'backgroundcolor="#80102030"'));
    expect(level).toMatchObject({ id: "one", name: "Caves", gravity: 100, backgroundColor: "#102030" });
  });
});

it("makes the rectangles of a collision layer solid", () => {
  const floor = objects('<object y="40" width="64" height="8"/>', 'name="Collision"');
  const { game } = loadMap(tmx(floor + objects('<object type="hero" x="20" y="10"/>')));
  expect(find(play(game, 40).at(-1), "hero")).toMatchObject({ x: 14, y: 8, grounded: true });
});

it("reads an old map: a doctype, no ids, and no size for its tile object", () => {
  const old = tmx(tileset() + objects('<object gid="1" y="48"/><object gid="2" x="16" y="48"/>'));
  const { level } = loadMap(old.replace("<map", '<!DOCTYPE map SYSTEM "map.dtd">\n<map'));
  expect(level.objects).toMatchObject([0, 16].map((x) => ({ x, y: 0, width: 16, height: 16 })));
});

it("takes null for not set, as other tools write it", () => {
  const layers = [{ type: "objectgroup", name: null, objects: [{ type: null, name: "coin", properties: null }] }];
  const { level } = loadMap({ width: 1, height: 1, tilewidth: 8, tileheight: 8, layers }, "one.tmj");
  expect(level.objects[0].name).toBe("coin");
});

it("loads objects that share an id property, and does not guess at broken JSON", () => {
  const thing = (x) => `<object type="coin" x="${x}">${properties({ id: 7, velocity: '{"x": 5, "y"' })}</object>`;
  const { placed, said } = place(thing(0) + thing(20));
  expect(placed.map(({ velocity }) => velocity)).toEqual([undefined, undefined]);
  expect(said).toMatch(/"velocity" cannot be/);
});
