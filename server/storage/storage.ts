import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { ProgressKey, ProgressToSave, StoredProgress } from "../../shared/room/ports/store.ts";
import { type Child, startChild } from "../process/child.ts";
import type { BasicLog } from "../process/log.ts";
import { StartError } from "../process/start-error.ts";
import type { PlayedGame } from "./games.ts";
import { type DatabaseLocation, describeLocation, IN_MEMORY } from "./location.ts";
import type { ReplayToSave, Retention } from "./replays.ts";
import type { StorageCalls } from "./storage-process.ts";

/** Of reads, and of writes. More than this wait only for a database that hangs, and would fill the memory. */
const MAX_WAITING = 1000;
/** A database that has not answered by then is taken to hang, and is connected to afresh. */
const DEADLINE_MS = 60_000;
/** How long closing waits for the last saves. */
const CLOSING_MS = 5000;

type JournalCall = "writeJournals" | "claimJournal" | "failJournal" | "expireJournals";
type Query = Exclude<keyof StorageCalls, "open" | "save" | "saveProgress" | "resetProgress" | JournalCall>;

export const STORAGE_OUTCOMES = ["saved", "write_failed", "read_failed", "journal_failed"] as const;
export type StorageOutcome = (typeof STORAGE_OUTCOMES)[number];

export interface StorageOptions {
  retention: Retention;
  log: BasicLog;
  count(outcome: StorageOutcome): void;
}

/** The server's end of the storage process, which it starts when it is first needed and again if it dies. */
export class Storage {
  /** Names this server as the owner of its rooms' journals. */
  readonly owner = randomBytes(10).toString("hex");
  private child: Child<StorageCalls> | undefined;
  private readonly saves = new Set<Promise<unknown>>();
  private reads = 0;
  private claims = 0;
  private closed = false;

  constructor(
    private readonly location: DatabaseLocation,
    private readonly options: StorageOptions,
  ) {}

  /** Whether what is saved outlives the process. */
  get lasts(): boolean {
    return !("file" in this.location && this.location.file === IN_MEMORY);
  }

  /** Only a database from a newer version stops the server. Any other trouble is logged, and play goes on. */
  async open(): Promise<void> {
    if (!this.lasts) return;
    const database = describeLocation(this.location);
    const fault = await this.start().opened;
    if (!fault) return;
    if (fault.isNewer) {
      await this.close();
      throw new StartError(`the database ${database} was left untouched, because ${fault.message}. Update Romp.`);
    }
    this.options.log.error({ database, reason: fault.message }, "The database is down; each save will try it again");
  }

  /** Resolves once the replay is committed, with whether it set a record. */
  async save(toSave: ReplayToSave, { game, version, folder, assets, assetHashes }: PlayedGame): Promise<boolean> {
    const request = { ...toSave, retention: this.options.retention };
    // A game is large, so it is sent only when it is missing.
    const send = async (child: Child<StorageCalls>) =>
      (await child.call("save", request)) ??
      child.call("save", { ...request, played: { game, version, folder, assets, assetHashes } });
    const isRecord = await this.write(send);
    this.options.count("saved");
    return isRecord === true;
  }

  async loadProgress(key: ProgressKey): Promise<StoredProgress> {
    return (await this.read("progress", key)) ?? { generation: 0, counters: {} };
  }

  saveProgress(save: ProgressToSave): Promise<StoredProgress> {
    return this.write((child) => child.call("saveProgress", save));
  }

  resetProgress(key: ProgressKey): Promise<StoredProgress> {
    return this.write((child) => child.call("resetProgress", key));
  }

  journal<Name extends JournalCall>(
    name: Name,
    ...argument: Parameters<StorageCalls[Name]>
  ): Promise<Awaited<ReturnType<StorageCalls[Name]>>> {
    const send = (child: Child<StorageCalls>) => child.call(name, ...argument);
    // Only claims come from clients, and however many wait, they must not keep a write out.
    if (name !== "claimJournal") return this.ask(0, "journal_failed", send);
    return this.ask(this.claims++, "journal_failed", send).finally(() => this.claims--);
  }

  async read<Name extends Query>(
    name: Name,
    ...argument: Parameters<StorageCalls[Name]>
  ): Promise<Awaited<ReturnType<StorageCalls[Name]>> | undefined> {
    if (!this.lasts && !this.child) return undefined;
    return this.ask(this.reads++, "read_failed", (child) => child.call(name, ...argument)).finally(() => this.reads--);
  }

  async close(): Promise<void> {
    this.closed = true;
    if (this.lasts) await Promise.race([Promise.allSettled(this.saves), sleep(CLOSING_MS, undefined, { ref: false })]);
    await this.child?.stop();
  }

  /** Closing waits for it. */
  private write<T>(send: (child: Child<StorageCalls>) => Promise<T>): Promise<T> {
    const saving = this.ask(this.saves.size, "write_failed", send);
    this.saves.add(saving);
    return saving.finally(() => this.saves.delete(saving));
  }

  private async ask<T>(waiting: number, failure: StorageOutcome, send: (child: Child<StorageCalls>) => Promise<T>) {
    let deadline: NodeJS.Timeout | undefined;
    try {
      if (this.closed) throw new Error("the server is closing");
      if (waiting >= MAX_WAITING) throw new Error(`${waiting} requests are waiting for the database`);
      const child = this.child?.alive ? this.child : this.start().child;
      deadline = setTimeout(child.stop, DEADLINE_MS);
      return await send(child);
    } catch (error) {
      this.options.count(failure);
      throw error;
    } finally {
      clearTimeout(deadline);
    }
  }

  private start() {
    const child = startChild<StorageCalls>(import.meta.url, "storage-process");
    this.child = child;
    const opened = child
      .call("open", this.location)
      .catch((error: Error) => ({ message: error.message, isNewer: false }));
    return { child, opened };
  }
}
