import { Box } from "../../ecs/box.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ByteWriter } from "../../protocol/bytes.ts";
import type { CacheEntry, DeltaCache } from "./delta-cache.ts";
import { InterestSet } from "./interest-set.ts";

/** Units beyond the widest view: room for a sprite larger than its box, and for a camera ahead of the server. */
const MARGIN = 128;
/** Units that a client may stray from its cell, so that one on the edge does not come and go. */
const HYSTERESIS = 24;
const CELLS_IN_A_VIEW = 3;

/** By cell. */
const areasOfCache = new WeakMap<DeltaCache, Map<string, InterestArea>>();

/** Interest management: a level is a grid, and the clients that look from one cell get the same objects in the same bytes. */
export class InterestArea {
  readonly cell: Box;
  /** What can be seen from the cell. */
  readonly range: Box;
  private readonly told: InterestSet;
  private readonly changes = new ByteWriter();
  private entries: readonly CacheEntry[] = [];
  private previous = this.entries;
  private sequence = NONE;

  private constructor(
    private readonly cache: DeltaCache,
    across: Span,
    upward: Span,
  ) {
    this.told = new InterestSet(cache);
    this.cell = new Box().set(across.from, upward.from, across.to, upward.to).pad(HYSTERESIS);
    this.range = new Box().set(across.seenFrom, upward.seenFrom, across.seenTo, upward.seenTo);
  }

  static at(cache: DeltaCache, x: number, y: number): InterestArea {
    const { extent, data } = cache.world.level;
    const across = spanAt(x, extent.left, extent.right, data.config.view.width);
    const upward = spanAt(y, extent.bottom, extent.top, data.config.view.height);
    const key = `${across.from} ${upward.from}`;
    const areas = areasOfCache.get(cache) ?? new Map<string, InterestArea>();
    for (const [other, area] of areas) if (area.sequence < cache.sequence - 1) areas.delete(other);
    const area = areas.get(key) ?? new InterestArea(cache, across, upward);
    areasOfCache.set(cache, areas.set(key, area));
    return area;
  }

  /** Brings a client from the objects that it has to those that are here now. */
  write(writer: ByteWriter, client: InterestSet): void {
    if (this.sequence !== this.cache.sequence) this.refresh();
    if (client.lastHad(this.previous)) {
      writer.append(this.changes.written);
      client.adopt(this.entries);
    } else {
      client.write(writer, this.entries);
    }
  }

  private refresh(): void {
    const { common, sequence } = this.cache;
    const entries: CacheEntry[] = [];
    for (let i = 0; i < common.length; i++) {
      const entry = common.items[i];
      if (this.range.crosses(entry)) entries.push(entry);
    }
    this.sequence = sequence;
    this.previous = this.entries;
    this.entries = entries;
    this.changes.length = 0;
    this.told.write(this.changes, entries);
  }
}

type Span = Record<"from" | "to" | "seenFrom" | "seenTo", number>;

/**
 * A cell along one axis. A client shows up to twice the game's view, and keeps its camera inside the level, so all that
 * is within a view of an edge is one cell. So is the whole of a small level.
 */
function spanAt(position: number, start: number, end: number, view: number): Span {
  const [first, last] = [start + view, end - view];
  const size = view / CELLS_IN_A_VIEW;
  const lastIndex = Math.max(0, Math.round((last - first) / size) - 1);
  const index = Math.min(Math.max(Math.floor((position - first) / size), 0), lastIndex);
  const from = index === 0 ? Number.NEGATIVE_INFINITY : first + index * size;
  const to = index === lastIndex ? Number.POSITIVE_INFINITY : first + (index + 1) * size;
  return { from, to, seenFrom: from - view - MARGIN, seenTo: to + view + MARGIN };
}
