import { expect, test } from "vitest";
import { z } from "zod";
import { loadGame } from "../../../server/content/load/load.ts";
import { defineAction } from "../../../shared/actions/define.ts";
import { defineComponent } from "../../../shared/components/define.ts";
import { added } from "../../../shared/schema/added.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { scratch } from "../storage/replays/rounds.ts";

/** The version of one game, in an engine whose component and action have some more fields. */
function versionWith(more, typed = {}) {
  const fields = { size: z.number().default(1), ...more };
  const plugin = {
    components: [defineComponent({ type: "LampComponent", description: "", fields })],
    actions: [defineAction({ action: "glow", description: "", fields })],
  };
  const glowLater = { type: "TimerComponent", actions: { action: "branch", actions: { action: "glow", ...typed } } };
  const folder = scratch({
    "lamps/meta.json": {},
    "lamps/objects/all.json": [{ name: "lamp", components: ["LampComponent", glowLater] }],
    "lamps/levels/one.json": { objects: [{ name: "lamp", components: { type: "LampComponent", size: 2 } }] },
  });
  return loadGame(`${folder}/lamps`, createEngine([plugin])).loaded.version;
}

test("an added field changes a game's version only where the game sets it", () => {
  const more = { tint: added(z.array(z.number()).default([1, 2])) };
  const before = versionWith({});
  expect(versionWith(more)).toBe(before);
  expect(versionWith(more, { tint: [3] })).not.toBe(before);
  expect(versionWith({ tint: z.number().default(1) })).not.toBe(before);
});
