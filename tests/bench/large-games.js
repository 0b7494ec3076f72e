// Games at and past the limits, as their files.
import { deflateSync } from "node:zlib";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const bump = { onCollide: { with: "beetle", actions: "turn" } };
const PRESETS = [
  { name: "ground", solid: true },
  { name: "hero", components: "PlayerComponent" },
  { name: "beetle", components: "PatrolComponent", ...bump },
  { name: "trap", onCollide: { with: "trap", when: "stay", actions: { action: "change_counter", name: "n" } } },
];

const game = ({ objects = [], ...level }, presets = []) => ({
  "objects/all.json": [...PRESETS, ...presets],
  "levels/one.json": { timeLimit: 999, ...level, objects: [{ name: "hero", x: 0, y: 40_000 }, ...objects] },
});
const spread = (count, more = () => ({})) =>
  range(count, (i) => ({ name: "ground", x: (i % 1000) * 32, y: Math.floor(i / 1000) * 32, ...more(i) }));
const tiles = (columns, rows) =>
  game({ tiles: { legend: { "#": "ground" }, rows: Array(rows).fill("#".repeat(columns)) } });

function patrols(speedOf) {
  const floors = range(10, (i) => ({ name: "ground", x: -100, y: 32 * i - 8, width: 33_000, height: 8 }));
  const beetles = spread(10_000, (i) => ({
    name: "beetle",
    components: { type: "PatrolComponent", speed: speedOf(i) },
  }));
  return game({ objects: [...floors, ...beetles] });
}

function zippedMap(side) {
  const data = deflateSync(new Uint32Array(side * side).fill(1)).toString("base64");
  const tileset = {
    firstgid: 1,
    name: "art",
    image: "art.svg",
    imagewidth: 16,
    imageheight: 16,
    tilecount: 1,
    columns: 1,
  };
  const size = { width: side, height: side };
  const layers = [{ type: "tilelayer", name: "collision", ...size, encoding: "base64", compression: "zlib", data }];
  const cell = { tilewidth: 16, tileheight: 16 };
  return {
    "objects/all.json": [{ name: "player", components: "PlayerComponent" }],
    "levels/art.svg": "<svg/>",
    "levels/one.tmj": { orientation: "orthogonal", ...size, ...cell, tilesets: [{ ...tileset, ...cell }], layers },
  };
}

export const LARGE_GAMES = {
  "10,000 patrols with one speed": () => patrols(() => 25),
  "10,000 patrols, each with its own speed": () => patrols((i) => 24.5 + i / 10_000),
  "500 objects on one spot, each with a rule": () => game({ objects: range(500, () => ({ name: "trap" })) }),
  "400,000 tiles": () => tiles(2000, 200),
  "4,000,000 tiles": () => tiles(2000, 2000),
  "A zlib map of 1990 × 1990 cells": () => zippedMap(1990),
  "500,000 objects": () => game({ objects: spread(499_999) }),
  "500,000 moving objects": () => game({ objects: spread(499_999, () => ({ name: "beetle" })) }),
  "50,000 variants": () => game({ objects: spread(50_000, (i) => ({ name: "beetle", depth: i + 1 })) }),
  "500,001 objects": () => game({ objects: spread(500_000) }),
  "3,000 misspelt names among 3,000 presets": () =>
    game(
      { objects: spread(3000, (i) => ({ name: `some-monstr-${i}` })) },
      range(3000, (i) => ({ name: `some-monster-${i}` })),
    ),
};
