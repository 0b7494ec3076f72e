import { EPSILON } from "../../ecs/box.ts";
import type { Vector } from "../../schema/fields.ts";
import { CLOSED, WALL_ABOVE, WALL_TO_RIGHT } from "./flow-field.ts";

export const NO_NODE = -1;

/** Where a grid's nodes lie: the bottom-left corner of a body at its first one, and how many there are. */
export interface Layout {
  readonly x: number;
  readonly y: number;
  readonly spacing: number;
  readonly columns: number;
  readonly rows: number;
}

/** Where a body of one size can stand and step. */
export class NavigationGrid {
  readonly nodes: Uint8Array;

  constructor(
    readonly layout: Layout,
    readonly width: number,
    readonly height: number,
  ) {
    this.nodes = new Uint8Array(layout.columns * layout.rows);
  }

  /** Leaves only a closed border, which spares every search its bounds checks. */
  clear(): void {
    const { nodes } = this;
    const { columns } = this.layout;
    nodes.fill(CLOSED);
    for (let start = columns; start < nodes.length - columns; start += columns)
      nodes.fill(0, start + 1, start + columns - 1);
  }

  /** Returns how many nodes it has marked. */
  addWall(x: number, y: number, width: number, height: number): number {
    const { layout, nodes } = this;
    const { spacing, columns, rows } = layout;
    // The nodes at which the body overlaps it. A thin wall may lie between two, and then the last is before the first.
    const left = Math.floor((x - this.width - layout.x + EPSILON) / spacing) + 1;
    const right = Math.ceil((x + width - layout.x - EPSILON) / spacing) - 1;
    const bottom = Math.floor((y - this.height - layout.y + EPSILON) / spacing) + 1;
    const top = Math.ceil((y + height - layout.y - EPSILON) / spacing) - 1;
    let marked = 0;
    for (let row = Math.max(0, bottom - 1); row <= Math.min(rows - 1, top); row++) {
      for (let column = Math.max(0, left - 1); column <= Math.min(columns - 1, right); column++, marked++) {
        nodes[row * columns + column] |=
          (row >= bottom ? WALL_TO_RIGHT : 0) |
          (column >= left ? WALL_ABOVE : 0) |
          (row >= bottom && column >= left ? CLOSED : 0);
      }
    }
    return marked;
  }

  /** Of the four nodes around a body's corner, the nearest that is open. */
  nodeAt({ x, y }: Vector): number {
    const { layout, nodes } = this;
    const across = (x - layout.x) / layout.spacing;
    const upward = (y - layout.y) / layout.spacing;
    if (!(across >= 0 && upward >= 0 && across < layout.columns - 1 && upward < layout.rows - 1)) return NO_NODE;
    let nearest = NO_NODE;
    let least = Number.POSITIVE_INFINITY;
    for (let corner = 0; corner < 4; corner++) {
      const column = (across | 0) + (corner & 1);
      const row = (upward | 0) + (corner >> 1);
      const distance = (column - across) * (column - across) + (row - upward) * (row - upward);
      if (distance >= least || nodes[row * layout.columns + column] & CLOSED) continue;
      nearest = row * layout.columns + column;
      least = distance;
    }
    return nearest;
  }

  /** Of the four nodes beside the one nearest to a body's corner, those that are open. */
  openNodesBeside({ x, y }: Vector): number[] {
    const { layout, nodes } = this;
    const { spacing, columns } = layout;
    const nearest = Math.round((y - layout.y) / spacing) * columns + Math.round((x - layout.x) / spacing);
    return [1, -1, columns, -columns]
      .map((step) => nearest + step)
      .filter((node) => node >= 0 && node < nodes.length && !(nodes[node] & CLOSED));
  }
}
