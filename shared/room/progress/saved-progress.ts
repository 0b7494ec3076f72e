import type { Counter } from "../../format/config.ts";
import type { ProgressStatus } from "../../protocol/messages.ts";
import { withinLimits } from "../../simulation/world/counters.ts";
import type { Counts } from "../../simulation/world/kept-counters.ts";
import type { Ports } from "../ports/ports.ts";
import type { ProgressKey, StoredProgress } from "../ports/store.ts";
import { randomId } from "../recording/random-id.ts";

/** How long a player waits for their progress before they play without it. */
const LOAD_MS = 5000;
const RETRY_MS = 2000;
/** Once its player has left, a save is tried for ten minutes. */
const LAST_TRIES = (10 * 60_000) / RETRY_MS;

export interface SavedCounter extends Counter {
  name: string;
  /** The game has a `set_counter` for it. */
  isSet: boolean;
}

/** Play that began from stored values. No other is ever saved, so defaults cannot take the place of what is stored. */
interface Writer {
  readonly id: string;
  readonly generation: number;
  readonly counters: readonly SavedCounter[];
  values: number[];
  sequence: number;
  /** The last that the database has confirmed. */
  saved: { values: number[]; sequence: number };
}

/** A writer in its room's journal. */
export type SavedWriter = Omit<Writer, "counters">;

export interface RestoredWriter {
  writer: SavedWriter;
  counters: readonly SavedCounter[];
  claims: number;
}

/** Each process that claims a room numbers its saves above any that an earlier one can have reached. */
const SAVES_PER_CLAIM = 2 ** 32;

const valuesOf = (counters: readonly SavedCounter[], counts: Counts): number[] =>
  counters.map((counter) =>
    withinLimits(Object.hasOwn(counts, counter.name) ? counts[counter.name] : counter.start, counter),
  );

/** One player's `forever` counters, while they are in one room. */
export class SavedProgress {
  /** Until the first load has ended, or has taken too long. */
  isLoading = true;
  private stored: StoredProgress | undefined;
  private writer: Writer | undefined;
  private isFailing = false;
  private requests = 0;
  private triesLeft = Number.POSITIVE_INFINITY;
  private cancelRetry = (): void => {};

  constructor(
    private readonly ports: Pick<Ports, "store" | "clock" | "log">,
    private readonly key: ProgressKey,
    restored?: RestoredWriter,
  ) {
    if (restored) {
      // As the same writer, so that what is played again counts once. Its first save shuts out the earlier process.
      this.writer = { ...restored.writer, counters: restored.counters, sequence: restored.claims * SAVES_PER_CLAIM };
      this.isLoading = false;
      void this.save();
      return;
    }
    const cancelTimeout = ports.clock.after(LOAD_MS, () => Object.assign(this, { isLoading: false }));
    void this.load().then(() => {
      cancelTimeout();
      this.isLoading = false;
    });
  }

  get status(): ProgressStatus {
    if (!this.writer) return "unavailable";
    return this.isFailing ? "failing" : this.isSaved ? "saved" : "saving";
  }

  get savedWriter(): SavedWriter | undefined {
    if (!this.writer) return undefined;
    const { counters: _, ...writer } = this.writer;
    return writer;
  }

  private get isSaved(): boolean {
    return this.writer?.saved.sequence === this.writer?.sequence;
  }

  /** The values that the player's next world starts from, if any have been loaded. */
  begin(counters: readonly SavedCounter[]): Counts | undefined {
    if (this.stored && this.isSaved) {
      const { generation, counters: counts } = this.stored;
      const values = valuesOf(counters, counts);
      this.writer = {
        id: randomId(8),
        generation,
        counters,
        values,
        sequence: 0,
        saved: { values, sequence: 0 },
      };
    }
    const { writer } = this;
    return writer && Object.fromEntries(writer.counters.map(({ name }, i) => [name, writer.values[i]]));
  }

  /** Saves the player's values, if they have changed. While a save is on its way, the next waits for it. */
  update(counts: Counts): void {
    const { writer } = this;
    const values = writer && valuesOf(writer.counters, counts);
    if (!writer || !values?.some((value, i) => value !== writer.values[i])) return;
    writer.values = values;
    writer.sequence++;
    if (this.requests === 0 && !this.isFailing) void this.save();
  }

  /** The player has left. The server may be closing, so what is not saved is sent at once. */
  close(): void {
    this.triesLeft = this.stored || this.writer ? LAST_TRIES : 0;
    if (!this.isSaved) void this.save();
  }

  /** Resolves with whether the stored values are gone. */
  async reset(): Promise<boolean> {
    try {
      this.note(await this.ports.store.progress.resetProgress(this.key));
      return true;
    } catch (err) {
      this.ports.log.error({ game: this.key.game, err }, "A player's progress was not reset");
      return false;
    }
  }

  private load(): Promise<void> {
    return this.attempt(
      "loaded",
      async () => this.note(await this.ports.store.progress.loadProgress(this.key)),
      () => this.load(),
    );
  }

  private async save(): Promise<void> {
    const { writer } = this;
    if (!writer) return;
    const { id, generation, values, sequence, saved } = writer;
    const counters = writer.counters.map(({ name, start, min, max, isSet }, i) => {
      return { name, start, min, max, replaces: isSet, value: values[i], before: saved.values[i] };
    });
    const send = async () => {
      const stored = await this.ports.store.progress.saveProgress({
        ...this.key,
        generation,
        writer: id,
        sequence,
        counters,
      });
      if (sequence <= writer.saved.sequence) return;
      writer.saved = { values, sequence };
      this.note(stored);
    };
    await this.attempt("saved", send, () => this.save());
    if (!this.isSaved && !this.isFailing && this.requests === 0) await this.save();
  }

  private note(stored: StoredProgress): void {
    if (stored.generation < (this.stored?.generation ?? 0)) return;
    this.stored = stored;
    if (this.writer?.generation !== stored.generation) this.writer = undefined;
  }

  private async attempt(what: string, request: () => Promise<void>, again: () => void): Promise<void> {
    this.cancelRetry();
    this.requests++;
    try {
      await request();
      this.isFailing = false;
    } catch (err) {
      if (!this.isFailing) this.ports.log.error({ game: this.key.game, err }, `A player's progress was not ${what}`);
      this.isFailing = true;
      this.cancelRetry();
      if (this.triesLeft-- > 0) this.cancelRetry = this.ports.clock.after(RETRY_MS, again);
    } finally {
      this.requests--;
    }
  }
}
