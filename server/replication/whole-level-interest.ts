import { Box } from "../../shared/ecs/box.ts";
import { ByteWriter } from "../../shared/protocol/bytes.ts";
import type { Modified } from "../../shared/protocol/snapshot.ts";
import type { DeltaCache, Entry } from "./delta-cache.ts";
import { InterestSet } from "./interest-set.ts";

const EVERYWHERE = new Box().set(-Infinity, -Infinity, Infinity, Infinity);

/** A ledger's objects in one turn, and what has changed since the turn before. */
interface EncodedFrame {
  readonly turn: number;
  readonly entries: readonly Entry[];
  readonly settings: Modified | undefined;
}

/** The one vicinity that all the clients of a ledger share. */
class SharedEncoder {
  readonly changes = new ByteWriter();
  private readonly interest: InterestSet;
  private frame: EncodedFrame | undefined;

  constructor(private readonly cache: DeltaCache) {
    this.interest = new InterestSet(cache);
  }

  latest(): EncodedFrame {
    const { turn, entries } = this.cache;
    if (this.frame?.turn === turn) return this.frame;
    this.changes.length = 0;
    this.frame = { turn, entries: entries.toArray(), settings: this.interest.write(this.changes, EVERYWHERE) };
    return this.frame;
  }
}

const encoders = new WeakMap<DeltaCache, SharedEncoder>();

/** In place of a `InterestSet`, in a level that is seen whole from everywhere. Nothing is sifted, so all get the same bytes. */
export class WholeLevelInterest {
  private readonly encoder: SharedEncoder;
  private known: EncodedFrame | undefined;

  constructor(private readonly cache: DeltaCache) {
    this.encoder = encoders.get(cache) ?? new SharedEncoder(cache);
    encoders.set(cache, this.encoder);
  }

  write(writer: ByteWriter): Modified | undefined {
    const { known, encoder } = this;
    const latest = encoder.latest();
    this.known = latest;
    // A client that is new, or has missed a turn, is told everything afresh.
    if (known?.turn !== latest.turn - 1) return new InterestSet(this.cache, known?.entries).write(writer, EVERYWHERE);
    writer.append(encoder.changes.written);
    return latest.settings;
  }
}
