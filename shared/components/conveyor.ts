import { z } from "zod";
import { defineComponent } from "./define.ts";

export const Conveyor = defineComponent({
  type: "ConveyorComponent",
  description: "A solid that moves the bodies standing on it.",
  fields: { speed: z.number().default(40).describe("Units a second to the right; negative goes left.") },
});
