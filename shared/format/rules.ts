import { z } from "zod";
import { guard } from "../schema/conditions.ts";
import { actions, inputName, seconds, signalName, tags } from "../schema/fields.ts";

const ruleFields = {
  id: z.string().optional().describe("Lets a preset that extends this one, or a level, change or remove the rule."),
  if: guard,
  actions: actions.describe("What happens, in order."),
};

export const rule = z.strictObject(ruleFields);
export type Rule = z.output<typeof rule>;

export const side = z.enum(["left", "right", "top", "bottom"]);
export type Side = z.output<typeof side>;

export const collisionRule = z.strictObject({
  ...ruleFields,
  with: tags.optional().describe("Names or tags of the other object. Default: anything."),
  sides: z.array(side).optional().describe("The owner's sides, so `bottom` means that it landed. Default: any."),
  when: z
    .enum(["enter", "stay", "exit"])
    .default("enter")
    .describe("As contact starts, each tick of it, or as it ends."),
});
export type CollisionRule = z.output<typeof collisionRule>;

export const signalRule = z.strictObject({
  ...ruleFields,
  signal: signalName.describe("The name that a `signal` action sends."),
});

export const inputRule = z.strictObject({
  ...ruleFields,
  input: inputName.describe("An input action: a built-in one, or a new name that `keys.json` gives a key."),
  when: z.enum(["press", "hold", "release"]).default("press").describe("`hold` runs each tick that it is down."),
  cooldown: seconds.default(0).describe("The least time between two runs."),
});
