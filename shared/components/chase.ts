import { z } from "zod";
import { added } from "../schema/added.ts";
import { speed, tags } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Chase = defineComponent({
  type: "ChaseComponent",
  description:
    "Heads for the nearest target in range: on foot under gravity, else straight. With none in range it stands, " +
    "or patrols if it can.",
  moves: "body",
  fields: {
    targets: tags.optional().describe("Names or tags. Default: characters."),
    speed: speed.default(40).describe("Units a second."),
    range: z.number().positive().default(160).describe("How far it sees, from centre to centre."),
    keepAway: z.number().min(0).default(0).describe("It stops this far from the target."),
    jumpHeight: z.number().min(0).default(0).describe("Above 0, it jumps this high at walls."),
    spacing: z.number().min(0).default(0).describe("With no gravity, it keeps this far from other chasers."),
    pathfind: added(z.boolean().default(false).describe("With no gravity, it finds its way round walls.")),
  },
  state: () => ({ target: -1, looksAt: 0 }),
});
