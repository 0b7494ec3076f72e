import { z } from "zod";
import { actions, inputName, seconds, speed, tags } from "../schema/fields.ts";

/** Who an attack can hurt. */
export const hitsField = tags.optional().describe("Names or tags that it can hurt. Default: all with health.");

/** What one hit does. */
export const hitFields = {
  damage: z.number().default(1).describe("Health taken. Negative heals."),
  knockback: speed.default(0).describe("How fast a body that is hurt is thrown back."),
  criticalChance: z.number().min(0).max(1).default(0).describe("The share of hits that are critical, from 0 to 1."),
  criticalMultiplier: z.number().min(0).default(2).describe("How much more a critical hit does."),
  hits: hitsField,
  onHit: actions.default([]).describe("Run for each hit, with the victim as `other`."),
};
export type Hit = z.output<z.ZodObject<typeof hitFields>>;

/** When a weapon is used. */
export const triggerFields = {
  trigger: z
    .enum(["input", "auto", "action"])
    .default("input")
    .describe("Used while `input` is held, whenever a foe is in range, or only by an `attack` action."),
  input: inputName.default("attack").describe("The input action that uses it."),
  cooldown: seconds.default(0.4).describe("The least time between two uses."),
  onUse: actions.default([]).describe("Run each time that it is used."),
};
export type Trigger = z.output<z.ZodObject<typeof triggerFields>>;

export const weaponState = (): { readyAt: number } => ({ readyAt: 0 });
export const weaponInputs = ({ trigger, input }: Trigger): string[] => (trigger === "input" ? [input] : []);
