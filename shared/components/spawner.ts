import { z } from "zod";
import { guard } from "../schema/conditions.ts";
import { ORIGIN, presetName, seconds, vector } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Spawner = defineComponent({
  type: "SpawnerComponent",
  description: "Makes objects at intervals, up to a cap.",
  fields: {
    name: z.array(presetName).min(1).describe("The preset, or several to pick from at random."),
    every: seconds.default(2).describe("The wait before each one."),
    maxAlive: z.int().min(0).default(5).describe("It waits while this many of its objects are alive."),
    total: z.int().min(0).optional().describe("It stops after this many. Default: never."),
    offset: vector.default(ORIGIN).describe("From the owner's bottom-left corner."),
    scatter: vector.default(ORIGIN).describe("Up to this much is added to the offset, at random."),
    velocity: vector.optional().describe("Default: the preset's."),
    if: guard.describe("It waits until all of these hold."),
  },
  state: () => ({ waited: 0, alive: 0, made: 0 }),
});
