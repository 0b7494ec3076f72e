import { expect, test } from "vitest";
import { defineAction } from "../../../shared/actions/define.ts";
import { defineComponent } from "../../../shared/components/define.ts";
import { missingPlugins, pluginAdditions } from "../../../shared/room/recording/plugins.ts";
import { BUILT_IN, createEngine } from "../../../shared/simulation/engine/engine.ts";
import { overTheLine } from "../../support/line.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

/** A plugin whose action counts its runs. */
function pluginWith(action) {
  const type = defineAction({ action, description: "" });
  const setup = ({ world, addAction }) =>
    addAction(type, () => world.counters.set("runs", (world.counters.get("runs") ?? 0) + 1));
  return { actions: [type], systems: [{ name: "mine", setup }] };
}

const using = (action) => ({
  plugins: [pluginWith(action)],
  objects: [FLOOR, hero({}, { onInput: { input: "attack", actions: [action, { action: "say", text: "done" }] } })],
});

test.each(["set_team", "setScore", "attach"])("a plugin's %s takes the place of the built-in action", (action) => {
  const s = scene(using(action));
  s.tap("attack");
  expect(s.count("runs")).toBe(1);
  expect(s.world.players[0]).toMatchObject({ team: "players", score: 0 });
});

test("a browser leaves that action to the server", () => {
  const { me, pass } = overTheLine(using("detach"), { roundTrip: 300 });
  me.view.buttons.set("attack", true);
  pass(100);
  expect(me.effects).toEqual([]);
  pass(400);
  expect(me.effects).toMatchObject([{ text: "done" }]);
});

test("a replay made with that plugin still asks for it", () => {
  const needed = pluginAdditions(createEngine([pluginWith("attach")]));
  expect(missingPlugins(createEngine(), needed)).toContain("action attach");
});

test.each(["LaterComponent", "later"])("a plugin's %s takes the place of the built-in component", (type) => {
  const [later, own] = ["LaterComponent", type].map((type) => defineComponent({ type, description: "", fields: {} }));
  const builtIn = { ...BUILT_IN, components: [...BUILT_IN.components, later] };
  expect(createEngine([{ components: [own] }], builtIn).components).toEqual([...BUILT_IN.components, own]);
});

test("the names of version 1 stay reserved", () => {
  expect(() => createEngine([pluginWith("teleport")])).toThrow('the action "teleport" is defined twice');
});
