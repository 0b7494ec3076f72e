import { join } from "node:path";
import { expect, test } from "vitest";
import { spawnRomp, writeFiles } from "../../support/server.ts";

const right = [
  { tick: 0, player: 0, press: "right" },
  { tick: 30, release: "right" },
];
const folder = writeFiles({
  "game/meta.json": {},
  "game/objects/all.json": [
    { name: "ground", solid: true },
    {
      name: "hero",
      width: 12,
      components: [
        { type: "PlayerComponent", walkSpeed: 90 },
        { type: "HealthComponent", health: 3 },
      ],
    },
    { name: "flag", onCollide: { with: "hero", actions: { action: "win", target: "other" } } },
  ],
  "game/levels/sunny.json": {
    tiles: { size: 16, legend: { "#": "ground" }, rows: ["........", "########"] },
    objects: [
      { name: "hero", id: "one", x: 20, y: 16 },
      { name: "flag", x: 100, y: 16 },
    ],
  },
  "game/playtests/wins.json": { inputs: right[0] },
  "game/playtests/falls.json": { inputs: { tick: 0, press: "left" }, ticks: 150, expect: { minScore: 1 } },
  "right.json": right,
  "held.json": [right[0]],
  "second.json": [{ tick: 0, player: 1, press: "right" }],
});

async function romp(command, ...args) {
  const run = spawnRomp([
    command,
    join(folder, "game"),
    ...args.map((arg) => (arg.endsWith(".json") ? join(folder, arg) : arg)),
  ]);
  return { code: await run.exited, stdout: run.stdout, stderr: run.stderr };
}

test("simulate prints the level after its ticks, with every object but the tiles", async () => {
  const { code, stdout } = await romp("simulate", "--inputs", "right.json", "--json");
  const hero = {
    id: "one",
    name: "hero",
    player: 0,
    x: 65,
    y: 16,
    width: 12,
    height: 16,
    velocity: { x: 0, y: 0 },
    grounded: true,
  };
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    tick: 60,
    level: "sunny",
    status: "playing",
    hash: expect.stringMatching(/^[0-9a-f]{16}$/),
    players: [{ player: 0, score: 0 }],
    objects: [{ ...hero, components: { HealthComponent: { health: 3 } } }, { name: "flag" }],
  });
});

test("--trace prints a line after every tick, and stops when the level ends", async () => {
  const { stdout } = await romp("simulate", "--inputs", "held.json", "--ticks", "600", "--trace", "--json");
  const lines = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([lines.length, lines[0].tick, lines[0].objects[0].x, lines.at(-1).status]).toEqual([46, 1, 21.5, "won"]);
});

test.each([
  [["--level", "suny"], /Did you mean "sunny"/],
  [["--ticks", "lots"], /whole number/],
  [["--inputs", "second.json"], /--players 2/],
])("simulate %j is wrong usage", async (args, message) => {
  expect(await romp("simulate", "--json", ...args)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("romp test says which playtest failed, how, and where the player died", async () => {
  const { code, stdout } = await romp("test");
  expect(code).toBe(1);
  expect(stdout).toContain(
    'FAIL game/playtests/falls.json: expected "won", but the level was "playing" at tick 150; expected a score',
  );
  expect(stdout).toMatch(/player 0 first died at tick \d+, at x -\d+/);
  expect(stdout).toContain("ok   game/playtests/wins.json: won after 0.8 s");
});
