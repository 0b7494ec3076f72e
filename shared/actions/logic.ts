import { z } from "zod";
import { guard } from "../schema/conditions.ts";
import { actions, target } from "../schema/fields.ts";
import { defineAction } from "./define.ts";

const counter = {
  name: z.string().min(1).describe("The counter."),
  of: target
    .optional()
    .describe(
      "Whose it is: this object's player's, or with no player its own. Default: the level's, or as it is declared.",
    ),
};

export const ChangeCounter = defineAction({
  action: "change_counter",
  description: "Adds to a counter.",
  fields: { ...counter, amount: z.number().default(1).describe("Negative takes away.") },
});

export const SetCounter = defineAction({
  action: "set_counter",
  description: "Sets a counter.",
  fields: { ...counter, value: z.number().describe("Its new value.") },
});

export const Signal = defineAction({
  action: "signal",
  description: "Runs the `onSignal` rules that listen for a name, later in the same tick.",
  fields: {
    name: z.string().min(1).describe("The signal."),
    target: target.optional().describe("Who hears it. Default: everything."),
  },
});

export const Branch = defineAction({
  action: "branch",
  description: "Runs one list of actions or another.",
  fields: {
    if: guard,
    actions: actions.default([]).describe("When the conditions hold."),
    otherwise: actions.default([]).describe("When they do not."),
  },
});

export const Choose = defineAction({
  action: "choose",
  description: "Runs one action, picked at random.",
  fields: { actions: actions.min(1).describe("List one twice to make it twice as likely.") },
});
