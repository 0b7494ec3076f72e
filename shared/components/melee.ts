import { z } from "zod";
import { defineComponent } from "./define.ts";
import { hitFields, triggerFields, weaponInputs, weaponState } from "./weapon-fields.ts";

export const Melee = defineComponent({
  type: "MeleeComponent",
  description: "Strikes every foe within reach.",
  fields: {
    range: z.number().min(0).default(16).describe("Its reach beyond the owner's box."),
    facingOnly: z.boolean().default(true).describe("`false` strikes all round."),
    ...hitFields,
    ...triggerFields,
  },
  state: weaponState,
  inputs: weaponInputs,
});
