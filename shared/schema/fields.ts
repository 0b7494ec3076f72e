import { z } from "zod";

// A page's security policy forbids `eval`, and reports even zod's test of whether it may use it.
if ("document" in globalThis) z.config({ jitless: true });

/**
 * What a field means beyond its type. The reader goes by it to check references and to resolve nested actions.
 * Schemas describe one spelling of each value; the reader maps the others (one value for a list, say) onto it.
 */
export type Role =
  | "preset"
  | "tag"
  | "label"
  | "input"
  | "asset"
  | "sound"
  | "particles"
  | "action"
  | "component"
  | "componentType"
  | "signal"
  | "counter"
  | "team"
  | "level"
  | "condition"
  | "expression"
  | "where"
  | "text";

export const roles = z.registry<{ role: Role }>();

const text = (role: Role): z.ZodString => z.string().min(1).register(roles, { role });

export const presetName = text("preset");
export const tagName = text("tag");
/** The `id` of a placed object. A number is read as its text. */
export const label = text("label");
export const inputName = text("input");
/** Once resolved, a path from the game's folder with forward slashes, such as `assets/hero.svg`. */
export const assetPath = text("asset");
export const soundName = text("sound");
export const particlesName = text("particles");
export const signalName = text("signal");
export const counterName = text("counter");
export const componentType = text("componentType");

export const levelName = text("level");
export const teamName = text("team");
export const expression = text("expression");
/** Text for players, which may hold keys and expressions between braces. */
export const shownText = z.string().register(roles, { role: "text" });

export const tags = z.array(tagName);
export const seconds = z.number().min(0);
export const speed = z.number().min(0);
export const color = z.string().regex(/^#([0-9a-f]{3}){1,2}$/i, 'expected a colour such as "#ffaa00" or "orange"');

export const vector = z.strictObject({
  x: z.number().default(0).describe("To the right."),
  y: z.number().default(0).describe("Upwards."),
});
export type Vector = z.output<typeof vector>;
export const ORIGIN: Vector = { x: 0, y: 0 };

const narrowing = {
  where: text("where").optional().describe("Only those for which this holds, with each in turn as `it`."),
  within: z.number().min(0).optional().describe("Only those whose centre is this near to the owner's."),
  pick: z
    .enum(["nearest", "random"])
    .optional()
    .describe("Only one of those that are left. The owner is not its own `nearest`."),
};

export const target = z.union([
  z.enum(["self", "other"]),
  z.strictObject({ id: label.describe("A placed object. The id of a character means the acting player's copy.") }),
  z.strictObject({ tag: tagName.describe("Every living object with this name or tag."), ...narrowing }),
  z.strictObject({ team: teamName.describe("The characters of this team's players."), ...narrowing }),
]);
export type Target = z.output<typeof target>;
export const targetField = target.default("self").describe("Who it is done to.");

/** Any action. Its other keys are checked against the definition that `action` names. */
export const action = z.looseObject({ action: z.string() }).register(roles, { role: "action" });
export type Action = z.output<typeof action>;
export const actions = z.array(action);

/** Any component. Its other keys are checked against the definition that `type` names. */
export const component = z
  .looseObject({ type: z.string(), id: z.string().optional() })
  .register(roles, { role: "component" });
export type ComponentDef = z.output<typeof component>;
