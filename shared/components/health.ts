import { z } from "zod";
import { seconds } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Health = defineComponent({
  type: "HealthComponent",
  description: "Can be hurt and healed, and dies at 0. On a tile it makes a breakable block.",
  fields: {
    health: z.number().default(1).describe("What it starts with."),
    maxHealth: z.number().positive().optional().describe("Healing stops here. Default: no limit."),
    invulnerableFor: seconds.default(0).describe("How long it blinks, safe from harm, after being hurt."),
    spawnProtection: seconds.default(0).describe("How long it blinks, safe from harm, after it appears."),
    invulnerable: z.boolean().default(false).describe("Nothing hurts it. A `modify` action can make this a shield."),
    showBar: z.boolean().default(false).describe("Draws a bar over it once it is hurt."),
  },
  state: ({ health }) => ({ health, safeUntil: 0 }),
});
