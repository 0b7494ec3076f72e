import { z } from "zod";
import { ORIGIN, presetName, speed, tags, vector } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";
import { triggerFields, weaponInputs, weaponState } from "./weapon-fields.ts";

export const Shooter = defineComponent({
  type: "ShooterComponent",
  description: "Fires objects that belong to the owner's player and team.",
  fields: {
    projectile: presetName.describe("The preset to fire, usually one with a `ProjectileComponent`."),
    speed: speed.default(240).describe("Units a second."),
    aim: z
      .union([z.enum(["facing", "nearest", "pointer"]), vector])
      .default("facing")
      .describe(
        "Where the owner faces, at the nearest foe in `range`, where its player points the mouse, the right stick or a " +
          "thumb, or a fixed direction. With no foe or no pointer, as `facing`.",
      ),
    targets: tags.optional().describe("Names or tags that `nearest` and `auto` look for. Default: foes that move."),
    range: z.number().positive().default(200).describe("How far `nearest` and `auto` look."),
    count: z.int().min(1).max(64).default(1).describe("Projectiles in one shot."),
    spread: z.number().default(10).describe("Degrees between them."),
    offset: vector.default(ORIGIN).describe("From the owner's centre, mirrored when it faces left."),
    ...triggerFields,
  },
  state: weaponState,
  inputs: weaponInputs,
});
