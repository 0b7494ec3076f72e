import { expect, test } from "vitest";
import { count, scene } from "../../../support/scene.ts";
import { onAttack } from "./setups.ts";

test.each([
  [false, { health: 5, walkSpeed: 120, width: 12, later: 0, returnsAs: "hero" }],
  [true, { health: 1, walkSpeed: 10, width: 20, later: 1, returnsAs: "knight" }],
])("with keep %s", (keep, expected) => {
  const health = (health) => [{ type: "HealthComponent", health }];
  const knight = {
    name: "knight",
    extends: "hero",
    components: health(5),
    onInput: { input: "dash", actions: "destroy" },
  };
  const actions = [
    { action: "change_health", amount: -2 },
    { action: "modify", component: "Player", set: { walkSpeed: 10 } },
    { action: "modify", set: { width: 20 } },
    { action: "after", seconds: 0.1, actions: count("later") },
    { action: "replace", name: "knight", keep },
  ];
  const s = scene(onAttack(actions, { presets: [knight], fields: { components: health(3) } }));
  s.tap("attack");
  s.run(10);
  const { width, components } = s.get("knight");
  const kept = { health: s.health("knight"), walkSpeed: components.PlayerComponent.walkSpeed, width };
  s.tap("dash");
  s.run(60);
  expect({ ...kept, later: s.count("later"), returnsAs: (s.get("knight") ?? s.get("hero")).name }).toEqual(expected);
});

test("two who swap roles as they touch swap once", () => {
  const become = (name, target) => ({ action: "replace", name, target, keep: true });
  const runner = { name: "runner", components: "PlayerComponent", onInput: { input: "attack", actions: become("it") } };
  const swap = { with: "runner", actions: [become("it", "other"), become("runner"), count("swaps")] };
  const presets = [runner, { name: "it", extends: "runner", onCollide: swap }];
  const s = scene({ players: 2, config: { gravity: 0 }, presets, objects: [{ name: "runner" }] });
  s.tap("attack");
  s.run(60);
  expect([s.count("swaps"), s.get("it").player]).toEqual([1, 1]);
});
