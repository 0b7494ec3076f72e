import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { convertOoga } from "../../../../server/tools/import/ooga/convert.ts";
import { find, play } from "../../content/maps/drawing.ts";
import { scratch, written } from "./scratch.ts";

const box = (name, fields = {}) => ({ name, width: "20", height: 20, ...fields });
const on = (other, action, payload?, positions?) => ({ with: [other], positions, actions: [{ action, payload }] });
const MAPPINGS = [
  { input: "east", action: "MoveRight" },
  { input: "west", action: "MoveLeft" },
  { input: "hop", action: "Jump" },
  { input: "fire", action: "SpawnObject", payload: "dart,25,5,0.5" },
];
const frog = (components = [], onCollide = []) =>
  box("frog", {
    imageID: "frog",
    components: [
      { type: "PlayerComponent", actionMappings: MAPPINGS },
      { type: "MovementComponent", maxSpeed: "120", jumpHeight: 150, jumpTime: 0.5, gravAccel: 10 },
      ...components,
    ],
    onCollide: [on("floor", "blocked_bottom", undefined, ["bottom"]), ...onCollide],
  });
const SCENERY = [
  { name: "floor", width: 2000, height: 10 },
  box("dart", { velocity: { x: 300 }, onCollide: [on("fly", "change_score", { whose: "frog", amount: "50" })] }),
];

function importOoga(presets, placed = [], files = {}) {
  const objects = [{ name: "frog", x: 0, y: 10 }, { name: "floor", x: -500, y: 0 }, ...placed];
  return written(
    convertOoga(scratch({ "objects/all.json": [...SCENERY, ...presets], "levels/level1.json": { objects }, ...files })),
  );
}

it("keeps the walking speed and the height that a jump really reaches", () => {
  const trace = play(importOoga([frog()]).game, 70, [{ tick: 10, press: ["right", "jump"] }]).map((state) =>
    find(state, "frog"),
  );
  expect(trace.at(-1).x).toBeCloseTo(120);
  // It leaves at 300 under a gravity of 600.
  expect(Math.max(...trace.map(({ y }) => y)) - 10).toBeCloseTo(75, 1);
});

it("credits the player who fired, and wins when no enemy is left", () => {
  const wins = { type: "WinComponent", winConds: [{ condition: "enemy", operator: "equal", threshold: 0, win: true }] };
  const fly = box("fly", { components: [{ type: "HateComponent" }], onCollide: [on("dart", "destroy_object")] });
  const { game } = importOoga([frog([wins]), fly], [{ name: "fly", x: 200, y: 10 }]);
  const end = play(game, 120, [{ tick: 5, player: 1, press: "fire" }], { players: 2 }).at(-1);
  expect(end).toMatchObject({ status: "won", players: [{ score: 0 }, { score: 50 }] });
});

it("stops a body only at what it has a rule with", () => {
  const placed = [
    { name: "bush", x: 40, y: 10 },
    { name: "rock", x: 100, y: 10 },
  ];
  const { game } = importOoga([frog(), box("bush"), box("rock", { onCollide: [on("frog", "blocked_left")] })], placed);
  expect(find(play(game, 90, [{ tick: 0, press: "right" }]).at(-1), "frog").x).toBe(80);
});

it("runs a movement sequence", () => {
  const steps = {
    type: "MovementSequenceComponent",
    actionSequence: [{ action: "move_left" }, { action: "stand_still" }],
    actionTime: [0.5, 5],
  };
  const { game } = importOoga(
    [frog(), box("bat", { components: [{ type: "MovementComponent", gravAccel: 0 }, steps] })],
    [{ name: "bat", x: 300, y: 99 }],
  );
  const bat = find(play(game, 90).at(-1), "bat");
  expect([bat.x, bat.y]).toEqual([expect.closeTo(250), 99]);
});

it("lets an enemy hurt a near player, who loses with no health and can strike back", () => {
  const loses = { type: "WinComponent", winConds: [{ condition: "health", operator: "lt", threshold: 1, win: false }] };
  const armed = frog([
    { type: "HealthComponent", health: 10 },
    { type: "WeaponComponent", payLoad: -5, attackRange: 50 },
    loses,
  ]);
  const wasp = box("wasp", {
    components: [
      { type: "HateComponent", range: 50, damage: -4, frequency: 20 },
      { type: "HealthComponent", health: 5 },
    ],
  });
  const { game } = importOoga([armed, wasp], [{ name: "wasp", x: 45, y: 10 }]);
  expect(play(game, 120).at(-1).status).toBe("lost");
  const fought = play(game, 120, [{ tick: 0, press: "attack" }]).at(-1);
  expect([fought.status, find(fought, "wasp")]).toEqual(["playing", undefined]);
});

it("converts keys, images and the order of levels", () => {
  const files = {
    "view.json": { key_maps: { west: "Left", east: "Open Bracket", hop: "W", fire: "Space" }, stats: ["Points"] },
    "images.json": { frog: "frog.png" },
    "images/Frog.PNG": "pixels",
    "config.json": { startLevel: "level2" },
    "levels/level2.json": {},
    "levels/level10.json": {},
  };
  const { game, assets } = importOoga([frog()], [], files);
  expect(game.keys).toMatchObject({
    ArrowLeft: "left",
    BracketLeft: "right",
    KeyW: "jump",
    Space: "fire",
    "pad:a": "jump",
  });
  expect(readFileSync(assets.get("assets/frog.png"), "utf8")).toBe("pixels");
  expect(game.levels.map(({ id }) => id)).toEqual(["level2", "level10", "level1"]);
});

it("lists what it could not carry over, and the game still loads", () => {
  const { said } = importOoga([frog([{ type: "CapeComponent" }], [on("floor", "sing")])], [{ name: "ghost" }]);
  for (const name of ["CapeComponent", "sing", "ghost", 'image "frog"']) expect(said).toContain(name);
});

it("refuses a folder with no levels, and names a value that is no number", () => {
  expect(() => convertOoga(scratch({ "config.json": "" }))).toThrow(/has no levels/);
  expect(() => importOoga([box("frog", { width: "wide" })])).toThrow(/objects\/all.json 2.width/);
});

it("does not take a Romp game for an ooga one", () => {
  expect(() => convertOoga(scratch({ "levels/one.json": {}, "assets/a.svg": "" }))).toThrow(/is a Romp game already/);
});

it("a character that starts as RUNNING runs until it is steered", () => {
  const runner = frog();
  runner.components[1].horizontalStatus = "RUNNING";
  const inputs = [
    { tick: 30, press: "left" },
    { tick: 40, release: "left" },
  ];
  const trace = play(importOoga([runner]).game, 60, inputs).map((state) => find(state, "frog").x);
  expect([trace[29], trace[39], trace[59]].map(Math.round)).toEqual([60, 40, 40]);
});
