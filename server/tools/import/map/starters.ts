import { cropOf, fieldsFor } from "../../../content/maps/level/draft.ts";
import { DEFAULT_CHARACTER, layerTag } from "../../../content/maps/level/generated.ts";
import type { MapLevel, Properties } from "../../../content/maps/model/map-level.ts";
import { type Conversion, freePath } from "../new-folder.ts";
import { readTemplateFile, type Template } from "../templates.ts";
import { cellSizeOf, classesIn, type MapClass, type Role } from "./classify.ts";

/** The templates are drawn for cells of this size, and suit a character of up to two. */
export const TEMPLATE_CELL = 16;
const TEMPLATE_VIEW = { width: 480, height: 270 };
/** The fields of the templates that are lengths or speeds. */
const MEASURES = /^(width|height|gravity|size|range|spacing|knockback|acceleration|maxJumpHeight|speed|\w+Speed)$/;

/** The template's preset that each role starts from, and what that does. */
const MODELS: Record<Exclude<Role, "start">, { file: string; does: string }> = {
  character: { file: "hero", does: "is the character" },
  enemy: { file: "slime", does: "is an enemy" },
  hazard: { file: "spikes", does: "hurts" },
  goal: { file: "goal", does: "wins the level" },
  pickup: { file: "coin", does: "is picked up for a point" },
  checkpoint: { file: "checkpoint", does: "is a checkpoint" },
};

interface StarterContext extends Conversion {
  template: Template;
  /** How much larger than the template's the map's world is. */
  scale: number;
}

function readScaled({ template, scale }: StarterContext, path: string): Properties {
  const { $schema: _link, ...fields } = JSON.parse(readTemplateFile(template, path), (key, value) =>
    typeof value === "number" && MEASURES.test(key) ? Math.round(value * scale * 100) / 100 : value,
  );
  return fields;
}

/** A template's sprite, stretched over whatever box the map gives. */
function templateSprite(
  starterContext: StarterContext,
  { width: _width, height: _height, ...sprite }: Properties,
): Properties {
  for (const key of ["image", "playerTint"].filter((key) => key in sprite)) {
    starterContext.files.set(
      `assets/starter/${sprite[key]}`,
      readTemplateFile(starterContext.template, `assets/${sprite[key]}`),
    );
    sprite[key] = `starter/${sprite[key]}`;
  }
  return sprite;
}

function starterFor(
  starterContext: StarterContext,
  { name, role, meaning, size, color, isDrawn, slope }: MapClass,
): Properties {
  if (slope) {
    const kind = typeof slope === "string" ? `that rises to the ${slope}` : "on a ceiling";
    starterContext.guesses.push(`"${name}" is a slope ${kind}`);
    return { name, ...size, ...(!isDrawn && { sprite: { color } }), solid: true, slope };
  }
  if (!role || role === "start") {
    const does = role
      ? "is where characters start"
      : meaning === "open"
        ? "does nothing yet"
        : `is ${meaning === "ladder" ? "a ladder" : "solid"}`;
    starterContext.guesses.push(`"${name}" ${does}`);
    const look = isDrawn ? {} : color && !role ? { sprite: { color } } : { visible: false };
    const behaviour = role ? { components: ["SpawnPointComponent"] } : meaning === "open" ? {} : fieldsFor(meaning);
    return { name, ...size, ...look, ...behaviour };
  }
  starterContext.guesses.push(`"${name}" ${MODELS[role].does}`);
  const { sprite, ...model } = readScaled(starterContext, `objects/${MODELS[role].file}.json`);
  return {
    ...model,
    name,
    ...size,
    sprite: isDrawn ? undefined : templateSprite(starterContext, sprite as Properties),
  };
}

function viewFor(mapLevels: MapLevel[], scale: number): { width: number; height: number } {
  const { width, height } = TEMPLATE_VIEW;
  const wholeMap = Math.max(
    ...mapLevels.map((mapLevel) =>
      mapLevel.infinite ? scale : Math.max(mapLevel.width / width, mapLevel.height / height),
    ),
  );
  const zoom = Math.min(scale, Math.max(wholeMap, scale / 2));
  return { width: Math.round(width * zoom), height: Math.round(height * zoom) };
}

/** A lone start may as well be the character. Several stay what they are, since each player would get them all. */
const isOnlyStart = ({ role, levels }: MapClass): boolean => role === "start" && Math.max(...levels.values()) === 1;

/** Adds a preset for each of a map's classes, a character, and the settings that go with them. */
export function addStarters(
  conversion: Conversion,
  mapLevels: MapLevel[],
  template: Template,
  destinations: Map<string, string>,
): void {
  const classes = classesIn(mapLevels);
  let hero = classes.find(({ role }) => role === "character") ?? classes.find(isOnlyStart);
  if (!hero) {
    hero = { name: "hero", meaning: "open", isDrawn: false, levels: new Map() };
    classes.unshift(hero);
  }
  hero.role = "character";
  const cell = cellSizeOf(mapLevels) ?? TEMPLATE_CELL;
  const starterContext = {
    ...conversion,
    template,
    scale: Math.max(cell, (hero.size?.height ?? 0) / 2) / TEMPLATE_CELL,
  };

  for (const found of classes) {
    const preset = starterFor(starterContext, found);
    const lacking = found === hero ? mapLevels.filter((mapLevel) => !found.levels.has(mapLevel)) : [];
    const tag = found === hero ? DEFAULT_CHARACTER : found.layer && layerTag(found.layer);
    if (tag) preset.isA = [...[preset.isA ?? []].flat(), tag];
    if (lacking.length > 0) {
      if (found.picture) preset.sprite = { image: destinations.get(found.picture.image), crop: cropOf(found.picture) };
      const ids = lacking.map(({ id }) => id).join(", ");
      starterContext.guesses.push(
        `a character is added to ${ids}; to choose where, place a "${found.name}" in the editor`,
      );
    }
    starterContext.files.set(freePath(starterContext.files, `objects/${found.name.replaceAll("/", "_")}.json`), preset);
  }
  const { gravity, sounds, particles } = readScaled(starterContext, "config.json");
  starterContext.files.set("config.json", {
    mapReaderVersion: 2,
    gravity,
    view: viewFor(mapLevels, starterContext.scale),
    sounds,
    particles,
  });
}
