import type { RoomRecord } from "../../../shared/room/match/saved-room.ts";
import type { Recording } from "../../../shared/room/recording/recorder.ts";
import type { Room } from "../../../shared/room/room.ts";
import type { JournalWrite } from "../journals.ts";

/** Ticks between checkpoints, and so the most that restoring a room has to run again. */
const CHECKPOINT_TICKS = 900;

/** How much of a room the database is known to hold. */
interface Written {
  roundId: string;
  state: string;
  crashes: number;
  entries: number;
  ticks: number;
  bytes: number;
  arrivals: number;
  checkpointTick: number;
}

const NOTHING = { state: "", entries: 0, ticks: 0, bytes: 0, arrivals: 0, checkpointTick: 0 };

/** The part of a recording that one write adds. */
interface Entry extends Omit<Recording, "tape"> {
  tape: string;
}

/** One room's journal: works out what each write must add. */
export class RoomJournal {
  /** None while it is being restored. */
  room: Pick<Room, "save" | "suspend" | "handOver"> | undefined;
  /** When the database last held all that it takes to restore the room. */
  protectedAt = Number.NEGATIVE_INFINITY;
  private written: Written | undefined;

  constructor(
    readonly id: string,
    private readonly earlierCrashes = 0,
  ) {}

  /** `confirm` is to be called once the write is committed. The last write has a checkpoint of the very tick. */
  changes(record: RoomRecord, isLast: boolean): { write: JournalWrite; confirm(): void } {
    const { code, saved, recording } = record;
    const roundId = saved.flow.round.id;
    const { ticks, tape, arrivals } = recording;
    const before = this.written?.roundId === roundId ? this.written : { ...NOTHING, crashes: 0 };
    const [state, crashes] = [JSON.stringify(saved), record.isStable ? 0 : this.earlierCrashes];
    const after = { ...before, roundId, state, crashes, ticks, bytes: tape.length, arrivals: arrivals.length };
    const write: JournalWrite = { id: this.id };
    if (state !== before.state || crashes !== before.crashes) {
      const tokens = saved.roster.members.flatMap((one) => (one.earlierTokenHashes ?? []).concat(one.tokenHash ?? []));
      write.room = { code, version: record.loaded.version, state, tokens: tokens.join(" "), crashes };
    }
    if (before.entries === 0 || ticks > before.ticks || tape.length > before.bytes) {
      const added = Buffer.from(tape.subarray(before.bytes)).toString("base64");
      const entry: Entry = { ticks, tape: added, arrivals: arrivals.slice(before.arrivals) };
      write.entry = { position: after.entries++, data: JSON.stringify(entry) };
    }
    if (ticks - before.checkpointTick >= (isLast ? 1 : CHECKPOINT_TICKS)) {
      write.checkpoint = record.checkpoint();
      after.checkpointTick = ticks;
    }
    // If no answer comes, the database may hold either state.
    if (write.room && this.written) this.written.state = "";
    const confirm = () => {
      this.written = after;
    };
    return { write, confirm };
  }

  /** The next write holds everything. */
  startOver(): void {
    this.written = undefined;
    this.protectedAt = Number.NEGATIVE_INFINITY;
  }
}

export function joinEntries(stored: string[]): Recording {
  const entries = stored.map((data): Entry => JSON.parse(data));
  return {
    ticks: entries.at(-1)?.ticks ?? 0,
    tape: Buffer.concat(entries.map(({ tape }) => Buffer.from(tape, "base64"))),
    arrivals: entries.flatMap(({ arrivals }) => arrivals),
  };
}
