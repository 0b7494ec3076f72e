import type { ComponentType } from "../components/define.ts";
import { areRelated, createKind, type Kind, walls } from "../ecs/archetype.ts";
import { Box, EPSILON } from "../ecs/box.ts";
import { BODY, CHARACTER, COLLIDABLE, FEELS, FEELS_FIXTURES, FEELS_SOLIDS, SOLID } from "../ecs/flags.ts";
import { List } from "../ecs/list.ts";
import type { LevelData } from "../format/game.ts";
import { forEachTile, type PresetUse } from "../format/level.ts";
import type { Preset } from "../format/preset.ts";
import { type Floor, surveyFloors } from "../physics/broadphase/floor-spans.ts";
import { Grid } from "../physics/broadphase/grid.ts";
import { Clearance } from "../physics/broadphase/occupancy-table.ts";
import type { Vector } from "../schema/fields.ts";

/** Units around all that is placed, where a level gives no `bounds`. */
const BOUNDS_MARGIN = 512;

/** All that it takes to put an object in the world. */
export interface Seed {
  readonly kind: Kind;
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
export interface Stage {
  readonly data: LevelData;
  readonly kinds: readonly Kind[];
  readonly kindsByName: ReadonlyMap<string, Kind>;
  /** What never moves by itself. A fixture's index here is its entity in every world. */
  readonly fixtures: readonly Seed[];
  readonly fixtureKinds: ReadonlySet<Kind>;
  readonly grid: Grid;
  /** Of the solid fixtures, standing or not. */
  readonly clearance: Clearance;
  /** By fixture. */
  readonly floors: readonly (Floor | undefined)[];
  /** Fixtures that overlap and have a rule for it, two entities to a pair. */
  readonly fixturePairs: readonly number[];
  readonly movers: readonly Seed[];
  readonly characters: readonly Seed[];
  /** The author's bounds, or else the box around all that is placed. */
  readonly extent: Box;
  readonly bounds: Box;
}

export function buildStage(data: LevelData, vocabulary: { components: readonly ComponentType[] }): Stage {
  const { presets, level } = data;
  const kinds = [...presets, ...level.variants].map((preset: Preset, i) =>
    createKind(preset, i, vocabulary.components),
  );
  const kindsByName = new Map(presets.map(({ name }, i) => [name, kinds[i]]));
  const kindOf = ({ name, variant }: PresetUse): Kind =>
    variant === undefined ? kindNamed({ kindsByName }, name) : kinds[presets.length + variant];

  const fixtures: Seed[] = [];
  const movers: Seed[] = [];
  const characters: Seed[] = [];
  const placed = new Box();
  const add = (seed: Seed): void => {
    const moves = seed.kind.moves || seed.velocity.x !== 0 || seed.velocity.y !== 0;
    (seed.kind.flags & CHARACTER ? characters : moves ? movers : fixtures).push(seed);
    placed.cover(seed.x, seed.y, seed.width, seed.height);
  };
  for (const layer of level.tiles) {
    const { size } = layer;
    forEachTile(layer, (use, x, y) => {
      const kind = kindOf(use);
      add({ kind, x, y, width: size, height: size, velocity: kind.preset.velocity, origin: -1, isTile: true });
    });
  }
  level.objects.forEach((object, origin) => {
    const { x, y, width, height } = object;
    const kind = kindOf(object);
    add({ kind, x, y, width, height, velocity: object.velocity ?? kind.preset.velocity, origin, isTile: false });
  });

  const grid = new Grid(typicalSize(fixtures));
  const area = new Box();
  grid.reset(fixtures.length);
  fixtures.forEach((seed, entity) => {
    grid.insert(entity, areaOf(seed, area));
  });
  const solids = fixtures.filter(({ kind }) => kind.flags & SOLID);
  const clearance = new Clearance(solids, typicalSize(solids));

  return {
    data,
    kinds,
    kindsByName,
    fixtures,
    fixtureKinds: new Set(fixtures.map(({ kind }) => kind)),
    grid,
    clearance,
    floors: surveyFloors(fixtures, clearance),
    fixturePairs: findFixturePairs(fixtures, grid),
    movers,
    characters,
    ...findEdges(data, placed),
  };
}

export function kindNamed(stage: Pick<Stage, "kindsByName">, name: string): Kind {
  const kind = stage.kindsByName.get(name);
  if (!kind) throw new Error(`no preset ${JSON.stringify(name)}`);
  return kind;
}

/** Which contacts a moving object of some kind has to look for. Most need no search at all. */
export function feelingsOf(stage: Stage, kind: Kind): number {
  if (kind.feelings !== undefined) return kind.feelings;
  kind.feelings = 0;
  for (const other of stage.kinds) {
    if (!(kind.flags & other.flags & COLLIDABLE) || !areRelated(kind, other)) continue;
    const presses = (kind.flags & BODY && other.flags & SOLID) || (kind.flags & SOLID && other.flags & BODY);
    const overlaps = stage.fixtureKinds.has(other) && !walls(other, kind);
    kind.feelings |= FEELS | (presses ? FEELS_SOLIDS : 0) | (overlaps ? FEELS_FIXTURES : 0);
  }
  return kind.feelings;
}

/** The median of a sample's longer sides. */
export function typicalSize(seeds: readonly Seed[]): number {
  const stride = Math.ceil(seeds.length / 200);
  const sizes = seeds.filter((_, i) => i % stride === 0).map(({ width, height }) => Math.max(width, height));
  return Math.max(4, sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 16);
}

export const areaOf = ({ x, y, width, height }: Seed, area: Box): Box => area.set(x, y, x + width, y + height);

export const seedOverlaps = ({ x, y, width, height }: Seed, area: Omit<Box, "set" | "cover" | "pad">): boolean =>
  x < area.right && x + width > area.left && y < area.top && y + height > area.bottom;

function findFixturePairs(fixtures: readonly Seed[], grid: Grid): number[] {
  const pairs: number[] = [];
  const area = new Box();
  const near = new List();
  fixtures.forEach((seed, entity) => {
    if (seed.kind.rules.length === 0) return;
    near.length = 0;
    grid.search(areaOf(seed, area).pad(-EPSILON), near);
    for (const other of near.toArray()) {
      const { kind } = fixtures[other];
      const foundFromOther = other <= entity && kind.rules.length > 0;
      if (foundFromOther || !(kind.flags & seed.kind.flags & COLLIDABLE)) continue;
      if (seedOverlaps(fixtures[other], area) && areRelated(seed.kind, kind)) pairs.push(entity, other);
    }
  });
  return pairs;
}

function findEdges({ level }: LevelData, placed: Box): Pick<Stage, "extent" | "bounds"> {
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
