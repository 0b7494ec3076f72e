import type { ComponentType } from "../components/define.ts";
import { type Archetype, areRelated, createArchetype, walls } from "../ecs/archetype.ts";
import { Box, EPSILON } from "../ecs/box.ts";
import {
  BODY,
  CHARACTER,
  COLLIDABLE,
  HAS_CONTACT_RULES,
  HAS_SOLID_RULES,
  HAS_STATIC_RULES,
  SOLID,
} from "../ecs/flags.ts";
import { List } from "../ecs/list.ts";
import type { LevelData } from "../format/game.ts";
import { forEachTile, type PresetUse } from "../format/level.ts";
import type { Preset } from "../format/preset.ts";
import { buildFloorSpans, type FloorSpan } from "../physics/broadphase/floor-spans.ts";
import { Grid } from "../physics/broadphase/grid.ts";
import { OccupancyTable } from "../physics/broadphase/occupancy-table.ts";
import type { Vector } from "../schema/fields.ts";

/** Units around all that is placed, where a level gives no `bounds`. */
const BOUNDS_MARGIN = 512;

/** All that it takes to put an object in the world. */
export interface SpawnDef {
  readonly archetype: Archetype;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly velocity: Vector;
  /** Its index in the level's `objects`, or -1. */
  readonly origin: number;
  readonly isTile: boolean;
}

/** A level, prepared once and shared by all the worlds that run it. */
export interface CompiledLevel {
  readonly data: LevelData;
  readonly archetypes: readonly Archetype[];
  readonly archetypesByName: ReadonlyMap<string, Archetype>;
  /** What never moves by itself. A fixture's index here is its entity in every world. */
  readonly statics: readonly SpawnDef[];
  readonly staticArchetypes: ReadonlySet<Archetype>;
  readonly grid: Grid;
  /** Of the solid fixtures, standing or not. */
  readonly occupancy: OccupancyTable;
  /** By fixture. */
  readonly floors: readonly (FloorSpan | undefined)[];
  /** Fixtures that overlap and have a rule for it, two entities to a pair. */
  readonly staticPairs: readonly number[];
  readonly dynamics: readonly SpawnDef[];
  readonly characters: readonly SpawnDef[];
  /** The author's bounds, or else the box around all that is placed. */
  readonly extent: Box;
  readonly bounds: Box;
}

export function compileLevel(data: LevelData, registry: { components: readonly ComponentType[] }): CompiledLevel {
  const { presets, level } = data;
  const archetypes = [...presets, ...level.variants].map((preset: Preset, i) =>
    createArchetype(preset, i, registry.components),
  );
  const archetypesByName = new Map(presets.map(({ name }, i) => [name, archetypes[i]]));
  const archetypeOf = ({ name, variant }: PresetUse): Archetype =>
    variant === undefined ? archetypeNamed({ archetypesByName }, name) : archetypes[presets.length + variant];

  const statics: SpawnDef[] = [];
  const dynamics: SpawnDef[] = [];
  const characters: SpawnDef[] = [];
  const placed = new Box();
  const add = (spawnDef: SpawnDef): void => {
    const moves = spawnDef.archetype.moves || spawnDef.velocity.x !== 0 || spawnDef.velocity.y !== 0;
    (spawnDef.archetype.flags & CHARACTER ? characters : moves ? dynamics : statics).push(spawnDef);
    placed.cover(spawnDef.x, spawnDef.y, spawnDef.width, spawnDef.height);
  };
  for (const layer of level.tiles) {
    const { size } = layer;
    forEachTile(layer, (use, x, y) => {
      const archetype = archetypeOf(use);
      add({
        archetype,
        x,
        y,
        width: size,
        height: size,
        velocity: archetype.preset.velocity,
        origin: -1,
        isTile: true,
      });
    });
  }
  level.objects.forEach((object, origin) => {
    const { x, y, width, height } = object;
    const archetype = archetypeOf(object);
    add({
      archetype,
      x,
      y,
      width,
      height,
      velocity: object.velocity ?? archetype.preset.velocity,
      origin,
      isTile: false,
    });
  });

  const grid = new Grid(typicalSize(statics));
  const area = new Box();
  grid.reset(statics.length);
  statics.forEach((spawnDef, entity) => {
    grid.insert(entity, areaOf(spawnDef, area));
  });
  const solids = statics.filter(({ archetype }) => archetype.flags & SOLID);
  const occupancy = new OccupancyTable(solids, typicalSize(solids));

  return {
    data,
    archetypes,
    archetypesByName,
    statics,
    staticArchetypes: new Set(statics.map(({ archetype }) => archetype)),
    grid,
    occupancy,
    floors: buildFloorSpans(statics, occupancy),
    staticPairs: findStaticPairs(statics, grid),
    dynamics,
    characters,
    ...findEdges(data, placed),
  };
}

