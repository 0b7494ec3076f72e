import { z } from "zod";
import { guard } from "../schema/conditions.ts";
import { actions, seconds } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

const step = z.strictObject({
  actions: actions.default([]).describe("Run as the step starts."),
  wait: seconds.default(0).describe("How long the step lasts; at least one tick."),
  randomWait: seconds.default(0).describe("Up to this much more, at random."),
  until: guard.describe("After the wait, the step goes on until all of these hold."),
});

export const Sequence = defineComponent({
  type: "SequenceComponent",
  description: "Runs steps one after another: a boss's pattern, or the waves of a level.",
  fields: {
    steps: z.array(step).min(1).describe("In order."),
    loop: z.boolean().default(true).describe("Starts again after the last step."),
  },
  state: () => ({ step: -1, endsAt: 0 }),
});
