import { z } from "zod";
import { counterName, expression, roles, tagName, target } from "./fields.ts";

const measureFields = {
  measure: z
    .enum(["score", "health", "lives", "time", "timeLeft", "count", "counter", "players", "random"])
    .describe(
      "What is read. `time` and `timeLeft` are in seconds, `count` is how many objects with `tag` are alive, " +
        "and `random` is a new number from 0 to 1 each time.",
    ),
  tag: tagName.optional().describe("For `count`: the name or tag to count."),
  name: counterName.optional().describe("For `counter`: its name. One that is not declared starts at 0."),
  of: target
    .optional()
    .describe(
      "Whose score, health, lives or counter. Left out, `health` is the owner's, `score` and `lives` are the " +
        "acting player's (or everyone's, added up), and `counter` is the level's, or as it is declared.",
    ),
};
export type Measure = z.output<z.ZodObject<typeof measureFields>>;

/** The field that a measure cannot do without. */
export const NEEDED_BY_MEASURE: Partial<Record<string, "tag" | "name">> = { count: "tag", counter: "name" };

export const LIMITS = ["atLeast", "equals", "atMost", "above", "below"] as const;

function isComplete(value: Partial<Measure>, context: z.RefinementCtx): void {
  const needed = NEEDED_BY_MEASURE[value.measure ?? ""];
  if (needed && value[needed] === undefined) context.addIssue(`the measure "${value.measure}" needs a "${needed}"`);
}

export const comparison = z
  .strictObject({
    ...measureFields,
    equals: z.number().optional().describe("Holds at exactly this value."),
    atLeast: z.number().optional().describe("Holds at this value or more."),
    atMost: z.number().optional().describe("Holds at this value or less."),
    above: z.number().optional().describe("Holds over this value."),
    below: z.number().optional().describe("Holds under this value."),
  })
  .superRefine(isComplete)
  .refine(
    (value) => LIMITS.some((limit) => value[limit] !== undefined),
    'a condition needs one of "equals", "atLeast", "atMost", "above" or "below"',
  )
  .register(roles, { role: "condition" });
export type Comparison = z.output<typeof comparison>;

export const condition = z.union([comparison, expression]);
export type Condition = z.output<typeof condition>;

export const guard = z.array(condition).default([]).describe("Conditions that must all hold.");

/** One value on the HUD. A bare string is its `measure`. */
export const stat = z
  .strictObject({
    ...measureFields,
    measure: measureFields.measure.optional().describe(measureFields.measure.description ?? ""),
    value: expression.optional().describe("Shown in place of a `measure`."),
    label: z.string().optional().describe("Shown beside the value, translated by the game's locale files."),
    total: z
      .union([z.number().positive(), tagName])
      .optional()
      .describe('Shows "2 of 3", in the results too: a number, or a name or tag to count among the placed objects.'),
    style: z.enum(["number", "hearts", "bar", "clock"]).optional().describe("Default: what suits the measure."),
  })
  .superRefine(isComplete)
  .refine(
    ({ measure, value }) => (measure === undefined) !== (value === undefined),
    'a stat needs one of "measure" and "value"',
  );
export type Stat = z.output<typeof stat>;
