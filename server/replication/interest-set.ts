import { Box } from "../../shared/ecs/box.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import type { ByteWriter } from "../../shared/protocol/bytes.ts";
import type { CacheEntry, DeltaCache } from "./delta-cache.ts";

/** Units more that an object must go to be dropped, so that one on the edge does not come and go. */
const HYSTERESIS = 48;

export const EVERYWHERE = new Box().set(-Infinity, -Infinity, Infinity, Infinity);

// Scratch for all interest sets.
const keptRange = new Box();
let mark = 0;

const cross = (a: CacheEntry, b: Box): boolean =>
  a.left < b.right && a.right > b.left && a.bottom < b.top && a.top > b.bottom;

/** Interest management: the objects that one client has been told of. */
export class InterestSet {
  private readonly held: CacheEntry[];
  private writtenIn = NONE;

  /** `outdated` are objects that the client has, from whatever time. */
  constructor(
    private readonly cache: DeltaCache,
    outdated: readonly CacheEntry[] = [],
  ) {
    this.held = [...outdated];
  }

  /** Writes the objects that have gone and those that have changed. */
  write(writer: ByteWriter, range: Box, candidates = this.cache.common): void {
    const { cache, held } = this;
    this.writeRemovals(writer, range);
    // Changes build on the last ones, so a client that has missed any is told everything afresh.
    const upToDate = this.writtenIn === cache.sequence - 1 ? held.length : 0;
    this.writtenIn = cache.sequence;
    for (let i = 0; i < candidates.length; i++) {
      const entry = candidates.items[i];
      if (entry.mark !== mark && cross(entry, range)) held.push(entry);
    }
    for (let i = 0; i < held.length; i++) {
      const entry = held[i];
      cache.update(entry);
      if (i >= upToDate) cache.writeWhole(writer, entry);
      else if (entry.end > entry.start) writer.copy(cache.changes, entry.start, entry.end);
    }
    writer.count(0);
  }

  private writeRemovals(writer: ByteWriter, range: Box): void {
    const { held, cache } = this;
    keptRange.set(range.left, range.bottom, range.right, range.top).pad(HYSTERESIS);
    mark = (mark + 1) % 2 ** 30;
    let kept = 0;
    for (let i = 0; i < held.length; i++) {
      const entry = held[i];
      if (entry.seenIn === cache.sequence && cross(entry, keptRange)) {
        entry.mark = mark;
        held[kept++] = entry;
      } else {
        writer.count(entry.entity + 1);
      }
    }
    if (kept < held.length) held.length = kept;
    writer.count(0);
  }
}
