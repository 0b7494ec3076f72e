import type { Preset } from "../../../../shared/format/preset.ts";
import type { Vector } from "../../../../shared/schema/fields.ts";
import { roundOff } from "../model/geometry.ts";
import {
  type LayerStyle,
  type MapLevel,
  type Meaning,
  type Picture,
  type Properties,
  plainName,
  type Rectangle,
  type Tile,
} from "../model/map-level.ts";
import type { Reader, Subject } from "../model/reader.ts";
import type { Collider } from "./colliders.ts";
import { GENERATED, layerTag } from "./generated.ts";
import { Solids } from "./solids.ts";

/** An entry of a level file's legend. */
export type Use = Properties & { name: string };

/** A level file in the making. Everything in it is in the level's own coordinates, with y pointing up. */
export interface Draft {
  reader: Reader;
  mapLevel: MapLevel;
  objects: (Use & Rectangle)[];
  /** Which of the map's objects each one is. */
  subjects: Map<Use, Subject>;
  characters: { placed: Use & Rectangle; preset: Preset; subject?: Subject; mayBeNarrowed: boolean }[];
  tiles: Properties[];
  background: Properties[];
  scenery: { pictures: Properties[]; layers: Properties[] };
  pictureIndex: Map<unknown, number>;
  /** Collision that fills no whole cell. */
  colliders: Record<Exclude<Meaning, "open">, Collider[]>;
  /** Every ladder that cannot be stood on by itself. */
  ladders: Rectangle[];
  /** Every box that stops a body, to find the free room among them. */
  solids: Solids;
  /** The corners of what is placed. */
  extent: Vector[];
  hasCharacter: boolean;
  isTopDown: boolean;
}

export function startDraft(reader: Reader, mapLevel: MapLevel): Draft {
  return {
    reader,
    mapLevel,
    objects: [],
    subjects: new Map(),
    characters: [],
    tiles: [],
    background: [],
    scenery: { pictures: [], layers: [] },
    pictureIndex: new Map(),
    colliders: { solid: [], top: [], ladder: [] },
    ladders: [],
    solids: new Solids(),
    extent: [],
    hasCharacter: false,
    isTopDown: false,
  };
}

/** A rectangle of a layer, in the level: the map's bottom-left corner is at 0, 0. */
export function inLevel({ mapLevel }: Draft, { offset }: LayerStyle, { x, y, width, height }: Rectangle): Rectangle {
  return { x: roundOff(x + offset.x), y: roundOff(mapLevel.height - y - offset.y - height), width, height };
}

export const hasParallax = ({ parallax }: LayerStyle): boolean => parallax.x !== 1 || parallax.y !== 1;

/** Editors measure parallax from the view's centre to an origin, and levels from the view's corner to 0, 0. */
export function withParallax({ reader, mapLevel }: Draft, { parallax }: LayerStyle, { x, y }: Vector): Vector {
  const { view } = reader.source;
  return {
    x: roundOff(x + (view.width / 2 - mapLevel.parallaxOrigin.x) * (1 - parallax.x)),
    y: roundOff(y + (view.height / 2 - (mapLevel.height - mapLevel.parallaxOrigin.y)) * (1 - parallax.y)),
  };
}

export const cropOf = ({ x, y, width, height }: Picture): Rectangle => ({ x, y, width, height });

/** The preset that the first of some names picks: exactly, or else whatever its case and punctuation. */
export function presetFor({ source }: Reader, names: string[]): Preset | undefined {
  for (const name of names.filter(Boolean)) {
    const plain = plainName(name);
    const preset =
      source.presets.find((preset) => preset.name === name) ??
      source.presets.find((preset) => plainName(preset.name) === plain);
    if (preset) return preset;
  }
  return undefined;
}

/** The preset that a tile's class picks, or else its layer's class, or else the one that is tagged for its layer. */
export function tilePreset(reader: Reader, layer: LayerStyle, tile: Tile): Preset | undefined {
  const tag = layerTag(layer.name.normalize());
  return (
    presetFor(reader, [...tile.classes, layer.className]) ?? reader.source.presets.find(({ isA }) => isA.includes(tag))
  );
}

export const playerOf = (preset: Preset | undefined) =>
  preset?.components.find(({ type }) => type === "PlayerComponent");

export const isLadder = (preset: Preset | undefined): boolean =>
  preset?.components.some(({ type }) => type === "LadderComponent") ?? false;

/** Known before any of the map is read, unlike a draft's `isTopDown`. */
export const isSeenFromAbove = ({ source }: Reader): boolean =>
  source.presets.some((preset) => playerOf(preset)?.topDown);

export function noteCharacter(draft: Draft, preset: Preset | undefined): void {
  const player = playerOf(preset);
  draft.hasCharacter ||= player !== undefined;
  draft.isTopDown ||= player?.topDown === true;
}

/** The overrides that give an object a meaning. */
export function fieldsFor(meaning: Meaning | undefined): Properties {
  if (meaning === undefined) return {};
  if (meaning === "ladder") return { collidable: true, components: GENERATED.ladder.components };
  return meaning === "open" ? { solid: false } : { collidable: true, solid: GENERATED[meaning].solid };
}

/** Overrides in rising order of precedence, merged as a level merges them. */
export function mergeOverrides(...layers: Properties[]): Properties {
  const merged: Properties = {};
  for (const [key, value] of layers.flatMap((fields) => Object.entries(fields))) {
    const before = merged[key];
    if (value === undefined) continue;
    if (before && (key === "components" || key === "isA")) merged[key] = [before, value].flat();
    else merged[key] = before && key === "sprite" && typeof value === "object" ? { ...before, ...value } : value;
  }
  return merged;
}
