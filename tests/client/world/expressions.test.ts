import { expect, test } from "vitest";
import { phrases } from "../../../client/play/hud/signs.ts";
import { overTheLine } from "../../support/line.ts";
import { count, FLOOR, hero } from "../../support/scene.ts";

const config = { counters: { gold: { per: "player", start: 2 } } };

/** Frames from a press of `dash` until the hero rises, and how far the server then had to move it. */
function launch(height) {
  const onInput = { input: "dash", if: "gold > 1 and touching(self, 'ground')", actions: { action: "launch", height } };
  const s = overTheLine({ config, objects: [FLOOR, hero({}, { onInput })] }, {});
  const heights = [];
  s.me.view.buttons.set("dash", true);
  s.pass(1500, () => heights.push(s.me.view.focus.y));
  expect(Math.max(...heights)).toBeGreaterThan(20);
  return { frames: 1 + heights.findIndex((y) => y > 0), correction: s.me.view.correction.worst };
}

test("an expression is predicted, unless it draws on the generator", () => {
  expect(launch("gold * 20.5")).toEqual({ frames: 1, correction: 0 });
  expect(launch("40 + random()").frames).toBeGreaterThan(8);
});

test("a sign's values are its reader's, and fill in a translation", () => {
  const text = "{gold} of {self.price}, {random()} {nothing}";
  const onSpawn = { actions: { ...count("price"), amount: 1234.5, of: "self" } };
  const sign = { name: "ledge", x: 20, y: 0, components: { type: "SignComponent", text }, onSpawn };
  const s = overTheLine({ config, objects: [FLOOR, hero(), sign] }, {});
  s.pass(500);
  const host = {
    gameText: (typed) => (typed === text ? "{self.price}: {gold} {random()} {nothing}" : typed),
    bindings: () => ({}),
    language: () => "de",
  };
  const shown = phrases(text, host, s.me.view.signValues(text, 1));
  expect(shown.map((phrase) => phrase.text).join("")).toBe("1.234,5: 2 … {nothing}");
});
