import { expect, test } from "vitest";
import { effectOf } from "../../../shared/simulation/world/effect-events.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

function effectsOver(s, ticks) {
  const effects = [];
  s.run(ticks, () => effects.push(...s.world.effects.toArray().map(effectOf)));
  return effects;
}

test.each([
  [true, [{ action: "knockout", seat: 0, by: 1 }]],
  [false, []],
])("with knockouts %s, the notices of a kill are %j", (knockouts, notices) => {
  const melee = { type: "MeleeComponent", damage: 1000, facingOnly: false };
  const s = scene({
    players: 2,
    config: { mode: "versus", feedback: { knockouts } },
    objects: [FLOOR, hero({}, { components: ["HealthComponent", melee] })],
  });
  s.press("attack", 1);
  expect(effectsOver(s, 20)).toMatchObject(notices);
});

test("a fall is nobody's knockout", () => {
  const level = { bounds: { width: 100, height: 100 } };
  const s = scene({ config: { respawnDelay: 10, feedback: { knockouts: true } }, level, objects: [hero()] });
  expect(effectsOver(s, 120)).toMatchObject([{ action: "knockout", seat: 0, by: -1 }]);
});

test("an action that takes a hold says once who used it, and other actions say nothing", () => {
  const s = scene({ players: 2, config: { feedback: { holds: "jump" } }, objects: [FLOOR, hero()] });
  s.press("right", 0);
  s.press("jump", 1);
  expect(effectsOver(s, 10)).toMatchObject([{ action: "held", seat: 1, input: "jump" }]);
});
