import { Box } from "../../shared/ecs/box.ts";
import { ByteWriter } from "../../shared/protocol/bytes.ts";
import type { Modified } from "../../shared/protocol/snapshot.ts";
import type { Entry, Ledger } from "./delta-cache.ts";
import { Vicinity } from "./interest-set.ts";

const EVERYWHERE = new Box().set(-Infinity, -Infinity, Infinity, Infinity);

/** A ledger's objects in one turn, and what has changed since the turn before. */
interface Edition {
  readonly turn: number;
  readonly entries: readonly Entry[];
  readonly settings: Modified | undefined;
}

/** The one vicinity that all the clients of a ledger share. */
class Press {
  readonly changes = new ByteWriter();
  private readonly vicinity: Vicinity;
  private edition: Edition | undefined;

  constructor(private readonly ledger: Ledger) {
    this.vicinity = new Vicinity(ledger);
  }

  latest(): Edition {
    const { turn, entries } = this.ledger;
    if (this.edition?.turn === turn) return this.edition;
    this.changes.length = 0;
    this.edition = { turn, entries: entries.toArray(), settings: this.vicinity.write(this.changes, EVERYWHERE) };
    return this.edition;
  }
}

const presses = new WeakMap<Ledger, Press>();

/** In place of a `Vicinity`, in a level that is seen whole from everywhere. Nothing is sifted, so all get the same bytes. */
export class Panorama {
  private readonly press: Press;
  private known: Edition | undefined;

  constructor(private readonly ledger: Ledger) {
    this.press = presses.get(ledger) ?? new Press(ledger);
    presses.set(ledger, this.press);
  }

  write(writer: ByteWriter): Modified | undefined {
    const { known, press } = this;
    const latest = press.latest();
    this.known = latest;
    // A client that is new, or has missed a turn, is told everything afresh.
    if (known?.turn !== latest.turn - 1) return new Vicinity(this.ledger, known?.entries).write(writer, EVERYWHERE);
    writer.append(press.changes.written);
    return latest.settings;
  }
}
