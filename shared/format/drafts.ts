// The parts of a game as they are typed, before presets and overrides are merged.
import { z } from "zod";
import { stat } from "../schema/conditions.ts";
import { component, label, presetName } from "../schema/fields.ts";
import { hold } from "./feedback.ts";
import { levelSettings } from "./level.ts";
import { music } from "./music.ts";
import { backdrop, sound, sprite } from "./presentation.ts";
import { preset, ruleLists } from "./preset.ts";

export type RuleList = keyof typeof ruleLists;
export const RULE_LISTS = Object.keys(ruleLists) as RuleList[];

/** What any component may hold beside its own fields. */
export const componentFields = {
  type: z.string().describe("Which component it is."),
  id: z.string().optional().describe("Tells two components of one type apart."),
  remove: z.boolean().optional().describe("`true` drops the inherited component of this type and `id`."),
};

/** A component that may hold only the fields that it changes. */
export const componentDraft = component.clone();

const remove = z.boolean().optional().describe("`true` drops the inherited rule with this `id`.");

function removable(list: z.ZodDefault<z.ZodArray<z.ZodObject>>): z.ZodType {
  const rule = list.unwrap().element.extend({ remove });
  return z
    .array(rule)
    .default([])
    .describe(list.description ?? "");
}

export const presetDraft = preset.extend({
  components: z.array(componentDraft).default([]).describe("What it does."),
  ...(Object.fromEntries(RULE_LISTS.map((name) => [name, removable(ruleLists[name])])) as Record<RuleList, z.ZodType>),
});

const overrides = presetDraft.omit({ name: true, extends: true }).shape;
const name = presetName.describe("The preset.");

export const placementDraft = z.strictObject({
  name,
  id: label.optional().describe("A label, text or a number, by which a `target` finds it."),
  x: z.number().default(0).describe("Its left edge."),
  y: z.number().default(0).describe("Its bottom edge."),
  ...overrides,
});

/** A tile is the size of its cell. */
export const tileDraft = z.strictObject({ name, ...overrides }).omit({ width: true, height: true });

export const tileLayerDraft = z.strictObject({
  size: z.number().positive().default(16).describe("The width and height of a cell."),
  x: z.number().default(0).describe("The layer's left edge."),
  y: z.number().default(0).describe("The bottom edge of its last row."),
  legend: z
    .record(z.string(), tileDraft)
    .default({})
    .describe("What each character stands for: a preset's name, or an object with `name` and overrides."),
  rows: z.array(z.string()).describe("From the top, one character a cell. `.` and space are empty."),
});

export const levelDraft = levelSettings.extend({
  tiles: z.array(tileLayerDraft).default([]).describe("Layers of objects on a grid."),
  objects: z.array(placementDraft).default([]).describe("Presets, each placed and with any of its fields overridden."),
});

/** The field that a bare string stands for, where an object is expected. */
export const shorthands = z.registry<{ field: string }>();
shorthands.add(sprite, { field: "image" });
shorthands.add(backdrop, { field: "image" });
shorthands.add(sound, { field: "file" });
shorthands.add(music, { field: "file" });
shorthands.add(hold, { field: "input" });
shorthands.add(stat, { field: "measure" });
shorthands.add(tileDraft, { field: "name" });
