import { expect, test } from "vitest";
import { Transcript } from "../../../server/authoring/dev/transcript.ts";
import { play } from "../../../server/tools/headless/playtest.ts";
import { script } from "../../../shared/format/playtest.ts";
import { AIM_BITS, decodeAim, encodeAim } from "../../../shared/input/aim.ts";
import { Buttons } from "../../../shared/input/buttons.ts";
import { InputBatcher } from "../../../shared/protocol/input.ts";
import { hero, scene, sceneGame } from "../../support/scene.ts";

const level = (aim, more = {}) => ({
  config: { gravity: 0 },
  presets: [{ name: "shot", width: 2, height: 2, components: "ProjectileComponent" }],
  objects: [
    hero(
      { topDown: true },
      { components: [{ type: "ShooterComponent", projectile: "shot", speed: 100, aim }], ...more },
    ),
  ],
});

test.each([
  [0, 0],
  [359.6, 0],
  [-90, 270],
  [725, 5],
])("an angle of %d travels as %d", (degrees, sent) => {
  expect(decodeAim(encodeAim(degrees) | 5)).toBe(sent);
});

test.each([
  [undefined, 100, 0],
  [120, -50, 86.6],
  [270, 0, -100],
])("with the pointer at %s a shot flies at %d, %d", (degrees, x, y) => {
  const s = scene(level("pointer"));
  if (degrees !== undefined) s.world.players[0].inputs[0] = encodeAim(degrees);
  s.tap("attack");
  expect(s.get("shot").velocity).toEqual({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) });
});

test("only a level that has pointer aim, or can give it, sends an angle", () => {
  const sent = ({ world }) => {
    const buttons = new Buttons(world.actions, world.pointerInputs);
    buttons.aim(45);
    return buttons.sample() & AIM_BITS;
  };
  const onSpawn = { actions: { action: "modify", component: "ShooterComponent", set: { aim: "pointer" } } };
  const levels = [level("facing"), level("pointer"), level("facing", { onSpawn })];
  expect(levels.map((each) => sent(scene(each)))).toEqual([0, encodeAim(45), encodeAim(45)]);
});

test("a moving pointer sends no more messages than a still one", () => {
  const batcher = new InputBatcher(0, 0, true);
  const messages = Array.from({ length: 60 }, (_, degrees) => {
    batcher.add(encodeAim(degrees));
    return batcher.flush(0);
  });
  expect(messages.filter(Boolean)).toHaveLength(20);
});

test("a playtest aims, and is recorded with its angles", () => {
  const { engine, game } = sceneGame(level("pointer"));
  const inputs = script.parse([
    { tick: 2, aim: 90 },
    { tick: 4, press: ["attack"] },
    { tick: 6, release: ["attack"], aim: 200 },
  ]);
  const transcript = new Transcript();
  const run = { players: 1, seed: 1, ticks: 10, inputs };
  const world = [...play(engine, game, game.levels[0], run, (each) => transcript.ticking(each))].at(-1);
  expect(world.vy[world.dynamics.items[1]]).toBeCloseTo(100);
  expect(transcript.inputs).toEqual(inputs);
});
