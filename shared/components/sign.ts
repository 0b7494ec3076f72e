import { z } from "zod";
import { shownText } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Sign = defineComponent({
  type: "SignComponent",
  description: "Shows text to a player who comes near.",
  fields: {
    text: shownText.describe(
      "Translated by the game's locale files. `{jump}` shows the player's key for `jump`, and `{gold}` an expression.",
    ),
    range: z.number().min(0).default(24).describe("The distance between the two boxes."),
  },
});
