import { Flip } from "../../../../shared/format/presentation.ts";
import { around, cornersOf } from "../model/geometry.ts";
import type { Cell, CellLayer, Meaning, Picture, Rectangle, Tile } from "../model/map-level.ts";
import { refuse } from "../model/reader.ts";
import { type Collider, shapeFields, tileColliders } from "./colliders.ts";
import {
  cropOf,
  type Draft,
  fieldsFor,
  hasParallax,
  inLevel,
  isLadder,
  isSeenFromAbove,
  mergeOverrides,
  noteCharacter,
  tilePreset,
  type Use,
  withParallax,
} from "./draft.ts";
import { GENERATED, OBLONG_CELL, UNDER_ART } from "./generated.ts";
import { overridesOf } from "./overrides.ts";
import { contentOf, inGameVersion, meaningOf, ownMeaningOf, statedMeaningOf } from "./solidity.ts";
import { spriteOf } from "./sprites.ts";
import { positionsOf, tileLayersOf } from "./tile-grid.ts";

const PLAIN_SQUARE = "#8d99ae";

/** Cells that are no plain square tile. Each takes many times the memory of one. */
const MAX_SHAPES = 1_000_000;

/** What all cells of a layer with the same tile and flips become. */
interface CellTemplate {
  /** An index in the scenery's pictures. */
  picture?: number;
  /** What fills the whole cell. */
  use?: Use;
  meaning: Meaning;
  /** Collision that fills less or more than the cell, from the cell's top-left corner. */
  parts: Part[];
}

type Part = ReturnType<typeof tileColliders>[number];

function addPicture({ scenery, pictureIndex }: Draft, picture: Picture, tile?: Tile): number {
  const key = tile?.frames.length ? tile : [picture.image, ...Object.values(cropOf(picture))].join();
  const index = pictureIndex.get(key) ?? scenery.pictures.push({ image: picture.image, ...cropOf(picture) }) - 1;
  pictureIndex.set(key, index);
  return index;
}

function pictureOf(draft: Draft, picture: Picture, tile: Tile): number {
  const index = addPicture(draft, picture, tile);
  if (tile.frames.length === 0) return index;
  const frames = tile.frames.map(({ picture, seconds }) => ({ picture: addPicture(draft, picture), seconds }));
  draft.scenery.pictures[index].frames = frames;
  return index;
}

/** Where a cell's picture is drawn, from the cell's top-left corner. It stands on the cell's bottom edge. */
function pictureBox({ cellWidth, cellHeight }: CellLayer, { tile, flips }: Cell): Rectangle {
  const { width, height } = tile.picture ?? { width: cellWidth, height: cellHeight };
  const [across, down] = flips & Flip.diagonal ? [height, width] : [width, height];
  return { x: tile.offset.x, y: tile.offset.y + cellHeight - down, width: across, height: down };
}

/** A tile with no collision shapes is solid in its cell, or if its picture fills several cells, in all of those. */
function plainCollider({ reader }: Draft, layer: CellLayer, cell: Cell): Collider {
  const { cellWidth: width, cellHeight: height } = layer;
  const drawn = pictureBox(layer, cell);
  const fillsSeveral =
    drawn.width % width === 0 && drawn.height % height === 0 && drawn.width + drawn.height > width + height;
  if (!fillsSeveral) return { x: 0, y: 0, width, height };
  // Version 1 mends only a floor with holes in it: a game may well count on a tree that is solid only at its foot.
  const isMeant = drawn.width > width && ownMeaningOf(contentOf(cell.tile)) !== undefined && !isSeenFromAbove(reader);
  const gain = "a solid tile that is larger than its cell is solid all over";
  return isMeant || reader.usesVersion2(gain, { layer: layer.name }) ? drawn : { x: 0, y: 0, width, height };
}

function partsOf(draft: Draft, layer: CellLayer, cell: Cell, meaning: Part["meaning"]): Part[] {
  const { tile, flips } = cell;
  if (tile.shapes.length === 0) return [{ meaning, collider: plainCollider(draft, layer, cell) }];
  const size = tile.picture ?? { width: layer.cellWidth, height: layer.cellHeight };
  const drawn = pictureBox(layer, cell);
  return tileColliders(draft.reader, { layer: layer.name }, tile, { size, flips }, meaning).map(
    ({ meaning, collider }) => {
      const { x, y, width, height } = collider;
      return {
        meaning,
        collider: { ...collider, x: x + drawn.x, y: y + drawn.y, width: width || 1, height: height || 1 },
      };
    },
  );
}

/** The only part, if it is as large as the cell. */
function fillingPart({ cellWidth, cellHeight }: CellLayer, parts: Part[]): Part | undefined {
  const { x, y, width, height } = parts[0]?.collider ?? {};
  return parts.length === 1 && x === 0 && y === 0 && width === cellWidth && height === cellHeight
    ? parts[0]
    : undefined;
}

