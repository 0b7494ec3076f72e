import { Box } from "../../ecs/box.ts";
import { boxOf } from "../../ecs/entities.ts";
import type { EntityStore } from "../../ecs/entity-store.ts";
import type { List } from "../../ecs/list.ts";
import type { WorkMeter } from "../../ecs/work-meter.ts";
import { CELL_WORK, Grid } from "./grid.ts";

/** Filling the grid costs about as much as reading through all the entities this often. */
const SCANS_BEFORE_FILLING = 6;
const MIN_ENTITIES = 32;
/** Units. Further out, a cell's number may not fit in 32 bits. */
const FAR = 1e9;

export const isSearchable = ({ left, bottom, right, top }: Box): boolean =>
  left > -FAR && bottom > -FAR && right < FAR && top < FAR;

/** Finds the dynamic entities in an area for rules. It is filled only when many of them ask while nothing moves. */
export class DynamicIndex {
  private readonly grid: Grid;
  private readonly box = new Box();
  private isStill = false;
  private asked = 0;
  /** How many of `dynamics` are in the grid. */
  private count = 0;

  constructor(
    private readonly store: EntityStore,
    cellSize: number,
    private readonly work: WorkMeter,
  ) {
    this.grid = new Grid(cellSize);
  }

  /**
   * Forgets where things were. `isStill` promises that until the next call no dynamic entity moves, changes its size or
   * leaves `dynamics`. Returns the last such promise.
   */
  restart(isStill: boolean): boolean {
    const was = this.isStill;
    this.isStill = isStill;
    this.asked = this.count = 0;
    return was;
  }

  /**
   * Adds to a list the places in `dynamics` of what is in or near an area, in no order. Returns false, having added
   * nothing, if the caller should read through them all instead.
   */
  search(area: Box, found: List): boolean {
    const { store, grid, work } = this;
    const { dynamics } = store;
    if (!this.isStill || dynamics.length < MIN_ENTITIES || !isSearchable(area)) return false;
    if (++this.asked <= SCANS_BEFORE_FILLING) return false;
    if (this.count === 0) grid.reset(dynamics.length);
    for (; this.count < dynamics.length; this.count++)
      work.spend(CELL_WORK * grid.insert(this.count, boxOf(store, dynamics.items[this.count], this.box)));
    const first = found.length;
    work.spend(grid.search(area, found) + 4 * (found.length - first));
    return true;
  }
}
