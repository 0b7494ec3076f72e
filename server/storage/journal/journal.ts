import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { LoadedGame } from "../../content/load/load.ts";
import type { BasicLog } from "../../process/log.ts";
import { type ClaimResult, type JournalWrite, LEASE_MS } from "../journals.ts";
import type { Storage } from "../storage.ts";
import { RoomJournal } from "./room-journal.ts";

/** A crash loses this much play, and the write that was on its way. */
const WRITE_MS = 500;
const EXPIRY_CHECK_MS = 60_000;
/** How long rooms stand still for a database that does not answer, before they are drained instead. */
const HAND_OVER_MS = 5000;

const EMPTY_BATCH = { writes: [], closed: [], games: [], release: false };

export const JOURNAL_EVENTS = ["written", "handed_over", "taken_over", "restored", "not_restored"] as const;
export type JournalEvent = (typeof JOURNAL_EVENTS)[number];

interface JournalOptions {
  keptSeconds: number;
  log: BasicLog;
  count(event: JournalEvent): void;
}

/** Writes all the rooms of this process to the database, in one batch at a time, and claims those of others. */
export class Journal {
  private readonly journals = new Set<RoomJournal>();
  /** Ids, until the database has dropped them. */
  private readonly closed = new Set<string>();
  private readonly timers: NodeJS.Timeout[];
  private readonly keptMs: number;
  private writing: Promise<unknown> | undefined;
  private handingOver: Promise<void> | undefined;
  private isFailing = false;

  constructor(
    private readonly storage: Storage,
    private readonly options: JournalOptions,
  ) {
    this.keptMs = options.keptSeconds * 1000;
    const expire = () => storage.journal("expireJournals", this.keptMs).catch(() => {});
    this.timers = [
      setInterval(() => this.writing ?? this.enqueue(() => this.writeAll()), WRITE_MS).unref(),
      setInterval(expire, Math.min(EXPIRY_CHECK_MS, Math.max(WRITE_MS, this.keptMs))).unref(),
    ];
  }

  /** How many rooms would be restored if the process died now. */
  get protectedRooms(): number {
    const since = performance.now() - LEASE_MS;
    return this.isFailing ? 0 : [...this.journals].filter(({ protectedAt }) => protectedAt > since).length;
  }

  /** A new room's journal or, given an id, one that has been claimed. */
  open(id = randomBytes(10).toString("hex"), crashes = 0): RoomJournal {
    const journal = new RoomJournal(id, crashes);
    this.journals.add(journal);
    return journal;
  }

  owns(journal: RoomJournal): boolean {
    return this.journals.has(journal);
  }

  /** Its room has closed. */
  drop(journal: RoomJournal): void {
    if (this.journals.delete(journal)) this.closed.add(journal.id);
  }

  /** Without `takes`, it only looks. With the database known to be away, no journal is known. */
  async claim(code: string, tokenHash: string, takes: boolean): Promise<ClaimResult | "unanswered"> {
    if (this.isFailing) return "unknown";
    const claim = { code, tokenHash, keptMs: this.keptMs, owner: takes ? this.storage.owner : undefined };
    const result = await this.storage.journal("claimJournal", claim).catch(() => "unanswered" as const);
    if (result === "crashed") this.options.count("not_restored");
    return result;
  }

  /** Ends the restoring of a claimed journal. */
  async conclude(journal: RoomJournal, outcome: "restored" | "not_restored"): Promise<void> {
    this.options.count(outcome);
    if (outcome === "restored") return;
    this.journals.delete(journal);
    await this.storage.journal("failJournal", { id: journal.id, owner: this.storage.owner }).catch(() => {});
  }

  /** Gives up every room that can be written as it stands. The others play on. */
  handOver(): Promise<void> {
    this.handingOver ??= this.releaseAll();
    return this.handingOver;
  }

