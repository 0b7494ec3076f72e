import { z } from "zod";
import { speed } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Body = defineComponent({
  type: "BodyComponent",
  description: "Falls, and is stopped by solids.",
  moves: "body",
  fields: {
    gravityScale: z.number().default(1).describe("A multiple of the level's gravity."),
    maxFallSpeed: speed.default(1000).describe("Units a second."),
    pushable: z.boolean().default(false).describe("Other bodies push it along, if it is solid to them."),
    friction: speed.default(0).describe("Speed lost each second while it slides on the ground, or with no gravity."),
  },
});
