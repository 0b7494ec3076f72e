import { expect, it } from "vitest";
import { layer, loadMap, objects, PRESETS, properties, tileset, tmx, VERSION_2 } from "./drawing.ts";

const TRIANGLE = '<polygon points="0,16 16,0 16,16"/>';
const TILES = tileset(`
  <tile id="1"><objectgroup><object x="0" y="0">${TRIANGLE}</object></objectgroup></tile>
  <tile id="2"><objectgroup><object x="3" y="3" width="9" height="9"/></objectgroup></tile>
  <tile id="3" type="Ramp"/>
  <tile id="4" type="Gem"><objectgroup><object x="3" y="3" width="9" height="9"/></objectgroup></tile>`);
/** A layer with one tile, in the second cell of its second row. */
const one = (tile, name, inner = "") => layer(`0,0,0,0, 0,${tile},0,0, 0,0,0,0`, `name="${name}"`, inner);
const hill = (x) => objects(`<object x="${x}" y="16">${TRIANGLE}</object>`, 'name="Collision"');

function warningsOf(body, preset = []) {
  const files = { ...VERSION_2, "objects/all.json": JSON.stringify(PRESETS.concat(preset)) };
  return loadMap(tmx(TILES + body), "one.tmx", files)
    .said.split("\n")
    .filter((line) => line.startsWith("layer"));
}

it.each([
  [one(1, "Platforms") + one(2, "Hills"), /^layer "Platforms": .* cover the slopes of layer "Hills"/],
  [one(1, "Platforms") + hill(16), /^layer "Platforms": .* cover the slopes of layer "Collision"/],
  [one(4, "Walls"), /"Ramp" is a full block.*{"name": "Ramp", "solid": true, "slope": "right"}/],
  [one(3, "Coins"), /^layer "Coins": .* walls.*"isA": "layer:Coins"/],
  [one(3, "Spikes"), /"isA": "layer:Spikes"/],
  [one(5, "Things"), /add a preset named "Gem"/],
])("warns of a block that was meant as something else: %#", (body, message) => {
  expect(warningsOf(body)).toEqual([expect.stringMatching(message)]);
});

it.each([
  [one(1, "Platforms") + hill(32)],
  [one(1, "Platforms Decor") + hill(16)],
  [one(1, "Platforms", properties({ solid: false })) + hill(16)],
  [one(4, "Walls"), { name: "Ramp", solid: true, slope: "right" }],
  [one(3, "Coins"), { name: "gold", isA: "layer:Coins" }],
  [one(3, "Coins", properties({ solid: true }))],
  [one(5, "Things"), { name: "Gem" }],
])("says nothing once the map or the game is clear: %#", (body, preset = []) => {
  expect(warningsOf(body, preset)).toEqual([]);
});
