import { z } from "zod";
import { added } from "../schema/added.ts";
import { speed } from "../schema/fields.ts";
import { type Component, defineComponent } from "./define.ts";

export const Body = defineComponent({
  type: "BodyComponent",
  description: "Falls, and is stopped by solids.",
  moves: "body",
  fields: {
    gravityScale: z.number().default(1).describe("A multiple of the level's gravity."),
    maxFallSpeed: speed.default(1000).describe("Units a second."),
    pushable: z.boolean().default(false).describe("Other bodies push it along, if it is solid to them."),
    friction: speed.default(0).describe("Speed lost each second while it slides on the ground, or with no gravity."),
    bounce: added(
      z
        .number()
        .min(0)
        .max(2)
        .default(0)
        .describe("The share of its speed into a surface that it keeps. Of two bodies, the greater counts."),
    ),
    mass: added(
      z.number().min(0).default(0).describe("Bodies that have one, and are solid to each other, trade momentum."),
    ),
    drag: added(z.number().min(0).max(1).default(0).describe("The share of its speed lost each second.")),
    axis: z.enum(["x", "y"]).optional().describe("Holds it to a rail: it moves only this way."),
  },
});

export type BodyPart = Component<typeof Body>;
