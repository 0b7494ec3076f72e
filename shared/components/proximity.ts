import { z } from "zod";
import { seconds } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";
import { hitFields, weaponState } from "./weapon-fields.ts";

export const Proximity = defineComponent({
  type: "ProximityComponent",
  description: "Hurts foes that are near, again and again. With negative `damage` it heals friends instead.",
  fields: {
    range: z.number().min(0).default(24).describe("The distance between the two boxes."),
    every: seconds.default(1).describe("The least time between two pulses."),
    ...hitFields,
  },
  state: weaponState,
});
