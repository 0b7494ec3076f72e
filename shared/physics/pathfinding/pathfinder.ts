import { type Archetype, walls } from "../../ecs/archetype.ts";
import { Box, type ReadonlyBox } from "../../ecs/box.ts";
import { archetypeOf, loadStatic } from "../../ecs/entities.ts";
import { ALIVE, BODY, ON_PATH, SOLID, STATIC } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import type { Vector } from "../../schema/fields.ts";
import { isEmbedded } from "../movement/depenetrate.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { type Layout, NavigationGrid, NO_NODE, UNREACHABLE } from "./navigation-grid.ts";

/** Cells each way that one grid covers. A larger level gets a grid around the target, which moves in whole blocks. */
const MAX_CELLS = 250;
const BLOCK_CELLS = 50;
/** Cells around the level, so that there is a way round its outermost walls. */
const MARGIN_CELLS = 4;
const MAX_REGIONS = 32;
/** The cells by which to find a way in a level of objects alone. */
const NO_TILES = { x: 0, y: 0, size: 16 };
const STANDING = ALIVE | STATIC | SOLID;

/** A grid, with what it was made from. */
interface Region {
  readonly body: Archetype;
  readonly width: number;
  readonly height: number;
  readonly column: number;
  readonly row: number;
  readonly grid: NavigationGrid;
  readonly statics: Int32Array;
  /** By the index in `statics`: whether it was a solid in its place. */
  readonly stood: Uint8Array;
  /** The boxes of the dynamic walls, four numbers to each. */
  readonly boxes: number[];
  checkedIn: number;
}

/** The way that a body should go next. */
export class Route {
  /** From the body to the next node. */
  dx = Number.NaN;
  dy = Number.NaN;
  /** Whether that node is straight across, or straight up or down, from the one that the body is at. */
  isAcross = false;
  isUpright = false;
  /** Units: about the least that is left to go. */
  length = Number.NaN;
  /** Whether the body is at the goal's node already. */
  isThere = false;
}

/**
 * Finds ways round walls. All that it keeps is checked against the world before use, so its answers follow from the
 * world alone, and are the same in one that has been restored or is predicted.
 */
export class Pathfinder {
  readonly route = new Route();
  private readonly regions: Region[] = [];
  private readonly corner = { x: Number.NaN, y: Number.NaN };
  private round = 0;

  /** `tiles` is a corner and the size of the level's tiles, with which the nodes are aligned. */
  constructor(
    private readonly world: PhysicsWorld,
    private readonly extent: ReadonlyBox,
    private readonly tiles: Vector & { size: number } = NO_TILES,
  ) {}

  /** Call whenever walls may have changed. */
  recheck(): void {
    this.round++;
  }

  /** Sets `route`. Returns false if the body is as near as the grid can lead it, or there is no way. */
  find(body: number, target: number): boolean {
    const { x, y, width, height } = this.world;
    const { corner } = this;
    corner.x = x[target] + (width[target] - width[body]) / 2;
    corner.y = y[target] + (height[target] - height[body]) / 2;
    return this.findPlace(body, corner);
  }

  /** Likewise, to a place for the body's bottom-left corner. */
  findPlace(body: number, place: Vector): boolean {
    const { x, y } = this.world;
    const { corner, route } = this;
    corner.x = place.x;
    corner.y = place.y;
    const { grid } = this.regionFor(body);
    const goal = grid.nodeAt(corner);
    corner.x = x[body];
    corner.y = y[body];
    const node = grid.nodeAt(corner);
    route.isThere = node !== NO_NODE && node === goal;
    if (goal === NO_NODE || node === goal) return false;
    const field = grid.fieldTo(goal);
    const hasWay = node !== NO_NODE && field[node] !== UNREACHABLE;
    // A wall may have appeared around the body, as a bomb does that it has laid.
    if (!hasWay && !isEmbedded(this.world, body)) return false;
    const next = hasWay ? grid.nextNode(node, field) : grid.exitFrom(corner, field);
    if (next === NO_NODE) return false;

    const { layout } = grid;
    route.dx = layout.x + (next % layout.columns) * layout.spacing - x[body];
    route.dy = layout.y + Math.floor(next / layout.columns) * layout.spacing - y[body];
    route.isAcross = Math.abs(next - node) === 1;
    route.isUpright = Math.abs(next - node) === layout.columns;
    route.length = (hasWay ? field[node] - 1 : field[next]) * layout.spacing * Math.SQRT1_2;
    return true;
  }

