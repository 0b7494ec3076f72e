import { z } from "zod";
import { ORIGIN, speed, vector } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Zone = defineComponent({
  type: "ZoneComponent",
  description: "Changes how the bodies in it or on it move: water, mud, ice and fans.",
  fields: {
    gravityScale: z.number().default(1).describe("A multiple of their gravity. Below 0 they float up."),
    maxFallSpeed: speed.optional().describe("The fastest that they fall. Default: their own."),
    speedScale: z.number().min(0).max(100).default(1).describe("A multiple of how fast they walk, roll or fly."),
    grip: z
      .number()
      .min(0)
      .max(1)
      .default(1)
      .describe("The share that is left of their acceleration, grip and friction. Ice is about 0.1."),
    wind: vector.default(ORIGIN).describe("Units a second at which it carries them along."),
    swim: z.boolean().default(false).describe("A character can jump in it again and again."),
  },
});
