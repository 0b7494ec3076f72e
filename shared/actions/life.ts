import { z } from "zod";
import { added } from "../schema/added.ts";
import { componentType, ORIGIN, presetName, seconds, speed, target, targetField, vector } from "../schema/fields.ts";
import { defineAction } from "./define.ts";

export const ChangeHealth = defineAction({
  action: "change_health",
  description: "Heals or hurts an object that has a `HealthComponent`.",
  fields: {
    amount: z.number().describe("Negative hurts."),
    knockback: speed.default(0).describe("How fast a body that is hurt is thrown away from the cause."),
    target: targetField,
  },
});

export const Destroy = defineAction({
  action: "destroy",
  description: "Removes an object. For a character this is a death.",
  fields: { target: targetField },
});

export const Spawn = defineAction({
  action: "spawn",
  description: "Makes a new object, which belongs to the owner's player.",
  fields: {
    name: presetName.describe("The preset."),
    offset: vector.default(ORIGIN).describe("From the owner's bottom-left corner, or from where `at` puts it."),
    at: z
      .union([target, vector])
      .optional()
      .describe("A point, or a target: one is made on the feet of each object, or with no gravity on its centre."),
    snap: z
      .number()
      .positive()
      .optional()
      .describe(
        "Puts it in the nearest cell of a grid of this size. With `at` or `snap`, a solid lets a body that it covers walk off.",
      ),
    velocity: vector.optional().describe("Default: the preset's."),
  },
});

export const Replace = defineAction({
  action: "replace",
  description: "Swaps an object for another preset on the same spot. It keeps its id, and a character its player.",
  fields: {
    name: presetName.describe("The preset."),
    keep: added(
      z
        .boolean()
        .default(false)
        .describe("Keeps its health, changes and contacts, and lasts through a character's death."),
    ),
    target: targetField,
  },
});

export const Modify = defineAction({
  action: "modify",
  description: "Changes an object's or a component's fields, as a power-up does. Running it again restarts its time.",
  fields: {
    component: componentType
      .optional()
      .describe("Its type. With none, `set` takes the object's `width`, `height`, `visible`, `solid` and `sprite`."),
    set: z.record(z.string(), z.unknown()).describe("The fields to change, with their new values."),
    seconds: seconds.positive().optional().describe("How long the change lasts. Default: until the object dies."),
    target: targetField,
  },
});

export const Attack = defineAction({
  action: "attack",
  description: "Uses the owner's `MeleeComponent` and `ShooterComponent`, whatever their cooldown.",
  fields: { weapon: z.string().optional().describe("The `id` of the one component to use. Default: all.") },
});
