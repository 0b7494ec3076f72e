import { z } from "zod";
import { added } from "../schema/added.ts";
import { component, ORIGIN, presetName, tags, vector } from "../schema/fields.ts";
import { sprite } from "./presentation.ts";
import { collisionRule, inputRule, rule, signalRule } from "./rules.ts";

/** The fields of a preset that hold rules. All merge alike. */
export const ruleLists = {
  onCollide: z.array(collisionRule).default([]).describe("Rules for contact with another object."),
  onSpawn: z.array(rule).default([]).describe("Rules for when it appears, and for a character each time it returns."),
  onHurt: z.array(rule).default([]).describe("Rules for when it loses health. `other` is what hurt it."),
  onDeath: z.array(rule).default([]).describe("Rules for when it dies or is destroyed. `other` is what did it."),
  onSignal: z.array(signalRule).default([]).describe("Rules for a named signal. `other` is the sender."),
  onCondition: z.array(rule).default([]).describe("Rules that run each time their `if` turns true."),
  onInput: z
    .array(inputRule)
    .default([])
    .describe(
      "Rules for an input action. A character hears the player who controls it; any other object hears every " +
        "player, with their character as `other`.",
    ),
};

const share = z.number().min(0).max(1);

const slope = z.strictObject({
  left: share.describe("The height of its top at its left side, as a share of its box."),
  right: share.describe("The same at its right side."),
  ceiling: z.boolean().default(false).describe("Turns it over: it hangs from the top of its box."),
});
export type Slope = z.output<typeof slope>;

const NAMED_SLOPES = {
  right: { left: 0, right: 1, ceiling: false },
  left: { left: 1, right: 0, ceiling: false },
};

/** A preset's slope in full, if it has one that is not just its box. */
export function slopeOf({ slope }: Pick<Preset, "slope">): Slope | undefined {
  const full = typeof slope === "string" ? NAMED_SLOPES[slope] : slope;
  return full && full.left + full.right < 2 ? full : undefined;
}

/** A preset with all that it extends merged in and every default filled. */
export const preset = z.strictObject({
  name: z.string().min(1).describe("Unique in the game."),
  extends: presetName.optional().describe("Another preset, in any file, to start from."),
  width: z.number().positive().default(16).describe("Of its box."),
  height: z.number().positive().default(16).describe("Of its box."),
  slope: z
    .union([z.enum(["left", "right"]), slope])
    .optional()
    .describe('Slants its top. `"right"` rises to the right, from corner to corner, and `"left"` is its mirror.'),
  round: added(z.boolean().default(false).describe("It is the circle within its box, for solids and for contacts.")),
  isA: z.array(z.string().min(1)).default([]).describe("Tags. An object also is its own name and those it extends."),
  solid: z
    .union([z.boolean(), z.literal("top")])
    .default(false)
    .describe('`true` stops bodies; `"top"` stops only those that come down on it.'),
  solidFor: tags.optional().describe("Tags of the bodies that it stops. Default: all."),
  collidable: z.boolean().default(true).describe("`false` takes part in no contact."),
  velocity: vector.default(ORIGIN).describe("Units a second. An object with no body flies straight through solids."),
  visible: z.boolean().default(true).describe("`false` is never drawn, which suits triggers and level logic."),
  depth: z.number().default(0).describe("Draw order: higher is in front."),
  sprite: sprite.optional().describe("How it looks. With none it is a coloured box."),
  components: z.array(component).default([]).describe("What it does."),
  ...ruleLists,
});
export type Preset = z.output<typeof preset>;

/** What a `modify` with no component may set. */
export const objectChanges = preset.pick({ width: true, height: true, visible: true, solid: true, sprite: true });
export type ObjectChanges = Partial<z.output<typeof objectChanges>>;
