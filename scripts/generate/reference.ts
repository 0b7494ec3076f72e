import type { z } from "zod";
import { FUNCTIONS, MEASURES, OBJECTS, PROPERTIES } from "../../shared/expressions/vocabulary.ts";
import { config } from "../../shared/format/config.ts";
import * as drafts from "../../shared/format/drafts.ts";
import { feedback, hold } from "../../shared/format/feedback.ts";
import { KEY_CODES, SHORT_KEY_NAMES } from "../../shared/format/key-names.ts";
import { meta } from "../../shared/format/meta.ts";
import { music, track } from "../../shared/format/music.ts";
import { playtest, scriptEntry } from "../../shared/format/playtest.ts";
import { backdrop, particles, scenery, sound, sprite } from "../../shared/format/presentation.ts";
import { builtInRegistry } from "../../shared/format/registry.ts";
import {
  choicesOf,
  definitionOf,
  roleOf,
  type Schema,
  type Shape,
  unwrap,
} from "../../shared/format/resolve/schema-types.ts";
import { DEFAULT_KEYS, PAD_BUTTONS } from "../../shared/input/buttons.ts";
import { comparison, stat } from "../../shared/schema/conditions.ts";
import { color, type Role, target, vector } from "../../shared/schema/fields.ts";
import { defaultOf, descriptionOf, isRequired, itemOf, nameOf, scalarSchema } from "./shapes.ts";

const code = (text: unknown): string => (text === "`" ? "`` ` ``" : `\`${text}\``);
const link = (title: string): string => `[${title}](#${title.toLowerCase().replaceAll(" ", "-").replace(".", "")})`;

const ROLE_NAMES: Record<Role, string> = {
  preset: "preset name",
  tag: "name or tag",
  label: "text or number",
  input: "input action",
  asset: "path",
  sound: "sound name",
  particles: "particles name",
  action: "[action](#actions)",
  component: "[component](#components)",
  componentType: "component type",
  signal: "text",
  counter: "text",
  team: "team name",
  level: "level",
  condition: "[condition](#condition)",
  expression: "[expression](#expression)",
  where: "[expression](#expression)",
  text: "text",
};

