import { z } from "zod";
import { guard } from "../schema/conditions.ts";
import { actions, seconds } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Timer = defineComponent({
  type: "TimerComponent",
  description: "Runs actions after a time, once or again and again.",
  fields: {
    seconds: seconds.default(1).describe("The wait."),
    repeat: z.boolean().default(true).describe("`false` runs once."),
    if: guard,
    actions: actions.default([]).describe("What happens."),
  },
  state: () => ({ waited: 0, done: 0 }),
});
