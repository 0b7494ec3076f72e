import type { ReadonlyBox } from "../../ecs/box.ts";
import type { Vector } from "../../schema/fields.ts";
import { isEmbedded } from "../movement/depenetrate.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { UNREACHED } from "./flow-field.ts";
import { type Layout, NavigationGrid, NO_NODE } from "./navigation-grid.ts";
import { Region } from "./region.ts";
import { type Search, Searches } from "./searches.ts";

/** Cells each way that one grid covers. A larger level gets a grid around the target, which moves in whole blocks. */
const MAX_CELLS = 250;
const BLOCK_CELLS = 50;
/** Cells around the level, so that there is a way round its outermost walls. */
const MARGIN_CELLS = 4;
/** Cells to the side of a tile, in the finest grid that is tried. */
const MAX_DIVISIONS = 4;
/** Regions that are kept though the last round did not use them. */
const SPARE_REGIONS = 4;
/** Units of work to ask for a way, however little is searched. */
const ROUTE_WORK = 60;
/** The cells by which to find a way in a level of objects alone. */
const NO_TILES = { x: 0, y: 0, size: 16 };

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
  /** Whether no way was looked for, because this tick's share of work had run out. */
  isUnknown = false;
}

/**
 * Finds ways round walls. All that it keeps is checked against the world before use, so its answers and the work that
 * it counts follow from the world alone, and are the same in one that has been restored or is predicted.
 */
export class Pathfinder {
  readonly route = new Route();
  /** The most lately used first. */
  private readonly regions: Region[] = [];
  private readonly searches: Searches;
  private readonly corner = { x: Number.NaN, y: Number.NaN };
  private readonly place = { x: Number.NaN, y: Number.NaN };
  /** Regions that this round has used. They come first in `regions`, in the order in which it did. */
  private usedCount = 0;

  /** `tiles` is a corner and the size of the level's tiles, with which the nodes are aligned. */
  constructor(
    private readonly world: PhysicsWorld,
    private readonly extent: ReadonlyBox,
    private readonly tiles: Vector & { size: number } = NO_TILES,
  ) {
    this.searches = new Searches(world.work);
  }

  /** Call whenever walls may have changed. */
  recheck(): void {
    this.searches.nextRound();
    while (this.regions.length > this.usedCount + SPARE_REGIONS) this.regions.pop();
    this.usedCount = 0;
  }

  /** Sets `route`. Returns false if the body is as near as the grid can lead it, or no way is found. */
  find(body: number, target: number): boolean {
    const { x, y, width, height } = this.world;
    const { corner } = this;
    corner.x = x[target] + (width[target] - width[body]) / 2;
    corner.y = y[target] + (height[target] - height[body]) / 2;
    return this.findPlace(body, corner);
  }

  /** The same, to a place for the body's bottom-left corner. */
  findPlace(body: number, { x, y }: Vector): boolean {
    const { world, place, tiles, route } = this;
    const { work } = world;
    place.x = x;
    place.y = y;
    route.isThere = false;
    route.isUnknown = work.shares.paths <= 0;
    for (let divisions = 1; ; divisions *= 2) {
      const share = divisions === 1 ? "paths" : "finePaths";
      if (work.shares[share] <= 0) return false;
      const spentBefore = work.spent;
      const region = this.regionFor(body, tiles.size / divisions);
      const isFound = this.findIn(region, body);
      work.shares[share] -= work.spent - spentBefore;
      if (isFound) return true;
      const mayMissGap = world.corrections.findsWaysOffGrid && region.hasWallOffGrid && !route.isThere;
      if (!mayMissGap || divisions === MAX_DIVISIONS) return false;
    }
  }

