import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { List } from "../../shared/ecs/list.ts";
import type { Rooms } from "../colyseus/define.ts";
import type { RoomMetrics } from "../colyseus/services/room-services.ts";
import { JOURNAL_EVENTS, type JournalEvent } from "../storage/journal/journal.ts";
import { STORAGE_OUTCOMES, type StorageOutcome } from "../storage/storage.ts";

/** In seconds. A tick's slot is 1/60. */
const TICK_BUCKETS = [0.00005, 0.0001, 0.00025, 0.0005, 0.001, 0.002, 0.004, 0.008, 1 / 60, 0.033, 0.1];

const OBSERVED_AT_ONCE = 256;

const GAUGES = {
  rooms: "Open rooms.",
  players: "Seated players.",
  spectators: "Spectators.",
  unprotected: "Open rooms that would not survive this process.",
  load: "The share of its time that the process is busy.",
} as const;

export interface Metrics {
  registry: Registry;
  observer: RoomMetrics;
  countStorage(outcome: StorageOutcome): void;
  countJournal(event: JournalEvent): void;
}

/** This process's metrics; Prometheus adds up the processes. `counts` is called at each scrape. */
export function createMetrics(counts: Rooms["counts"]): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  for (const key of Object.keys(GAUGES) as (keyof typeof GAUGES)[]) {
    new Gauge({
      name: key === "unprotected" ? "romp_unprotected_rooms" : `romp_${key}`,
      help: GAUGES[key],
      registers,
      collect() {
        this.set(counts()[key]);
      },
    });
  }

  /** Adds up in a plain number between scrapes, because it is called for every message. */
  function counter(name: string, help: string): (amount: number) => void {
    let pending = 0;
    new Counter({
      name,
      help,
      registers,
      collect() {
        this.inc(pending);
        pending = 0;
      },
    });
    return (amount) => {
      pending += amount;
    };
  }

  /** Takes ms. It observes them many at a time, since one between two rooms would find nothing in the cache. */
  function histogram(name: string, help: string): (ms: number) => void {
    const pending = new List();
    const collect = (): void => {
      for (let i = 0; i < pending.length; i++) metric.observe(pending.items[i] / 1000);
      pending.length = 0;
    };
    const metric = new Histogram({ name, help, buckets: TICK_BUCKETS, registers, collect });
    return (ms) => {
      pending.push(ms);
      if (pending.length === OBSERVED_AT_ONCE) collect();
    };
  }

  const observeTick = histogram("romp_tick_seconds", "One tick of all rooms.");
  const countLate = counter("romp_late_ticks_total", "Ticks that started a whole tick or more after they were due.");
  const rejections = new Counter({
    name: "romp_refusals_total",
    help: "Requests and messages refused, and connections ended.",
    labelNames: ["reason"],
    registers,
  });
  const storage = new Counter({
    name: "romp_storage_total",
    help: "Replays saved, and reads and writes that failed.",
    labelNames: ["outcome"],
    registers,
  });
  for (const outcome of STORAGE_OUTCOMES) storage.inc({ outcome }, 0);
  const journal = new Counter({
    name: "romp_journal_total",
    help: "Batches written, and rooms that left this process or came to it.",
    labelNames: ["event"],
    registers,
  });
  for (const event of JOURNAL_EVENTS) journal.inc({ event }, 0);

  const observer: RoomMetrics = {
    roomTicked: histogram("romp_room_tick_seconds", "One tick of one room."),
    ticked(ms, late) {
      observeTick(ms);
      if (late) countLate(1);
    },
    ticksSkipped: counter("romp_skipped_ticks_total", "Ticks given up after a stall."),
    sent: counter("romp_sent_bytes_total", "Bytes sent to clients in rooms."),
    received: counter("romp_received_bytes_total", "Bytes received from clients in rooms."),
    refused: (reason) => rejections.inc({ reason }),
  };
  return {
    registry,
    observer,
    countStorage: (outcome) => storage.inc({ outcome }),
    countJournal: (event) => journal.inc({ event }),
  };
}
