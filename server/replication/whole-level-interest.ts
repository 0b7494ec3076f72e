import { ByteWriter } from "../../shared/protocol/bytes.ts";
import type { CacheEntry, DeltaCache } from "./delta-cache.ts";
import { EVERYWHERE, InterestSet } from "./interest-set.ts";

/** A cache's objects at one time. */
interface EncodedFrame {
  readonly sequence: number;
  readonly entries: readonly CacheEntry[];
}

/** The one interest set that all the clients of a cache share. */
class SharedEncoder {
  /** What has changed since the frame before the latest. */
  readonly changes = new ByteWriter();
  private readonly interest: InterestSet;
  private frame: EncodedFrame | undefined;

  constructor(private readonly cache: DeltaCache) {
    this.interest = new InterestSet(cache);
  }

  latest(): EncodedFrame {
    const { sequence, common } = this.cache;
    if (this.frame?.sequence === sequence) return this.frame;
    this.changes.length = 0;
    this.interest.write(this.changes, EVERYWHERE);
    this.frame = { sequence, entries: common.toArray() };
    return this.frame;
  }
}

const encoders = new WeakMap<DeltaCache, SharedEncoder>();

/** Small levels skip interest management: every client gets every object, in the same bytes. */
export class WholeLevelInterest {
  private readonly encoder: SharedEncoder;
  private known: EncodedFrame | undefined;

  constructor(private readonly cache: DeltaCache) {
    this.encoder = encoders.get(cache) ?? new SharedEncoder(cache);
    encoders.set(cache, this.encoder);
  }

  write(writer: ByteWriter): void {
    const { known, encoder, cache } = this;
    this.known = encoder.latest();
    if (known?.sequence === cache.sequence - 1) writer.append(encoder.changes.written);
    else new InterestSet(cache, known?.entries).write(writer, EVERYWHERE);
  }
}