  /** Drops the journals of the rooms that have closed. */
  async close(): Promise<void> {
    for (const timer of this.timers) clearInterval(timer);
    await this.enqueue(() => this.writeAll());
  }

  private async releaseAll(): Promise<void> {
    if (this.isFailing) return;
    for (const { room } of this.journals) room?.suspend(true);
    let isLate = false;
    const released = this.enqueue(async () => isLate || this.writeAll(true));
    await Promise.race([released, sleep(HAND_OVER_MS, undefined, { ref: false })]);
    isLate = true;
    for (const { room } of this.journals) room?.suspend(false);
  }

  private enqueue(task: () => Promise<unknown>): Promise<unknown> {
    const writing = Promise.resolve(this.writing)
      .then(task)
      .finally(() => {
        if (this.writing === writing) this.writing = undefined;
      });
    this.writing = writing;
    return writing;
  }

  private async writeAll(release = false): Promise<void> {
    if (this.journals.size + this.closed.size === 0 && !this.isFailing) return;
    const { log } = this.options;
    try {
      // What has piled up is not gathered and sent again and again while the database is away.
      if (this.isFailing) await this.storage.journal("writeJournals", { ...EMPTY_BATCH, owner: this.storage.owner });
      // A game is large, and so is a whole journal, so each is sent only when the database says that it lacks it.
      let games = await this.writeBatch([], release);
      for (let tries = 0; games && tries < 2; tries++) games = await this.writeBatch(games, release);
      if (this.isFailing) log.info({}, "Rooms are journaled again");
      this.isFailing = false;
    } catch (err) {
      if (!this.isFailing)
        log.error({ err }, "Rooms cannot be journaled. They play on, but would not survive a restart");
      this.isFailing = true;
    }
  }

  /** If the database lacks anything, returns the games to send in another batch. */
  private async writeBatch(games: LoadedGame[], release: boolean): Promise<LoadedGame[] | undefined> {
    const parts = [...this.journals].flatMap((journal) => this.partOf(journal, release));
    const closed = [...this.closed];
    if (parts.length + closed.length === 0) return undefined;
    const { lost, missing, missingGames } = await this.storage.journal("writeJournals", {
      owner: this.storage.owner,
      writes: parts.map(({ write }) => write),
      closed,
      games: games.map(({ game, version, folder, assets, assetHashes }) => ({
        game,
        version,
        folder,
        assets,
        assetHashes,
      })),
      release,
    });
    this.options.count("written");
    for (const id of closed) this.closed.delete(id);
    const isWhole = missing.length + missingGames.length === 0;
    for (const { journal, loaded, confirm } of parts) {
      if (lost.includes(journal.id)) this.giveUp(journal, "taken_over");
      else if (missing.includes(journal.id)) journal.startOver();
      else if (release && isWhole) this.giveUp(journal, "handed_over");
      else if (loaded && confirm) {
        confirm();
        if (!missingGames.includes(loaded.version)) journal.protectedAt = performance.now();
      }
    }
    if (isWhole) return undefined;
    return missingGames.flatMap((version) => parts.find(({ loaded }) => loaded?.version === version)?.loaded ?? []);
  }

  private partOf(journal: RoomJournal, isLast: boolean): Part[] {
    if (!journal.room) return [{ journal, write: { id: journal.id } }];
    const record = journal.room.save();
    if (record) return [{ journal, loaded: record.loaded, ...journal.changes(record, isLast) }];
    // What was written would bring back a moment long past.
    if (journal.protectedAt > Number.NEGATIVE_INFINITY) this.closed.add(journal.id);
    journal.startOver();
    return [];
  }

  private giveUp(journal: RoomJournal, event: "handed_over" | "taken_over"): void {
    if (!this.journals.delete(journal)) return;
    this.options.count(event);
    journal.room?.handOver();
  }
}

/** One room's share of a batch. */
interface Part {
  journal: RoomJournal;
  write: JournalWrite;
  loaded?: LoadedGame;
  confirm?(): void;
}