  private findIn(region: Region, body: number): boolean {
    const { world, corner, route, searches } = this;
    const { grid, enclosures } = region;
    world.work.spend(ROUTE_WORK + this.usedCount + enclosures.length);
    const goal = grid.nodeAt(this.place);
    corner.x = world.x[body];
    corner.y = world.y[body];
    const node = grid.nodeAt(corner);
    route.isThere = node !== NO_NODE && node === goal;
    if (goal === NO_NODE || node === goal) return false;

    if (node !== NO_NODE && !areApart(region, node, goal)) {
      const search = searches.to(grid, region.searches, goal);
      const steps = searches.reach(search, node);
      if (steps !== UNREACHED) return this.setRoute(grid, node, search.field.nextNode(node), steps - 1);
      if (searches.isKept(search)) enclosures.push(search);
    }
    // A wall may have appeared around the body, as a bomb does that it has laid.
    if (!isEmbedded(world, body)) return false;
    const search = searches.to(grid, region.searches, goal);
    const exit = this.exitFrom(grid, search);
    return exit !== NO_NODE && this.setRoute(grid, node, exit, search.field.steps[exit]);
  }

  /** For a body inside a wall: of the four nodes beside its nearest, the one with the shortest way to the goal. */
  private exitFrom(grid: NavigationGrid, search: Search): number {
    let best = NO_NODE;
    let least = UNREACHED;
    for (const exit of grid.openNodesBeside(this.corner)) {
      const steps = this.searches.reach(search, exit);
      if (steps >= least) continue;
      best = exit;
      least = steps;
    }
    return best;
  }

  private setRoute({ layout }: NavigationGrid, node: number, next: number, stepsLeft: number): true {
    const { route, corner } = this;
    route.dx = layout.x + (next % layout.columns) * layout.spacing - corner.x;
    route.dy = layout.y + Math.floor(next / layout.columns) * layout.spacing - corner.y;
    route.isAcross = Math.abs(next - node) === 1;
    route.isUpright = Math.abs(next - node) === layout.columns;
    route.length = stepsLeft * layout.spacing * Math.SQRT1_2;
    return true;
  }

  /** For a goal at `place`, with cells of a size. */
  private regionFor(body: number, size: number): Region {
    const { world, regions, extent, tiles, place } = this;
    const width = world.width[body];
    const height = world.height[body];
    const archetype = world.level.classExamples[world.archetype[body]];
    const column = firstCell(extent.left - tiles.x, extent.right - tiles.x, place.x - tiles.x, size);
    const row = firstCell(extent.bottom - tiles.y, extent.top - tiles.y, place.y - tiles.y, size);
    const x = tiles.x + column * size + inset(width, size);
    const y = tiles.y + row * size + inset(height, size);
    let at = 0;
    for (; at < regions.length; at++) {
      const { grid, body: known } = regions[at];
      const fits = known === archetype && grid.width === width && grid.height === height;
      if (fits && grid.layout.x === x && grid.layout.y === y && grid.layout.spacing === size) break;
    }
    if (at < this.usedCount) return regions[at];
    if (at === regions.length) {
      const columns = cellsFor(extent.right - extent.left, size);
      const layout: Layout = { x, y, spacing: size, columns, rows: cellsFor(extent.top - extent.bottom, size) };
      regions.push(new Region(world, new NavigationGrid(layout, width, height), archetype, tiles));
    }
    const region = regions[at];
    for (; at > this.usedCount; at--) regions[at] = regions[at - 1];
    regions[this.usedCount++] = region;
    region.update();
    return region;
  }
}

/** Whether a search of this round has shown that there is no way between two nodes. */
function areApart({ enclosures }: Region, a: number, b: number): boolean {
  for (let i = 0; i < enclosures.length; i++) {
    const { steps } = enclosures.items[i].field;
    if ((steps[a] === UNREACHED) !== (steps[b] === UNREACHED)) return true;
  }
  return false;
}

const cellsFor = (length: number, size: number): number =>
  Math.min(MAX_CELLS, Math.ceil(length / size) + 2 * MARGIN_CELLS);

/** A body stands in the middle of the cells that it needs. */
const inset = (length: number, size: number): number => (Math.ceil(length / size) * size - length) / 2;

/** Along one axis, where the grid for a goal starts. */
function firstCell(low: number, high: number, goal: number, size: number): number {
  if (Math.ceil((high - low) / size) + 2 * MARGIN_CELLS <= MAX_CELLS) return Math.floor(low / size) - MARGIN_CELLS;
  return Math.floor(goal / size / BLOCK_CELLS) * BLOCK_CELLS - (MAX_CELLS - BLOCK_CELLS) / 2;
}