export function archetypeNamed(level: Pick<CompiledLevel, "archetypesByName">, name: string): Archetype {
  const archetype = level.archetypesByName.get(name);
  if (!archetype) throw new Error(`no preset ${JSON.stringify(name)}`);
  return archetype;
}

/** Which contacts a moving object of some kind has to look for. Most need no search at all. */
export function contactFlagsOf(level: CompiledLevel, archetype: Archetype): number {
  if (archetype.contactFlags !== undefined) return archetype.contactFlags;
  archetype.contactFlags = 0;
  for (const other of level.archetypes) {
    if (!(archetype.flags & other.flags & COLLIDABLE) || !areRelated(archetype, other)) continue;
    const presses = (archetype.flags & BODY && other.flags & SOLID) || (archetype.flags & SOLID && other.flags & BODY);
    const overlaps = level.staticArchetypes.has(other) && !walls(other, archetype);
    archetype.contactFlags |= HAS_CONTACT_RULES | (presses ? HAS_SOLID_RULES : 0) | (overlaps ? HAS_STATIC_RULES : 0);
  }
  return archetype.contactFlags;
}

/** The median of a sample's longer sides. */
export function typicalSize(spawnDefs: readonly SpawnDef[]): number {
  const stride = Math.ceil(spawnDefs.length / 200);
  const sizes = spawnDefs.filter((_, i) => i % stride === 0).map(({ width, height }) => Math.max(width, height));
  return Math.max(4, sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 16);
}

export const areaOf = ({ x, y, width, height }: SpawnDef, area: Box): Box => area.set(x, y, x + width, y + height);

export const spawnDefOverlaps = (
  { x, y, width, height }: SpawnDef,
  area: Omit<Box, "set" | "cover" | "pad">,
): boolean => x < area.right && x + width > area.left && y < area.top && y + height > area.bottom;

function findStaticPairs(statics: readonly SpawnDef[], grid: Grid): number[] {
  const pairs: number[] = [];
  const area = new Box();
  const near = new List();
  statics.forEach((spawnDef, entity) => {
    if (spawnDef.archetype.rules.length === 0) return;
    near.length = 0;
    grid.search(areaOf(spawnDef, area).pad(-EPSILON), near);
    for (const other of near.toArray()) {
      const { archetype } = statics[other];
      const foundFromOther = other <= entity && archetype.rules.length > 0;
      if (foundFromOther || !(archetype.flags & spawnDef.archetype.flags & COLLIDABLE)) continue;
      if (spawnDefOverlaps(statics[other], area) && areRelated(spawnDef.archetype, archetype))
        pairs.push(entity, other);
    }
  });
  return pairs;
}

function findEdges({ level }: LevelData, placed: Box): Pick<CompiledLevel, "extent" | "bounds"> {
  if (level.bounds) {
    const { x, y, width, height } = level.bounds;
    const bounds = new Box().cover(x, y, width, height);
    return { extent: bounds, bounds };
  }
  const { pictures = [], layers = [] } = level.scenery ?? {};
  for (const { stamps } of layers) {
    for (let i = 0; i < stamps.length; i += 4) {
      const picture = pictures[stamps[i]];
      if (picture) placed.cover(stamps[i + 1], stamps[i + 2], picture.width, picture.height);
    }
  }
  const extent = placed.left > placed.right ? placed.set(0, 0, 0, 0) : placed;
  return { extent, bounds: new Box().set(extent.left, extent.bottom, extent.right, extent.top).pad(BOUNDS_MARGIN) };
}