  /** For a goal at `corner`. */
  private regionFor(body: number): Region {
    const { world, regions, extent, tiles, corner } = this;
    const archetype = archetypeOf(world, body);
    const column = firstCell(extent.left - tiles.x, extent.right - tiles.x, corner.x - tiles.x, tiles.size);
    const row = firstCell(extent.bottom - tiles.y, extent.top - tiles.y, corner.y - tiles.y, tiles.size);
    let region: Region | undefined;
    for (let i = 0; i < regions.length && !region; i++) {
      const known = regions[i];
      const fits = known.body === archetype && known.width === world.width[body] && known.height === world.height[body];
      if (fits && known.column === column && known.row === row) region = known;
    }
    region ??= this.addRegion(body, column, row);
    if (region.checkedIn !== this.round) this.update(region);
    return region;
  }

  private addRegion(body: number, column: number, row: number): Region {
    const { world, extent, tiles } = this;
    const { size } = tiles;
    const [width, height] = [world.width[body], world.height[body]];
    const cellsFor = (length: number): number => Math.min(MAX_CELLS, Math.ceil(length / size) + 2 * MARGIN_CELLS);
    // A body stands in the middle of the cells that it needs.
    const inset = (length: number): number => (Math.ceil(length / size) * size - length) / 2;
    const layout: Layout = {
      x: tiles.x + column * size + inset(width),
      y: tiles.y + row * size + inset(height),
      spacing: size,
      columns: cellsFor(extent.right - extent.left),
      rows: cellsFor(extent.top - extent.bottom),
    };
    const found = new List();
    world.level.grid.search(
      new Box().cover(layout.x, layout.y, layout.columns * size + width, layout.rows * size + height),
      found,
    );
    for (let i = 0; i < found.length; i++) loadStatic(world, found.items[i]);

    const region = {
      ...{ body: archetypeOf(world, body), width, height, column, row, boxes: [], checkedIn: -1 },
      grid: new NavigationGrid(layout, width, height),
      statics: Int32Array.from(found.toArray()),
      stood: new Uint8Array(found.length),
    };
    region.grid.clear();
    if (this.regions.push(region) > MAX_REGIONS) this.regions.shift();
    return region;
  }

  private update(region: Region): void {
    const { world } = this;
    const { grid, statics, stood, boxes } = region;
    region.checkedIn = this.round;
    if (Number(this.noteStatics(region)) + Number(this.noteDynamics(region)) === 0) return;
    grid.clear();
    statics.forEach((wall, i) => {
      if (stood[i] && walls(archetypeOf(world, wall), region.body))
        grid.addWall(world.x[wall], world.y[wall], world.width[wall], world.height[wall]);
    });
    for (let at = 0; at < boxes.length; at += 4) grid.addWall(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  /** Returns whether any has changed. */
  private noteStatics({ statics, stood }: Region): boolean {
    const { flags } = this.world;
    let changes = 0;
    for (let i = 0; i < statics.length; i++) {
      const stands = +((flags[statics[i]] & STANDING) === STANDING);
      changes |= stands ^ stood[i];
      stood[i] = stands;
    }
    return changes !== 0;
  }

  /** A dynamic solid is a wall while it is at rest, if it has neither a body nor a path. Returns whether any changed. */
  private noteDynamics({ boxes, body }: Region): boolean {
    const { dynamics, flags, x, y, width, height, vx, vy } = this.world;
    let hasChanged = false;
    let at = 0;
    for (let i = 0; i < dynamics.length; i++) {
      const wall = dynamics.items[i];
      if ((flags[wall] & (ALIVE | SOLID | BODY | ON_PATH)) !== (ALIVE | SOLID) || vx[wall] !== 0 || vy[wall] !== 0)
        continue;
      if (!walls(archetypeOf(this.world, wall), body)) continue;
      hasChanged ||=
        boxes[at] !== x[wall] ||
        boxes[at + 1] !== y[wall] ||
        boxes[at + 2] !== width[wall] ||
        boxes[at + 3] !== height[wall];
      boxes[at++] = x[wall];
      boxes[at++] = y[wall];
      boxes[at++] = width[wall];
      boxes[at++] = height[wall];
    }
    if (at === boxes.length) return hasChanged;
    boxes.length = at;
    return true;
  }
}

/** Along one axis, where the grid for a goal starts. */
function firstCell(low: number, high: number, goal: number, size: number): number {
  if (Math.ceil((high - low) / size) + 2 * MARGIN_CELLS <= MAX_CELLS) return Math.floor(low / size) - MARGIN_CELLS;
  return Math.floor(goal / size / BLOCK_CELLS) * BLOCK_CELLS - (MAX_CELLS - BLOCK_CELLS) / 2;
}
