import { around, cornersOf, joinRows } from "../model/geometry.ts";
import type { Layer, MapLevel, Properties, Rectangle } from "../model/map-level.ts";
import type { Reader, Subject } from "../model/reader.ts";
import { addCells } from "./cells.ts";
import { type Draft, isSeenFromAbove, noteCharacter, playerOf, presetFor, startDraft } from "./draft.ts";
import { DEFAULT_CHARACTER, GENERATED } from "./generated.ts";
import { withGround } from "./ground.ts";
import { addLadderTops, fitCharactersToLadders } from "./ladders.ts";
import { warnOfMisreadings } from "./misreadings.ts";
import { addImage, addObjects, classesOf } from "./objects.ts";
import { settingsOf } from "./overrides.ts";
import { findStart } from "./start.ts";

const WALL_THICKNESS = 64;

/** The index of the layer that play is on, which gets depth 0: the characters', or else one in front of all. */
function playLayer(reader: Reader, layers: Layer[]): number {
  const index = layers.findIndex(
    (layer) =>
      layer.type === "objects" &&
      layer.mapObjects.some((mapObject) => playerOf(presetFor(reader, classesOf(mapObject, layer)))),
  );
  return index < 0 ? layers.length : index;
}

function boundsOf({ mapLevel, extent }: Draft): Rectangle {
  const page = { x: 0, y: 0, width: mapLevel.width || 1, height: mapLevel.height || 1 };
  return around(mapLevel.infinite && extent.length > 0 ? extent : [...extent, ...cornersOf(page)]);
}

function addDefaultCharacter(draft: Draft, bounds: Rectangle): void {
  const preset = draft.reader.source.presets.find(
    (preset) => preset.isA.includes(DEFAULT_CHARACTER) && playerOf(preset),
  );
  if (!preset) return;
  noteCharacter(draft, preset);
  const others = draft.objects.filter(({ name }) => name !== GENERATED.object.name);
  const { x, y } = findStart(bounds, draft.solids, others, preset, draft.isTopDown);
  const placed = { name: preset.name, x, y, width: preset.width, height: preset.height };
  draft.objects.push(placed);
  draft.characters.push({ placed, preset, mayBeNarrowed: true });
}

/** Seen from above there is no falling off, so the map's edges are walls. */
function wallsAround({ x, y, width, height }: Rectangle): Rectangle[] {
  const thick = WALL_THICKNESS;
  return [
    ...[x - thick, x + width].map((left) => ({ x: left, y: y - thick, width: thick, height: height + 2 * thick })),
    ...[y - thick, y + height].map((bottom) => ({ x, y: bottom, width, height: thick })),
  ];
}

function collisionObjects({ colliders }: Draft): Properties[] {
  return (["solid", "top", "ladder"] as const).flatMap((meaning) => {
    const boxes = joinRows(colliders[meaning].filter(({ slope, round }) => !slope && !round));
    const others = colliders[meaning].filter(({ slope, round }) => slope || round);
    return [...boxes, ...others].map((collider) => ({ name: GENERATED[meaning].name, ...collider }));
  });
}

/** The value of the level file that a map's level becomes, and where in the map each of its `objects` is from. */
export function buildLevel(reader: Reader, read: MapLevel): { json: Properties; subjects: (Subject | undefined)[] } {
  const mapLevel = isSeenFromAbove(reader) ? read : withGround(read);
  const draft = startDraft(reader, mapLevel);
  const front = playLayer(reader, mapLevel.layers);
  mapLevel.layers.forEach((layer, index) => {
    if (layer.type === "cells") addCells(draft, layer, index - front);
    else if (layer.type === "objects") addObjects(draft, layer, index - front);
    else addImage(draft, layer, index - front);
  });
  warnOfMisreadings(reader, mapLevel);
  const bounds = boundsOf(draft);
  for (const collider of draft.colliders.solid.concat(draft.colliders.top)) draft.solids.push(collider);
  draft.ladders = draft.ladders.concat(draft.colliders.ladder);
  if (!draft.hasCharacter) addDefaultCharacter(draft, bounds);
  if (draft.isTopDown) draft.colliders.solid.push(...wallsAround(bounds));
  else {
    addLadderTops(draft);
    fitCharactersToLadders(draft);
  }
  const { tiles, objects, background, scenery } = draft;
  const transparentColors = [...reader.transparentColors].map(([image, color]) => ({ image, color }));
  const level = {
    ...mapLevel.settings,
    bounds,
    background: background.length > 0 ? background : undefined,
    ...settingsOf(reader, mapLevel.properties),
    scenery: transparentColors.length > 0 ? { ...scenery, transparentColors } : scenery,
    tiles,
    objects: [...objects, ...collisionObjects(draft)],
  };
  const json = Object.fromEntries(Object.entries(level).filter(([, value]) => value !== undefined));
  return { json, subjects: objects.map((placed) => draft.subjects.get(placed)) };
}
