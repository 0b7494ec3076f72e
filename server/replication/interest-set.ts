import { Box } from "../../shared/ecs/box.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import type { List } from "../../shared/ecs/list.ts";
import type { ByteWriter } from "../../shared/protocol/bytes.ts";
import { entityCode } from "../../shared/protocol/snapshot.ts";
import type { CacheEntry, DeltaCache } from "./delta-cache.ts";

/** Units more that an object must go to be dropped, so that one on the edge does not come and go. */
const HYSTERESIS = 48;

export const EVERYWHERE = new Box().set(-Infinity, -Infinity, Infinity, Infinity);

// Scratch for all interest sets.
const keptRange = new Box();
let mark = 0;

const cross = (a: CacheEntry, b: Box): boolean =>
  a.left < b.right && a.right > b.left && a.bottom < b.top && a.top > b.bottom;

/** Interest management: the objects of one list that one client has been told of. */
export class InterestSet {
  private readonly held: CacheEntry[];
  private writtenIn = NONE;

  /** `outdated` are objects that the client has, from whatever time. */
  constructor(
    private readonly cache: DeltaCache,
    private readonly candidates: List<CacheEntry>,
    outdated: readonly CacheEntry[] = [],
  ) {
    this.held = [...outdated];
  }

  /** Writes the objects that have gone and those that have news. With an `owner`, it takes only that seat's. */
  write(writer: ByteWriter, range: Box, owner?: number): void {
    const { cache, candidates, held } = this;
    this.writeRemovals(writer, range, owner);
    // Changes build on the last ones, so a client that has missed any is told everything afresh.
    const upToDate = this.writtenIn === cache.sequence - 1 ? held.length : 0;
    this.writtenIn = cache.sequence;
    for (let i = 0; i < candidates.length; i++) {
      const entry = candidates.items[i];
      if (entry.mark !== mark && (owner ?? entry.owner) === entry.owner && cross(entry, range)) held.push(entry);
    }
    for (let i = 0; i < held.length; i++) {
      const entry = held[i];
      cache.update(entry);
      if (i < upToDate) {
        writer.copy(cache.changes, entry.start, entry.end);
      } else {
        writer.count(entityCode(entry.entity, entry.isAppearance, true));
        entry.row.writeWhole(writer);
      }
    }
    writer.count(0);
  }

  private writeRemovals(writer: ByteWriter, range: Box, owner: number | undefined): void {
    const { held, cache } = this;
    keptRange.set(range.left, range.bottom, range.right, range.top).pad(HYSTERESIS);
    mark = (mark + 1) % 2 ** 30;
    let kept = 0;
    for (let i = 0; i < held.length; i++) {
      const entry = held[i];
      if (entry.seenIn === cache.sequence && (owner ?? entry.owner) === entry.owner && cross(entry, keptRange)) {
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
