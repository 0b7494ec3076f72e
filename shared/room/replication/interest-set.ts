import { NONE } from "../../ecs/entity-store.ts";
import type { ByteWriter } from "../../protocol/bytes.ts";
import type { CacheEntry, DeltaCache } from "./delta-cache.ts";

// Scratch for all interest sets.
let mark = 0;

/** The objects that a client has been told of. */
export class InterestSet {
  private entries: readonly CacheEntry[] = [];
  private writtenIn = NONE;

  constructor(private readonly cache: DeltaCache) {}

  /** Whether it was told of just these, in the snapshot before this one. */
  lastHad(entries: readonly CacheEntry[]): boolean {
    return this.entries === entries && this.writtenIn === this.cache.sequence - 1;
  }

  /** For a client that has been told of them by other means. */
  adopt(entries: readonly CacheEntry[]): void {
    this.entries = entries;
    this.writtenIn = this.cache.sequence;
  }

  /** Writes the objects that have gone, and those that are new or have changed. */
  write(writer: ByteWriter, entries: readonly CacheEntry[]): void {
    const { cache } = this;
    mark = (mark + 2) % 2 ** 30;
    const isNew = mark;
    // Changes build on the last ones, so a client that has missed any is told everything afresh.
    const isKept = this.writtenIn === cache.sequence - 1 ? mark + 1 : isNew;
    for (const entry of entries) entry.mark = isNew;
    for (const entry of this.entries) {
      if (entry.mark === isNew) entry.mark = isKept;
      else writer.varint(entry.entity + 1);
    }
    writer.varint(0);
    for (const entry of entries) {
      cache.update(entry);
      if (entry.mark === isNew) cache.writeWhole(writer, entry);
      else if (entry.end > entry.start) writer.copy(cache.changes, entry.start, entry.end);
    }
    writer.varint(0);
    this.adopt(entries);
  }
}
