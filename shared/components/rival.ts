import { z } from "zod";
import { guard } from "../schema/conditions.ts";
import { expression, inputName, target } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

const coordinate = z.union([z.number(), expression]).optional();

const tactic = z.strictObject({
  target: target.optional().describe("The nearest of these is `other`. With none alive, the tactic is skipped."),
  if: guard,
  x: coordinate.describe("Where to take its left edge. Default: centred on `other`, or with no target where it is."),
  y: coordinate.describe("Where to take its bottom edge, likewise."),
  press: z.array(inputName).default([]).describe("Input actions to press on the way. Skill sets how often it does."),
});
export type Tactic = z.output<typeof tactic>;

export const Rival = defineComponent({
  type: "RivalComponent",
  description: "Tells a computer player how to play this character. It does nothing while a person plays it.",
  fields: {
    tactics: z
      .array(tactic)
      .min(1)
      .describe("At each decision it follows the first that applies. With none, it fights the nearest opponent."),
    pathfind: z
      .boolean()
      .default(false)
      .describe("Top-down: it finds its way round walls, and passes over a target or a place that it cannot reach."),
  },
  state: () => ({ hasTactic: 0, toX: 0, toY: 0 }),
});
