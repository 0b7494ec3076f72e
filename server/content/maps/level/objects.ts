import type { Preset } from "../../../../shared/format/preset.ts";
import { cornersOf, flipWithin, roundOff } from "../model/geometry.ts";
import type { ImageLayer, MapObject, Meaning, ObjectLayer, Properties, Rectangle } from "../model/map-level.ts";
import type { Subject } from "../model/reader.ts";
import { collidersOf, shapeFields, tileColliders } from "./colliders.ts";
import {
  type Draft,
  fieldsFor,
  hasParallax,
  inLevel,
  isLadder,
  mergeOverrides,
  noteCharacter,
  playerOf,
  presetFor,
  withParallax,
} from "./draft.ts";
import { GENERATED } from "./generated.ts";
import { overridesOf } from "./overrides.ts";
import { type Content, inGameVersion, isLoose, meaningOf, meaningOfName, statedMeaningOf } from "./solidity.ts";
import { spriteOf } from "./sprites.ts";

/** The names that may pick an object's preset. Its own name does so only where it has no class. */
export const classesOf = (mapObject: MapObject, layer: ObjectLayer): string[] =>
  mapObject.className ? [mapObject.className] : [mapObject.name, layer.className].filter(Boolean);

const subjectOf = (layer: ObjectLayer, { id }: MapObject): Subject => ({ layer: layer.name, objectId: id });

export function objectContent({ properties, ownProperties, className, art }: MapObject): Content {
  return { properties, ownProperties, classes: [className], tile: art?.tile };
}

export function addImage(draft: Draft, layer: ImageLayer, depth: number): void {
  const { image, width, height, repeat, parallax, opacity } = layer;
  const offset = withParallax(draft, layer, inLevel(draft, layer, { x: 0, y: 0, width, height }));
  if (layer.tint) draft.reader.warn(`tinted images are not supported: "${layer.name}" keeps its colours`, layer.name);
  if (layer.visible) draft.background.push({ image, width, height, offset, parallax, repeat, opacity, depth });
}

/** Objects move with the level, so one on a layer with parallax is drawn as a background where it can be. */
function drawAsBackground(draft: Draft, layer: ObjectLayer, mapObject: MapObject, depth: number): boolean {
  const { art } = mapObject;
  const picture = art?.tile.picture;
  if (!art || !picture) return false;
  const warn = (what: string) => draft.reader.warn(`${what} on the layer "${layer.name}"`, layer.name);
  if (picture.width !== picture.sheet.width || picture.height !== picture.sheet.height) {
    warn("parallax is not supported for objects cut from a sheet, as those");
    return false;
  }
  if (art.flips || art.rotation) warn("with parallax, flips and turns are not supported for the objects");
  const { width, height } = art;
  const offset = {
    x: layer.offset.x + mapObject.x + (mapObject.width - width) / 2,
    y: layer.offset.y + mapObject.y + (mapObject.height - height) / 2,
  };
  addImage(draft, { ...layer, type: "image", image: picture.image, width, height, offset, repeat: "none" }, depth);
  return true;
}

/** A point has no size, so its preset stands on it, or seen from above, covers it. A line is a unit thick. */
function boxOf(draft: Draft, layer: ObjectLayer, mapObject: MapObject, preset: Preset | undefined): Rectangle {
  if (mapObject.form !== "point")
    return inLevel(draft, layer, { ...mapObject, width: mapObject.width || 1, height: mapObject.height || 1 });
  const { width, height } = preset ?? { width: 1, height: 1 };
  const above = playerOf(preset)?.topDown ? height / 2 : height;
  return inLevel(draft, layer, { x: mapObject.x - width / 2, y: mapObject.y - above, width, height });
}

/** Makes an upright tile object solid in its tile's collision shapes, if it has any. */
function addTileShapes(draft: Draft, layer: ObjectLayer, mapObject: MapObject, meaning: Meaning): boolean {
  const { art } = mapObject;
  if (!art?.tile.picture || art.tile.shapes.length === 0 || meaning === "open") return false;
  if (art.rotation || isLoose(mapObject.properties)) {
    const message = "a tile object that is turned or loose is solid all over, not only in its collision shapes";
    draft.reader.warnOf(subjectOf(layer, mapObject), message);
    return false;
  }
  const { picture } = art.tile;
  const whole = flipWithin({ ...picture, x: 0, y: 0 }, picture, art.flips);
  const [across, down] = [mapObject.width / whole.width, mapObject.height / whole.height];
  const pose = { size: picture, flips: art.flips };
  for (const part of tileColliders(draft.reader, subjectOf(layer, mapObject), art.tile, pose, meaning)) {
    const { x, y, width, height } = part.collider;
    const size = { width: roundOff(width * across) || 1, height: roundOff(height * down) || 1 };
    const box = inLevel(draft, layer, { x: mapObject.x + x * across, y: mapObject.y + y * down, ...size });
    draft.colliders[part.meaning].push({ ...part.collider, ...box });
  }
  return true;
}

/** The overrides that make one object of a shape that is a single slope or circle. */
function ownShape(draft: Draft, layer: ObjectLayer, mapObject: MapObject): Properties {
  const [collider] = collidersOf(draft.reader, subjectOf(layer, mapObject), mapObject, 1) ?? [];
  return collider ? { ...inLevel(draft, layer, collider), ...shapeFields(collider) } : {};
}

