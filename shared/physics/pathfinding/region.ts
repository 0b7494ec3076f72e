import { type Archetype, walls } from "../../ecs/archetype.ts";
import { Box, EPSILON } from "../../ecs/box.ts";
import { archetypeOf } from "../../ecs/entities.ts";
import { ALIVE, BODY, ON_PATH, SOLID, STATIC } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import type { Vector } from "../../schema/fields.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import type { NavigationGrid } from "./navigation-grid.ts";
import type { Search } from "./searches.ts";

const STANDING = ALIVE | STATIC | SOLID;
// Units of work. A region pays at least one for each byte that it holds, so the limit on work bounds its memory too.
const REGION_WORK = 2000;
const STATIC_WORK = 24;
const DYNAMIC_WORK = 2;
const DYNAMIC_WALL_WORK = 48;

/**
 * A navigation grid, which is kept in step with the walls in its part of the world. It loads no static entities, since
 * that would cost many times as much as drawing them.
 */
export class Region {
  /** Whether a wall has an edge between the lines of the tiles, so that a finer grid may find a way that this misses. */
  hasWallOffGrid = false;
  /** This round's searches that ran out of nodes. Each covers a part of the grid with no way in or out. */
  readonly enclosures = new List<Search>();
  /** By their goals. */
  readonly searches = new Map<number, Search>();

  private readonly statics: Int32Array;
  /** By the index in `statics`: whether it was a solid in its place. */
  private readonly stood: Uint8Array;
  /** The boxes of the dynamic walls, four numbers to each. */
  private readonly boxes: number[] = [];
  private readonly setupWork: number;
  private drawingWork = 0;

  /** `body` stands for all that the same solids stop. */
  constructor(
    private readonly world: PhysicsWorld,
    readonly grid: NavigationGrid,
    readonly body: Archetype,
    private readonly tiles: Vector & { size: number },
  ) {
    const { x, y, spacing, columns, rows } = grid.layout;
    const found = new List();
    const area = new Box().cover(x, y, columns * spacing + grid.width, rows * spacing + grid.height);
    const steps = world.level.grid.search(area, found);
    this.statics = new Int32Array(found.toArray());
    this.stood = new Uint8Array(found.length);
    this.setupWork = REGION_WORK + Math.max(steps, grid.nodes.length) + STATIC_WORK * found.length;
    grid.clear();
  }

  /** Call once in each round that uses it. It pays as if it were made anew. */
  update(): void {
    const { work, dynamics } = this.world;
    this.enclosures.length = 0;
    const hasChanged = Number(this.noteStatics()) + Number(this.noteDynamics()) > 0;
    work.spend(this.setupWork + DYNAMIC_WORK * dynamics.length + (DYNAMIC_WALL_WORK * this.boxes.length) / 4);
    if (hasChanged) this.draw();
    else work.spend(this.drawingWork);
  }

  private draw(): void {
    const { world, statics, stood, boxes } = this;
    const table = world.level.statics;
    this.grid.clear();
    this.searches.clear();
    this.hasWallOffGrid = false;
    this.drawingWork = 0;
    for (let i = 0; i < statics.length; i++) {
      const wall = statics[i];
      if (!stood[i]) continue;
      if (!world.staticPages.has(wall)) {
        const { archetype, width, height } = table.templateOf(wall);
        if (walls(archetype, this.body)) this.addWall(table.x[wall], table.y[wall], width, height);
      } else if (walls(archetypeOf(world, wall), this.body)) {
        this.addWall(world.x[wall], world.y[wall], world.width[wall], world.height[wall]);
      }
    }
    for (let at = 0; at < boxes.length; at += 4) this.addWall(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  private addWall(x: number, y: number, width: number, height: number): void {
    const { tiles } = this;
    const nodes = this.grid.addWall(x, y, width, height);
    this.drawingWork += nodes;
    this.world.work.spend(nodes);
    this.hasWallOffGrid ||=
      nodes > 0 && (this.isOff(x - tiles.x) || this.isOff(y - tiles.y) || this.isOff(width) || this.isOff(height));
  }

  private isOff(length: number): boolean {
    const { size } = this.tiles;
    return Math.abs(length - Math.round(length / size) * size) > EPSILON;
  }

  /** Returns whether any has changed. */
  private noteStatics(): boolean {
    const { statics, stood } = this;
    const { flags, staticPages, level } = this.world;
    let changes = 0;
    for (let i = 0; i < statics.length; i++) {
      const entity = statics[i];
      const stands = staticPages.has(entity)
        ? +((flags[entity] & STANDING) === STANDING)
        : +((level.statics.templateOf(entity).archetype.flags & SOLID) !== 0);
      changes |= stands ^ stood[i];
      stood[i] = stands;
    }
    return changes !== 0;
  }

  /** A dynamic solid is a wall while it is at rest, if it has neither a body nor a path. Returns whether any changed. */
  private noteDynamics(): boolean {
    const { boxes, body } = this;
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
