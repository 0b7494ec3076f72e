import { z } from "zod";
import { speed } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Patrol = defineComponent({
  type: "PatrolComponent",
  description: "Walks to and fro, turning at walls.",
  moves: "body",
  fields: {
    speed: speed.default(30).describe("Units a second."),
    direction: z
      .enum(["left", "right"])
      .default("left")
      .describe("The way that it sets off, or that `modify` turns it."),
    turnAtEdges: z.boolean().default(true).describe("Turns rather than walk off a ledge."),
    hopHeight: z
      .number()
      .min(0)
      .default(0)
      .describe("Above 0, it jumps this high whenever it lands, and may jump off an edge."),
  },
});
