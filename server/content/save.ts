import { config } from "../../shared/format/config.ts";
import { levelDraft } from "../../shared/format/drafts.ts";
import type { Game } from "../../shared/format/game.ts";
import type { Level, PresetUse } from "../../shared/format/level.ts";
import { meta } from "../../shared/format/meta.ts";
import { type Preset, preset } from "../../shared/format/preset.ts";
import { overridesOf } from "../../shared/format/resolve/overrides.ts";
import { definitionOf, roleOf, type Schema, unwrap } from "../../shared/format/resolve/schema-types.ts";
import { type Fields, isFields } from "../../shared/format/resolve/source-path.ts";

const LINE_WIDTH = 120;

/** Texts by their paths, with every default written out. They load back to an equal game. */
export function saveGame(game: Game): Record<string, string> {
  const presets = new Map(game.presets.map((it) => [it.name, it]));
  const files: [string, unknown][] = [
    ["meta.json", retyped(meta, game.meta)],
    ["config.json", retyped(config, game.config)],
    ["keys.json", game.keys],
    ["objects/presets.json", game.presets.map((it) => retyped(preset, it))],
    ...game.levels.map((level): [string, unknown] => [
      `levels/${level.id}.json`,
      retyped(levelDraft, saveLevel(level, presets)),
    ]),
    ...Object.entries(game.locales).map(([tag, texts]): [string, unknown] => [`locales/${tag}.json`, texts]),
  ];
  return Object.fromEntries(files.map(([path, value]) => [path, formatJson(value)]));
}

function saveLevel({ id: _, variants, tiles, objects, ...settings }: Level, presets: Map<string, Preset>): Fields {
  const overrides = variants.map((variant) => overridesOf(presets.get(variant.name) ?? variant, variant));
  const spellOut = ({ variant, ...own }: PresetUse): Fields => ({
    ...own,
    ...(variant !== undefined && overrides[variant]),
  });
  const layers = tiles.map((layer) => {
    const legend = Object.entries(layer.legend).map(([symbol, use]) => [symbol, spellOut(use)]);
    return { ...layer, legend: Object.fromEntries(legend) };
  });
  return { ...settings, tiles: layers, objects: objects.map(spellOut) };
}

/** In a file, a path starts at `assets/`, so one to elsewhere in the game's folder must first step out of it. */
function retyped(wrapped: Schema, value: unknown): unknown {
  const schema = unwrap(wrapped);
  const definition = definitionOf(schema);
  if (typeof value === "string")
    return roleOf(schema) === "asset" && !value.startsWith("assets/") ? `../${value}` : value;
  if (Array.isArray(value) && definition.type === "array")
    return value.map((item) => retyped(definition.element, item));
  if (!isFields(value) || (definition.type !== "object" && definition.type !== "record")) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    if (definition.type === "record") return [key, retyped(definition.valueType, item)];
    return [key, Object.hasOwn(definition.shape, key) ? retyped(definition.shape[key], item) : item];
  });
  return Object.fromEntries(entries);
}

/** JSON as a person would lay it out: what fits on a line stays on one, and rows of tiles have a line each. */
export function formatJson(value: unknown): string {
  return `${layOut(value, "", "")}\n`;
}

function layOut(value: unknown, indent: string, key: string): string {
  const flat = JSON.stringify(value);
  const isList = Array.isArray(value);
  if (!isList && !isFields(value)) return flat;
  const holdsRows = key === "rows" || flat.includes('"rows":[');
  const fits = indent !== "" && indent.length + key.length + flat.length < LINE_WIDTH && !holdsRows;
  if (fits || flat.length === 2 || (isList && typeof value[0] === "number")) return flat;
  const inner = `${indent}  `;
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${inner}${isList ? "" : `${JSON.stringify(name)}: `}${layOut(item, inner, name)}`);
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
