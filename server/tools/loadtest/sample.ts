import type { Histogram } from "./histogram.ts";
import type { Restart, RestartSignal } from "./recovery.ts";

// Every sample covers the time since the one before.

export interface ServerSample {
  seconds: number;
  /** One tick of all rooms. */
  tickMs: Histogram;
  lateTicks: number;
  cpuSeconds: number;
  residentBytes: number;
  /** The heap in use just after a full collection, when that was asked for. */
  liveBytes?: number;
  /** Total ms by system, over `profiledTicks` ticks of single rooms. */
  systemMs?: Record<string, number>;
  profiledTicks?: number;
}

export interface BotSample {
  seconds: number;
  clients: number;
  /** From a change of input to the snapshot that acknowledges it. */
  inputMs: Histogram;
  bytes: number;
  snapshots: number;
  messagesSent: number;
  /** By reason. */
  failedJoins: Record<string, number>;
  drops: Record<string, number>;
  /** The share of its time that the bots' process was busy. */
  load: number;
}

export interface Sample {
  bots: BotSample[];
  /** Missing where a remote server keeps its metrics to itself. */
  server: ServerSample | undefined;
  /** In the one sample that covers it. */
  restart?: Restart;
}

export interface Target {
  url: string;
  sample(collectGarbage: boolean): Promise<ServerSample | undefined>;
  /** Resolves once another server listens at the same address. */
  restart?(signal: RestartSignal): Promise<void>;
  stop(): Promise<void>;
}