/** The overrides that give an object with no preset its meaning. A shape of several colliders is added beside it. */
function collisionOf(draft: Draft, layer: ObjectLayer, mapObject: MapObject, meaning: Meaning): Properties {
  if (meaning === "open" || addTileShapes(draft, layer, mapObject, meaning)) return {};
  const isLine = mapObject.form === "polyline";
  if (meaning === "ladder") return isLine ? {} : fieldsFor(meaning);
  if (isLoose(mapObject.properties) && !isLine)
    return { ...fieldsFor(meaning), ...(mapObject.art ? {} : ownShape(draft, layer, mapObject)) };
  const colliders = collidersOf(draft.reader, subjectOf(layer, mapObject), mapObject);
  if (!colliders) return isLine ? {} : fieldsFor(meaning);
  const placed = colliders.map((collider) => ({ ...collider, ...inLevel(draft, layer, collider) }));
  if (placed.length === 1 && !mapObject.art) return { ...fieldsFor(meaning), ...placed[0] };
  for (const collider of placed) draft.colliders[meaning].push(collider);
  return {};
}

/** What an object is when no preset says: art, a wall, a sign, or only a place with a name. */
function standIn(draft: Draft, layer: ObjectLayer, mapObject: MapObject, depth: number): Properties {
  const { reader } = draft;
  const { className, art, color, text } = mapObject;
  const subject = subjectOf(layer, mapObject);
  if (className && (meaningOfName(className) ?? "open") === "open") {
    reader.warnOf(subject, `no preset is named "${className}", so objects of that class do nothing`);
  }
  const isBackground = hasParallax(layer) && drawAsBackground(draft, layer, mapObject, depth);
  const isInert = isBackground || mapObject.isRoute || mapObject.form === "point";
  const meaning = isInert
    ? "open"
    : inGameVersion(reader, subject, (version) => meaningOf(layer, objectContent(mapObject), version));
  return mergeOverrides(
    className ? { isA: [className], collidable: true } : {},
    { visible: !isBackground && (art ?? color) !== undefined, sprite: art && { facing: "none" } },
    collisionOf(draft, layer, mapObject, meaning),
    text ? { components: [{ type: "SignComponent", text }] } : {},
  );
}

/** What the map adds to a preset. A character, and a preset with a shape of its own, keep their shapes. */
function presetOverrides(draft: Draft, layer: ObjectLayer, mapObject: MapObject, preset: Preset): Properties {
  const said = inGameVersion(draft.reader, subjectOf(layer, mapObject), (version) =>
    statedMeaningOf(layer, objectContent(mapObject), version),
  );
  const keepsShape = playerOf(preset) || preset.slope || preset.round || mapObject.isRoute || mapObject.art;
  return { ...fieldsFor(said), ...(keepsShape ? {} : ownShape(draft, layer, mapObject)) };
}

function addObject(draft: Draft, layer: ObjectLayer, mapObject: MapObject, depth: number, rank: number): void {
  const { reader } = draft;
  const preset = presetFor(reader, classesOf(mapObject, layer));
  const subject = subjectOf(layer, mapObject);
  const isCharacter = preset !== undefined && playerOf(preset) !== undefined;
  const box = boxOf(draft, layer, mapObject, preset);
  const painted = mapObject.color && !preset?.sprite ? { color: mapObject.color } : undefined;
  const sprite = (mapObject.art && spriteOf(reader, mapObject.art, box, layer, preset)) ?? painted;
  const ownDepth = preset ? preset.depth + depth : roundOff(depth + rank);
  const owner = preset
    ? `"${preset.name}"`
    : mapObject.className
      ? `"${mapObject.className}"`
      : "an object with no class";
  const fields = mergeOverrides(
    { id: mapObject.id, sprite, depth: ownDepth === preset?.depth ? undefined : ownDepth },
    preset ? presetOverrides(draft, layer, mapObject, preset) : standIn(draft, layer, mapObject, ownDepth),
    isLoose(mapObject.properties) ? { components: [{ type: "BodyComponent", pushable: true }] } : {},
    // Authors hide the marker of a start, not the character.
    isCharacter || (mapObject.visible && layer.visible) ? {} : { visible: false },
    overridesOf(reader, mapObject.properties, preset, owner, subject),
  );
  const isSolid = Boolean(fields.solid ?? preset?.solid);
  const climbs = isLadder(preset) || [fields.components].flat().includes(GENERATED.ladder.components[0]);
  if (climbs && !isSolid) draft.ladders.push(box);
  noteCharacter(draft, preset);
  if (isSolid) draft.solids.push(box);
  if (preset || isSolid || (draft.mapLevel.infinite && !hasParallax(layer))) draft.extent.push(...cornersOf(box));
  const placed = { ...box, ...fields, name: preset?.name ?? GENERATED.object.name };
  draft.objects.push(placed);
  draft.subjects.set(placed, subject);
  if (isCharacter) draft.characters.push({ placed, preset, subject, mayBeNarrowed: mapObject.form !== "point" });
}

export function addObjects(draft: Draft, layer: ObjectLayer, depth: number): void {
  const drawn = layer.sorted
    ? layer.mapObjects.toSorted((a, b) => a.y + a.height - (b.y + b.height))
    : layer.mapObjects;
  // Art keeps its order just behind the layer's own depth, where the objects that have presets are.
  const ranks = new Map(drawn.map((mapObject, index) => [mapObject, (index / drawn.length - 1) / 2]));
  for (const mapObject of layer.mapObjects) addObject(draft, layer, mapObject, depth, ranks.get(mapObject) ?? 0);
}
