import type { Preset } from "../../../../shared/format/preset.ts";
import { cornersOf, flipWithin, tidy } from "../model/geometry.ts";
import type { ImageLayer, Meaning, Properties, Rectangle, Thing, ThingLayer } from "../model/plan.ts";
import { warnOfShapes } from "./cells.ts";
import {
  type Draft,
  fieldsFor,
  hasParallax,
  inLevel,
  mergeOverrides,
  noteCharacter,
  playerOf,
  presetFor,
  withParallax,
} from "./draft.ts";
import { GENERATED } from "./generated.ts";
import { overridesOf } from "./overrides.ts";
import { isLoose, meaningOf, meaningOfName, meaningOfProperties } from "./solidity.ts";
import { spriteOf } from "./sprites.ts";

/** The names that may pick an object's preset. Its own name does so only where it has no class. */
export const classesOf = (thing: Thing, layer: ThingLayer): string[] =>
  thing.className ? [thing.className] : [thing.name, layer.className].filter(Boolean);

export function addImage(draft: Draft, layer: ImageLayer, depth: number): void {
  const { image, width, height, repeat, parallax, opacity } = layer;
  const offset = withParallax(draft, layer, inLevel(draft, layer, { x: 0, y: 0, width, height }));
  if (layer.tint) draft.reader.warn(`tinted images are not supported: "${layer.name}" keeps its colours`, layer.name);
  if (layer.visible) draft.background.push({ image, width, height, offset, parallax, repeat, opacity, depth });
}

/** Objects move with the level, so one on a layer with parallax is drawn as a background where it can be. */
function drawAsBackground(draft: Draft, layer: ThingLayer, thing: Thing, depth: number): boolean {
  const { art } = thing;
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
    x: layer.offset.x + thing.x + (thing.width - width) / 2,
    y: layer.offset.y + thing.y + (thing.height - height) / 2,
  };
  addImage(draft, { ...layer, type: "image", image: picture.image, width, height, offset, repeat: "none" }, depth);
  return true;
}

/** A point has no size, so its preset stands on it, or seen from above, covers it. A line is a unit thick. */
function boxOf(draft: Draft, layer: ThingLayer, thing: Thing, preset: Preset | undefined): Rectangle {
  if (thing.form !== "point")
    return inLevel(draft, layer, { ...thing, width: thing.width || 1, height: thing.height || 1 });
  const { width, height } = preset ?? { width: 1, height: 1 };
  const above = playerOf(preset)?.topDown ? height / 2 : height;
  return inLevel(draft, layer, { x: thing.x - width / 2, y: thing.y - above, width, height });
}

/** Makes an upright tile object solid in its tile's collision shapes, if it has any. */
function addTileShapes(draft: Draft, layer: ThingLayer, thing: Thing, meaning: Meaning): boolean {
  const { art } = thing;
  if (!art?.tile.picture || art.tile.shapes.length === 0 || meaning === "open") return false;
  if (art.rotation || isLoose(thing.properties)) {
    draft.reader.warn("a tile object that is turned or loose is solid in its whole box, not its collision shapes");
    return false;
  }
  const { picture, shapes } = art.tile;
  const whole = flipWithin({ ...picture, x: 0, y: 0 }, picture, art.flips);
  const [across, down] = [thing.width / whole.width, thing.height / whole.height];
  warnOfShapes(draft, art.tile);
  for (const { x, y, width, height } of shapes.map((shape) => flipWithin(shape, picture, art.flips))) {
    const size = { width: tidy(width * across) || 1, height: tidy(height * down) || 1 };
    draft.boxes[meaning].push(inLevel(draft, layer, { x: thing.x + x * across, y: thing.y + y * down, ...size }));
  }
  return true;
}

/** What an object is when no preset says: art, a wall, a sign, or only a place with a name. */
function standIn(draft: Draft, layer: ThingLayer, thing: Thing, depth: number): Properties {
  const { className, art, color, text } = thing;
  if (className && (meaningOfName(className) ?? "open") === "open") {
    draft.reader.warn(`no preset is named "${className}", so objects of that class do nothing`, className);
  }
  const isBackground = hasParallax(layer) && drawAsBackground(draft, layer, thing, depth);
  const isInert = isBackground || thing.isRoute || thing.form === "point" || thing.form === "polyline";
  const meaning = isInert ? "open" : meaningOf(layer, thing.properties, [className], art?.tile);
  return mergeOverrides(
    className ? { isA: [className], collidable: true } : {},
    { visible: !isBackground && (art ?? color) !== undefined, sprite: art && { facing: "none" } },
    meaning === "open" || addTileShapes(draft, layer, thing, meaning) ? {} : fieldsFor(meaning),
    text ? { components: [{ type: "SignComponent", text }] } : {},
  );
}

function warnOfForm({ reader }: Draft, layer: ThingLayer, { form, isRoute, art }: Thing, matters: boolean): void {
  if (form === "box" || form === "point" || isRoute || (art && !matters)) return;
  const result = form === "polyline" && !matters ? "stops nothing" : "is taken as the box around it";
  const kind = form === "slope" ? "slopes (turned rectangles)" : `${form}s`;
  reader.warn(`${kind} are not supported: each on the layer "${layer.name}" ${result}`, layer.name);
}

function addThing(draft: Draft, layer: ThingLayer, thing: Thing, depth: number, rank: number): void {
  const { reader } = draft;
  const preset = presetFor(reader, classesOf(thing, layer));
  const box = boxOf(draft, layer, thing, preset);
  const painted = thing.color && !preset?.sprite ? { color: thing.color } : undefined;
  const sprite = (thing.art && spriteOf(reader, thing.art, box, layer, preset)) ?? painted;
  const ownDepth = preset ? preset.depth + depth : tidy(depth + rank);
  const owner = preset ? `"${preset.name}"` : thing.className ? `"${thing.className}"` : "an object with no class";
  const fields = mergeOverrides(
    { id: thing.id, sprite, depth: ownDepth === preset?.depth ? undefined : ownDepth },
    preset
      ? fieldsFor(meaningOfProperties(thing.properties) ?? meaningOfProperties(layer.properties))
      : standIn(draft, layer, thing, ownDepth),
    isLoose(thing.properties) ? { components: [{ type: "BodyComponent", pushable: true }] } : {},
    thing.visible && layer.visible ? {} : { visible: false },
    overridesOf(reader, thing.properties, preset, owner),
  );
  const isSolid = Boolean(fields.solid ?? preset?.solid);
  warnOfForm(draft, layer, thing, isSolid || preset !== undefined);
  noteCharacter(draft, preset);
  if (isSolid) draft.solids.push(box);
  if (preset || isSolid || (draft.plan.infinite && !hasParallax(layer))) draft.extent.push(...cornersOf(box));
  draft.objects.push({ ...box, ...fields, name: preset?.name ?? GENERATED.object.name });
}

export function addThings(draft: Draft, layer: ThingLayer, depth: number): void {
  const drawn = layer.sorted ? layer.things.toSorted((a, b) => a.y + a.height - (b.y + b.height)) : layer.things;
  // Art keeps its order just behind the layer's own depth, where the objects that have presets are.
  const ranks = new Map(drawn.map((thing, index) => [thing, (index / drawn.length - 1) / 2]));
  for (const thing of layer.things) addThing(draft, layer, thing, depth, ranks.get(thing) ?? 0);
}
