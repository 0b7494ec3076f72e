import { z } from "zod";
import { defineComponent } from "./define.ts";
import { hitFields } from "./weapon-fields.ts";

export const Projectile = defineComponent({
  type: "ProjectileComponent",
  description: "Hurts the foes that it meets, for the credit of its owner, and is spent.",
  moves: "self",
  fields: {
    ...hitFields,
    pierce: z.int().min(0).default(0).describe("How many victims it passes through before the last."),
    stopsAtSolids: z.boolean().default(true).describe("A wall destroys it."),
  },
  state: () => ({ victims: 0 }),
});
