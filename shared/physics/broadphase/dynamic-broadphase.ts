import type { EntityStore } from "../../ecs/entity-store.ts";
import { ALIVE, COLLIDABLE, HAS_CONTACT_RULES } from "../../ecs/flags.ts";
import { resized } from "../../ecs/list.ts";
import type { WorkMeter } from "../../ecs/work-meter.ts";
import { bucketsFor, CELL_WORK, hashOfCell, MAX_CELLS } from "./grid.ts";

/** The flags that a dynamic entity needs to have contacts. */
const CONTACT_FLAGS = ALIVE | COLLIDABLE | HAS_CONTACT_RULES;
const MIN_CELL_LIMIT = 16;

/** Returns whether to go on. */
type PairVisitor<World> = (world: World, earlier: number, later: number) => boolean;

/**
 * The broad phase among dynamic entities: a hashed grid that is filled afresh each tick. It copies their boxes into one
 * array and works in flat loops over that, which is quicker than a search and an insertion in a `Grid`.
 */
export class DynamicBroadphase {
  private readonly scale: number;
  private count = 0;
  // By member. A box is its left, bottom, right and top, measured in cells.
  private entities = new Int32Array(0);
  private boxes = new Float64Array(0);
  /** The last member that it was paired with, since two boxes may share several cells. */
  private partners = new Int32Array(0);

  private buckets = new Int32Array(0);
  /** Chains of a member and the next link. Link 0 is never used, so that 0 can end a chain. */
  private links = new Int32Array(0);
  private huge = new Int32Array(0);

  constructor(
    cellSize: number,
    private readonly work: WorkMeter,
  ) {
    this.scale = 1 / cellSize;
  }

  /**
   * Visits once each pair of collidable entities with contact rules whose paths in this tick may cross. Returns false
   * if it was stopped. If the grid `shrinks`, its work and its order do not depend on earlier ticks.
   */
  forEachPair<World extends EntityStore>(world: World, visit: PairVisitor<World>, shrinks: boolean): boolean {
    this.collectBoxes(world);
    const { count, boxes, buckets, huge } = this;
    const mask = (shrinks ? bucketsFor(world.dynamics.length) : buckets.length >> 1) - 1;
    buckets.fill(0, 0, mask + 1);
    // A box in more cells than there are members is quicker to test against them all.
    const mostCells = Math.min(MAX_CELLS, Math.max(MIN_CELL_LIMIT, count));
    let hugeCount = 0;
    let end = 2;
    for (let member = 0; member < count; member++) {
      const left = boxes[4 * member] | 0;
      const bottom = boxes[4 * member + 1] | 0;
      const right = boxes[4 * member + 2] | 0;
      const top = boxes[4 * member + 3] | 0;
      const cells = (right - left + 1) * (top - bottom + 1);
      if (cells > mostCells || right < left || top < bottom) {
        for (let other = 0; other < member; other++) if (!this.pair(world, other, member, visit)) return false;
        huge[hugeCount++] = member;
        continue;
      }
      for (let i = 0; i < hugeCount; i++) if (!this.pair(world, huge[i], member, visit)) return false;
      this.work.spend(CELL_WORK * cells);
      if (end + 2 * cells > this.links.length) this.links = resized(this.links, 2 * (end + 2 * cells));
      const { links } = this;
      for (let row = bottom; row <= top; row++) {
        for (let column = left; column <= right; column++, end += 2) {
          const bucket = hashOfCell(column, row) & mask;
          for (let link = buckets[bucket]; link !== 0; link = links[link + 1]) {
            if (!this.pair(world, links[link], member, visit)) return false;
          }
          links[end] = member;
          links[end + 1] = buckets[bucket];
          buckets[bucket] = end;
        }
      }
    }
    return true;
  }

  private pair<World>(world: World, earlier: number, later: number, visit: PairVisitor<World>): boolean {
    const { boxes } = this;
    const a = 4 * earlier;
    const b = 4 * later;
    // One branch rather than four, which the processor could not predict.
    const apart =
      +(boxes[a] >= boxes[b + 2]) |
      +(boxes[b] >= boxes[a + 2]) |
      +(boxes[a + 1] >= boxes[b + 3]) |
      +(boxes[b + 1] >= boxes[a + 3]);
    this.work.spendPairs(1, 2);
    if (apart || this.partners[earlier] === later) return true;
    this.partners[earlier] = later;
    return visit(world, this.entities[earlier], this.entities[later]);
  }

  /** Stores each member's swept box, which covers where it began the tick and where it is. */
  private collectBoxes({ dynamics, flags, x, y, width, height, fromX, fromY }: EntityStore): void {
    if (dynamics.length > this.entities.length) this.reserve(2 * dynamics.length);
    const { scale, entities, boxes, partners } = this;
    let count = 0;
    for (let i = 0; i < dynamics.length; i++) {
      const entity = dynamics.items[i];
      if ((flags[entity] & CONTACT_FLAGS) !== CONTACT_FLAGS) continue;
      // Unlike Math.min and Math.max, this needs no branch.
      const across = Math.abs(x[entity] - fromX[entity]);
      const upward = Math.abs(y[entity] - fromY[entity]);
      const left = (x[entity] + fromX[entity] - across) / 2;
      const bottom = (y[entity] + fromY[entity] - upward) / 2;
      const right = left + across + width[entity];
      const top = bottom + upward + height[entity];
      const at = 4 * count;
      boxes[at] = left * scale;
      boxes[at + 1] = bottom * scale;
      boxes[at + 2] = right * scale;
      boxes[at + 3] = top * scale;
      entities[count] = entity;
      partners[count] = count;
      count++;
    }
    this.count = count;
  }

  private reserve(members: number): void {
    this.entities = new Int32Array(members);
    this.boxes = new Float64Array(4 * members);
    this.partners = new Int32Array(members);
    this.huge = new Int32Array(members);
    this.buckets = new Int32Array(bucketsFor(members));
  }
}
