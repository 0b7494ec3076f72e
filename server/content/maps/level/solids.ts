import { Box } from "../../../../shared/ecs/box.ts";
import { List, resized } from "../../../../shared/ecs/list.ts";
import { Grid } from "../../../../shared/physics/broadphase/grid.ts";
import { typicalSize } from "../../../../shared/physics/broadphase/static-broadphase.ts";
import type { Rectangle } from "../model/map-level.ts";

/** What is solid in a map, for finding a place to start. A map may have millions, so they are kept as plain numbers. */
export class Solids {
  length = 0;
  private numbers = new Float64Array(64);
  private grid: Grid | undefined;
  private readonly area = new Box();
  private readonly found = new List();

  push({ x, y, width, height }: Rectangle): void {
    if (4 * this.length === this.numbers.length) this.numbers = resized(this.numbers, 8 * this.length);
    this.numbers.set([x, y, width, height], 4 * this.length++);
    this.grid = undefined;
  }

  at(index: number): Rectangle {
    const { numbers } = this;
    return {
      x: numbers[4 * index],
      y: numbers[4 * index + 1],
      width: numbers[4 * index + 2],
      height: numbers[4 * index + 3],
    };
  }

  *[Symbol.iterator](): Iterator<Rectangle> {
    for (let i = 0; i < this.length; i++) yield this.at(i);
  }

  /** Whether one in or near an area passes a test. */
  someNear(area: Rectangle, test: (solid: Rectangle) => boolean): boolean {
    const { found } = this;
    found.length = 0;
    this.grid ??= this.buildGrid();
    this.grid.search(this.boxOf(area), found);
    for (let i = 0; i < found.length; i++) if (test(this.at(found.items[i]))) return true;
    return false;
  }

  private buildGrid(): Grid {
    const grid = new Grid(typicalSize(this.length, (i) => this.at(i)));
    grid.reset(this.length / 4, this.length);
    for (let i = 0; i < this.length; i++) grid.insert(i, this.boxOf(this.at(i)));
    return grid;
  }

  private boxOf({ x, y, width, height }: Rectangle): Box {
    return this.area.set(x, y, x + width, y + height);
  }
}