export function referencePage(): string {
  const { components, actions } = builtInRegistry;
  const { name, id, x, y } = drafts.placementDraft.shape;
  const blocks = [
    "# Reference",
    "Every field of a game's files. [The game format](format.md) explains how they fit together. " +
      "`npm run generate` writes this page from the definitions in `shared/`.",
    "Time is in seconds and distance in world units, with y up. Wherever a list is expected, one value will do.",
    ["Files", "Rules", "Components", "Actions", "Values", "Presentation", "Keys"].map(link).join(" · "),

    "## Files",
    ...section("meta.json", meta.shape, "Any other key is the author's own, and is shown too."),
    ...section("config.json", config.shape),
    ...section("Preset", drafts.presetDraft.shape, "A file in `objects/` holds one, or a list."),
    ...section("Level", drafts.levelDraft.shape, "A file in `levels/` holds one."),
    ...section(
      "Placement",
      { name, id, x, y },
      `Any field of a ${link("preset")} but \`extends\` may be overridden too.`,
    ),
    ...section("Tile layer", drafts.tileLayerDraft.shape),
    ...section(
      "Tile",
      { name },
      `A bare string is its \`name\`. It may override what a ${link("placement")} may, but for its size.`,
    ),
    ...section("Playtest", playtest.shape, "A file in `playtests/` holds one."),
    ...section(
      "Input",
      scriptEntry.shape,
      "An entry of a playtest's `inputs`, or of the file for `romp simulate --inputs`.",
    ),

    "## Rules",
    ...drafts.RULE_LISTS.flatMap((list) => {
      const field = drafts.presetDraft.shape[list];
      return section(`${list} rule`, (itemOf(field) as z.ZodObject).shape, descriptionOf(field));
    }),

    "## Components",
    components.map(({ type }) => link(type)).join(" · "),
    "Every component takes these beside its own fields.",
    table(drafts.componentFields),
    ...components.flatMap(({ type, description, moves, schema }) =>
      section(
        type,
        schema.shape,
        description + (moves === "body" && type !== "BodyComponent" ? " Implies a body." : ""),
      ),
    ),

    "## Actions",
    actions.map(({ action }) => actionLink(action)).join(" · "),
    'An action is `{ "action": "name", … }`, or its bare name if it needs no field. Any number in it may be an [expression](#expression).',
    ...actions.flatMap(({ action, description, schema }) =>
      section(`${code(action)} action`, schema.shape, description),
    ),

    "## Values",
    ...section("Vector", vector.shape),
    "### Target",
    '`"self"` is the owner of the rule, and `"other"` the object that it met or that caused the event. ' +
      '`{ "id": … }` is a placed object, where the id of a character means the acting player\'s copy. ' +
      '`{ "tag": … }` is every living object with that name or tag, and `{ "team": … }` the characters of that team. These two can be narrowed.',
    table(target.options[2].omit({ tag: true }).shape),
    ...section(
      "Condition",
      comparison.shape,
      `An ${link("expression")} that is not 0, or an object with at least one comparison, which holds when all that it has do.`,
    ),
    ...expressionSection(),
    ...shapeSection("Stat", stat),

    "## Presentation",
    ...Object.entries({
      Sprite: sprite,
      Backdrop: backdrop,
      Sound: sound,
      Music: music,
      Track: track,
      Particles: particles,
      Feedback: feedback,
      Hold: hold,
      Scenery: scenery,
    }).flatMap(([title, schema]) => shapeSection(title, schema)),
    ...keysSection(),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

const actionLink = (action: string): string => `[${code(action)}](#${action}-action)`;

const section = (title: string, shape: Shape, about = ""): string[] => [`### ${title}`, about, table(shape)];

function shapeSection(title: string, schema: z.ZodObject): string[] {
  const bare = drafts.shorthands.get(schema)?.field;
  return section(title, schema.shape, bare && `A bare string is its ${code(bare)}.`);
}

const row = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
const grid = (heads: string[], rows: string[][]): string =>
  [heads, heads.map(() => "---"), ...rows].map(row).join("\n");

function table(shape: Shape): string {
  const rows = rowsOf(shape, "");
  return rows.length > 0 ? grid(["Field", "Type", "Default", "Meaning"], rows) : "";
}

/** The fields of an object that has no section of its own follow the field that holds it. */
function rowsOf(shape: Shape, prefix: string): string[][] {
  return Object.entries(shape).flatMap(([key, field]) => {
    const value = defaultOf(field);
    const shown =
      value === undefined || ["[]", "{}"].includes(JSON.stringify(value)) ? "" : code(JSON.stringify(value));
    const own = [code(prefix + key), typeOf(field), isRequired(field) ? "required" : shown, descriptionOf(field) ?? ""];
    return [own, ...innerRows(field, prefix + key)];
  });
}

function innerRows(field: Schema, path: string): string[][] {
  const schema = unwrap(field);
  const definition = definitionOf(schema);
  if (nameOf(schema) || roleOf(schema)) return [];
  if (definition.type === "array") return innerRows(definition.element, `${path}[]`);
  if (definition.type === "record") return innerRows(definition.valueType, `${path}.*`);
  return definition.type === "object" ? rowsOf(definition.shape, `${path}.`) : [];
}

function typeOf(field: Schema): string {
  const schema = unwrap(field);
  const definition = definitionOf(schema);
  const [role, name] = [roleOf(schema), nameOf(schema)];
  if (role) return ROLE_NAMES[role];
  if (name) return link(name);
  switch (definition.type) {
    case "array":
      return `list of ${typeOf(definition.element)}`;
    case "record":
      return `map of ${typeOf(definition.valueType)}`;
    case "union":
      return definition.options.map(typeOf).join(", ");
    case "enum":
    case "literal":
      return choicesOf(schema)
        .map((choice) => code(JSON.stringify(choice)))
        .join(", ");
    case "number":
      return numberType(schema);
    case "string":
      return definition === definitionOf(color) ? "colour" : "text";
    default:
      return definition.type === "unknown" ? "any value" : definition.type;
  }
}

function numberType(schema: Schema): string {
  const { type, minimum, exclusiveMinimum, maximum } = scalarSchema(schema);
  const bounds = Object.entries({
    ">": exclusiveMinimum,
    "≥": exclusiveMinimum === undefined ? minimum : undefined,
    "≤": maximum,
  });
  const range = bounds.flatMap(([sign, bound]) => (bound === undefined ? [] : `${sign} ${bound}`));
  return `${type} ${range.join(", ")}`.trim();
}

function expressionSection(): string[] {
  const rows = (names: Record<string, string>, prefix = "") =>
    Object.entries(names).map(([name, meaning]) => [code(prefix + name), meaning]);
  return [
    "### Expression",
    "Text such as `self.width > other.width * 1.2`. [Expressions and counters](expressions.md) explains it.",
    grid(["Name", "Meaning"], [...rows(OBJECTS), ...rows(MEASURES), ["any other", "A counter."]]),
    grid(["Of an object", "Meaning"], [...rows(PROPERTIES, "."), ["any other", "Its counter, as `of` reads it."]]),
    grid(
      ["Function", "Meaning"],
      Object.values(FUNCTIONS).map(({ example, description }) => [code(example), description]),
    ),
  ];
}

function keysSection(): string[] {
  const list = (names: readonly string[]) => names.map(code).join(" ");
  const isRegular = (name: string) => /^(\w| |Key.|Digit\d|Numpad\d|F\d+|pad:.*)$/.test(name);
  return [
    "## Keys",
    grid(
      ["Input action", "Default keys"],
      Object.entries(DEFAULT_KEYS).map(([action, keys]) => [code(action), list(keys)]),
    ),
    grid(
      ["Kind", "Names, in any letter case"],
      [
        [
          "Short names",
          `\`a\`…\`z\` \`0\`…\`9\` ${list([...SHORT_KEY_NAMES.keys()].filter((name) => !isRegular(name)))}`,
        ],
        [
          "Codes",
          `\`KeyA\`…\`KeyZ\` \`Digit0\`…\`Digit9\` \`Numpad0\`…\`Numpad9\` \`F1\`…\`F24\` ${list(KEY_CODES.filter((name) => !isRegular(name)))}`,
        ],
        ["Gamepad", list(PAD_BUTTONS.map((button) => `pad:${button}`))],
      ],
    ),
  ];
}
