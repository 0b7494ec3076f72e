import { EPSILON } from "../../ecs/box.ts";
import type { Vector } from "../../schema/fields.ts";

// Bits of a node.
const CLOSED = 1;
const WALL_TO_RIGHT = 2;
const WALL_ABOVE = 4;

export const NO_NODE = -1;
/** Steps from a node that has no way to the goal. */
export const UNREACHABLE = 0xffff;
/** Flow fields kept for each grid. */
const MAX_FIELDS = 64;

/** Where a grid's nodes lie: the bottom-left corner of a body at its first one, and how many there are. */
export interface Layout {
  readonly x: number;
  readonly y: number;
  readonly spacing: number;
  readonly columns: number;
  readonly rows: number;
}

/** Where a body of one size can stand and step, with a flow field for each goal that has lately been asked for. */
export class NavigationGrid {
  private readonly nodes: Uint8Array;
  private readonly queue: Int32Array;
  private readonly fields = new Map<number, Uint16Array>();

  constructor(
    readonly layout: Layout,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.nodes = new Uint8Array(layout.columns * layout.rows);
    this.queue = new Int32Array(this.nodes.length);
  }

  /** Leaves only a closed border, which spares every search its bounds checks. */
  clear(): void {
    const { nodes } = this;
    const { columns } = this.layout;
    nodes.fill(CLOSED);
    for (let start = columns; start < nodes.length - columns; start += columns)
      nodes.fill(0, start + 1, start + columns - 1);
    this.fields.clear();
  }

  addWall(x: number, y: number, width: number, height: number): void {
    const { layout, nodes } = this;
    const { spacing, columns, rows } = layout;
    // The nodes at which the body overlaps it. A thin wall may lie between two, and then the last is before the first.
    const left = Math.floor((x - this.width - layout.x + EPSILON) / spacing) + 1;
    const right = Math.ceil((x + width - layout.x - EPSILON) / spacing) - 1;
    const bottom = Math.floor((y - this.height - layout.y + EPSILON) / spacing) + 1;
    const top = Math.ceil((y + height - layout.y - EPSILON) / spacing) - 1;
    for (let row = Math.max(0, bottom - 1); row <= Math.min(rows - 1, top); row++) {
      for (let column = Math.max(0, left - 1); column <= Math.min(columns - 1, right); column++) {
        nodes[row * columns + column] |=
          (row >= bottom ? WALL_TO_RIGHT : 0) |
          (column >= left ? WALL_ABOVE : 0) |
          (row >= bottom && column >= left ? CLOSED : 0);
      }
    }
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

  /** For a body inside a wall: of the four nodes beside its nearest, the one with the shortest way to the goal. */
  exitFrom({ x, y }: Vector, field: Uint16Array): number {
    const { layout } = this;
    const { spacing, columns } = layout;
    const nearest = Math.round((y - layout.y) / spacing) * columns + Math.round((x - layout.x) / spacing);
    const exits = [1, -1, columns, -columns].map((step) => nearest + step).filter((node) => field[node] < UNREACHABLE);
    return exits.sort((a, b) => field[a] - field[b])[0] ?? NO_NODE;
  }

  /** By node: the steps to a goal. */
  fieldTo(goal: number): Uint16Array {
    return this.fields.get(goal) ?? this.flood(goal);
  }

  /** The neighbour to go to, diagonally where both ways round are open. The node must be reachable and not the goal. */
  nextNode(node: number, field: Uint16Array): number {
    const { columns } = this.layout;
    const across = this.leadsOn(node, 1, field) ? 1 : this.leadsOn(node, -1, field) ? -1 : 0;
    const upward = this.leadsOn(node, columns, field) ? columns : this.leadsOn(node, -columns, field) ? -columns : 0;
    if (across === 0 || upward === 0) return node + across + upward;
    const isOpen = this.leadsOn(node + across, upward, field) && this.leadsOn(node + upward, across, field);
    return node + across + (isOpen ? upward : 0);
  }

  private leadsOn(node: number, step: number, field: Uint16Array): boolean {
    const wall = step === 1 || step === -1 ? WALL_TO_RIGHT : WALL_ABOVE;
    return field[node + step] < field[node] && !(this.nodes[Math.min(node, node + step)] & wall);
  }

  /** A breadth-first search outwards from the goal. */
  private flood(goal: number): Uint16Array {
    const { nodes, queue } = this;
    const { columns } = this.layout;
    const field = this.spareField().fill(UNREACHABLE);
    field[goal] = 0;
    queue[0] = goal;
    for (let at = 0, end = 1; at < end; at++) {
      const node = queue[at];
      for (let way = 0; way < 4; way++) {
        const step = way < 2 ? 1 : columns;
        const next = way & 1 ? node - step : node + step;
        if (field[next] !== UNREACHABLE || nodes[next] & CLOSED) continue;
        if (nodes[way & 1 ? next : node] & (way < 2 ? WALL_TO_RIGHT : WALL_ABOVE)) continue;
        field[next] = field[node] + 1;
        queue[end++] = next;
      }
    }
    this.fields.set(goal, field);
    return field;
  }

  private spareField(): Uint16Array {
    if (this.fields.size < MAX_FIELDS) return new Uint16Array(this.nodes.length);
    const [[goal, oldest]] = this.fields;
    this.fields.delete(goal);
    return oldest;
  }
}