function buildCellTemplate(draft: Draft, layer: CellLayer, cell: Cell, depth: number): CellTemplate {
  const { reader } = draft;
  const { tile, flips } = cell;
  const isArt = layer.role === "art" || hasParallax(layer);
  const preset = isArt ? undefined : tilePreset(reader, layer, tile);
  const subject = { layer: layer.name };
  const hidden = layer.visible && layer.role !== "logic" ? undefined : false;
  const marks = layer.role === "logic" ? { isA: [UNDER_ART] } : {};
  const square = { color: tile.color ?? PLAIN_SQUARE, opacity: layer.opacity };

  if (preset) {
    noteCharacter(draft, preset);
    const { width, height } = pictureBox(layer, cell);
    const art = { tile, flips, width, height, rotation: 0, opacity: 1 };
    const sprite =
      spriteOf(reader, art, { x: 0, y: 0, width, height }, layer, preset) ??
      (preset.sprite || !tile.color ? undefined : square);
    // A preset with an image of its own needs no other layer to draw it.
    const visible = layer.visible && preset.sprite?.image ? undefined : hidden;
    const said = inGameVersion(reader, subject, (version) => statedMeaningOf(layer, contentOf(tile), version));
    const meaning = said ?? (preset.solid ? "solid" : isLadder(preset) ? "ladder" : "open");
    const takesShape = meaning === "solid" && tile.shapes.length === 1 && !preset.slope && !preset.round;
    const part = takesShape ? fillingPart(layer, partsOf(draft, layer, cell, meaning)) : undefined;
    const shape = part ? shapeFields(part.collider) : {};
    const { id: _id, ...own } = overridesOf(reader, tile.properties, preset, `a "${preset.name}" tile`, subject);
    const use = mergeOverrides(marks, { sprite, visible, depth: preset.depth + depth }, fieldsFor(said), shape, own);
    return { use: { ...use, name: preset.name }, meaning, parts: [] };
  }
  const meaning = isArt
    ? "open"
    : inGameVersion(reader, subject, (version) => meaningOf(layer, contentOf(tile), version));
  if (!tile.picture && layer.role !== "logic") {
    const use = mergeOverrides({ sprite: square, visible: hidden, depth }, fieldsFor(meaning));
    return { use: { ...use, name: GENERATED.cell.name }, meaning, parts: [] };
  }
  const picture = tile.picture && pictureOf(draft, tile.picture, tile);
  if (meaning === "open") return { picture, meaning, parts: [] };
  const parts = partsOf(draft, layer, cell, meaning);
  const part = layer.cellWidth === layer.cellHeight ? fillingPart(layer, parts) : undefined;
  if (!part) return { picture, meaning, parts };
  const use = { name: GENERATED[part.meaning].name, ...shapeFields(part.collider) };
  return { picture, use, meaning: part.meaning, parts: [] };
}

/** Adds a layer's art as scenery, and what its cells mean as tiles. */
export function addCells(draft: Draft, layer: CellLayer, depth: number): void {
  const { cellWidth: width, cellHeight: height } = layer;
  const cellTemplates = new Map<Tile, CellTemplate[]>();
  const shared = new Map<string, Use>();
  const stamps: number[] = [];
  const place = ({ column, row }: Pick<Cell, "column" | "row">, part: Rectangle = { x: 0, y: 0, width, height }) =>
    inLevel(draft, layer, { ...part, x: column * width + part.x, y: row * height + part.y });

  const cellTemplateOf = (cell: Cell): CellTemplate => {
    const byFlips = cellTemplates.get(cell.tile) ?? [];
    cellTemplates.set(cell.tile, byFlips);
    if (byFlips[cell.flips]) return byFlips[cell.flips];
    const cellTemplate = buildCellTemplate(draft, layer, cell, depth);
    const key = JSON.stringify(cellTemplate.use);
    cellTemplate.use &&= shared.get(key) ?? cellTemplate.use;
    if (cellTemplate.use) shared.set(key, cellTemplate.use);
    byFlips[cell.flips] = cellTemplate;
    return cellTemplate;
  };

  for (const cell of layer.cells) {
    const { picture, use, meaning, parts } = cellTemplateOf(cell);
    if (picture !== undefined) {
      const { x, y } = withParallax(draft, layer, place(cell, pictureBox(layer, cell)));
      stamps.push(picture, x, y, cell.flips);
    }
    if (use && width !== height)
      draft.objects.push({ ...mergeOverrides(use, { isA: [OBLONG_CELL] }), name: use.name, ...place(cell) });
    if (use && (meaning === "solid" || meaning === "top")) draft.solids.push(place(cell));
    if (use && meaning === "ladder") draft.ladders.push(place(cell));
    for (const { meaning, collider } of parts) draft.colliders[meaning].push({ ...collider, ...place(cell, collider) });
    if ((use || parts.length > 0) && countShapes(draft) > MAX_SHAPES) {
      refuse(
        draft.reader.map,
        `more than ${MAX_SHAPES} of this map's cells have a shape of their own or are ladders, which is the limit`,
      );
    }
  }

  const useOf = (cell: Cell) => cellTemplateOf(cell).use;
  if (width === height) draft.tiles.push(...tileLayersOf(layer.cells, useOf, width, place({ column: 0, row: 0 })));
  if (layer.cells.length > 0 && !hasParallax(layer)) {
    const span = around(positionsOf(layer.cells));
    const filled = { x: 0, y: 0, width: (span.width + 1) * width, height: (span.height + 1) * height };
    draft.extent.push(...cornersOf(place({ column: span.x, row: span.y }, filled)));
  }
  // A hidden layer is kept, unseen, so that the level holds all that the map does.
  const opacity = layer.visible ? layer.opacity : 0;
  const tint = layer.tint && { color: layer.tint };
  if (stamps.length > 0) draft.scenery.layers.push({ stamps, parallax: layer.parallax, opacity, depth, ...tint });
}

const countShapes = ({ objects, ladders, colliders }: Draft): number =>
  objects.length + ladders.length + colliders.solid.length + colliders.top.length + colliders.ladder.length;
