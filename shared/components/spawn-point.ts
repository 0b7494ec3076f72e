import { z } from "zod";
import { defineComponent } from "./define.ts";

export const SpawnPoint = defineComponent({
  type: "SpawnPointComponent",
  description: "In a level that has any, characters start and return at these, away from their opponents.",
  fields: { team: z.string().min(1).optional().describe("Only for this one of `teams`. Default: anyone.") },
});
