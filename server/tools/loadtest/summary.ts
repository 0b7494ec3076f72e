import { SNAPSHOT_TICKS } from "../../../shared/protocol/wire.ts";
import { countOf, merged, type Spread, spreadOf } from "./histogram.ts";
import type { Restart } from "./recovery.ts";
import type { Sample, ServerSample } from "./sample.ts";

/** Bots busier than this share of their time send late, so the results then measure them and not the server. */
const BOTS_SATURATED = 0.9;
const MB = 1024 * 1024;

/** What `--json` prints. A value that a remote server did not show is null. */
export interface Summary {
  clients: number;
  seconds: number;
  tickRate: number;
  /** One tick of all rooms. */
  tickMs: Record<keyof Spread, number | null>;
  lateTicks: number | null;
  /** A room's mean ms a tick, by system. */
  systemMs: Record<string, number> | null;
  inputMs: Record<keyof Spread, number | null>;
  bytesPerClientPerSecond: number;
  messagesPerClientPerSecond: number;
  /** In cores. */
  serverCpu: number | null;
  serverMemoryMB: number | null;
  botLoad: number;
  botsWereBottleneck: boolean;
  failedJoins: number;
  drops: number;
  errors: number;
  /** How often each reason was given. */
  errorReasons: Record<string, number>;
  restart?: Restart;
}

const UNKNOWN = { p50: null, p99: null, max: null };
const sum = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((total, item) => total + of(item), 0);
const rounded = (value: number): number => (Number.isFinite(value) ? Number(value.toPrecision(4)) : 0);

/** Of the `ramp`, only the errors count. */
export function summarize(samples: readonly Sample[], ramp: readonly Sample[] = []): Summary {
  const bots = samples.flatMap((sample) => sample.bots);
  const servers = samples.flatMap(({ server }) => server ?? []);
  const clientSeconds = sum(bots, ({ clients, seconds }) => clients * seconds);
  const serverSeconds = sum(servers, ({ seconds }) => seconds);
  const tickMs = merged(servers.map((server) => server.tickMs));
  const known = (value: number): number | null => (servers.length > 0 ? rounded(value) : null);
  const botLoad = sum(samples, (sample) => Math.max(...sample.bots.map(({ load }) => load))) / samples.length;

  const everything = [...ramp, ...samples].flatMap((sample) => sample.bots);
  const failedJoins = everything.flatMap((sample) => Object.entries(sample.failedJoins));
  const drops = everything.flatMap((sample) => Object.entries(sample.drops));
  const errorReasons = new Map<string, number>();
  for (const [reason, count] of [...failedJoins, ...drops])
    errorReasons.set(reason, (errorReasons.get(reason) ?? 0) + count);
  const total = (entries: [string, number][]): number => sum(entries, ([, count]) => count);

  return {
    clients: Math.max(...samples.map((sample) => sum(sample.bots, ({ clients }) => clients))),
    seconds: samples.length,
    tickRate:
      known(countOf(tickMs) / serverSeconds) ??
      rounded((SNAPSHOT_TICKS * sum(bots, (bot) => bot.snapshots)) / clientSeconds),
    tickMs: spreadOf(tickMs) ?? UNKNOWN,
    lateTicks: servers.length > 0 ? sum(servers, ({ lateTicks }) => lateTicks) : null,
    systemMs: meanBySystem(servers),
    inputMs: spreadOf(merged(bots.map(({ inputMs }) => inputMs))) ?? UNKNOWN,
    bytesPerClientPerSecond: Math.round(rounded(sum(bots, ({ bytes }) => bytes) / clientSeconds)),
    messagesPerClientPerSecond: rounded(sum(bots, ({ messagesSent }) => messagesSent) / clientSeconds),
    serverCpu: known(sum(servers, ({ cpuSeconds }) => cpuSeconds) / serverSeconds),
    serverMemoryMB: known(Math.max(...servers.map(({ residentBytes }) => residentBytes)) / MB),
    botLoad: rounded(botLoad),
    botsWereBottleneck: botLoad > BOTS_SATURATED,
    failedJoins: total(failedJoins),
    drops: total(drops),
    errors: total(failedJoins) + total(drops),
    errorReasons: Object.fromEntries(errorReasons),
    restart: samples.find(({ restart }) => restart)?.restart,
  };
}

/** The costliest first. */
function meanBySystem(servers: readonly ServerSample[]): Summary["systemMs"] {
  const ticks = sum(servers, ({ profiledTicks = 0 }) => profiledTicks);
  const names = new Set(servers.flatMap(({ systemMs = {} }) => Object.keys(systemMs)));
  const means = [...names].map(
    (name) => [name, rounded(sum(servers, ({ systemMs }) => systemMs?.[name] ?? 0) / ticks)] as const,
  );
  return ticks === 0 ? null : Object.fromEntries(means.filter(([, ms]) => ms > 0).sort(([, a], [, b]) => b - a));
}

/** The share by which live memory may grow in a soak and still count as flat. */
const FLAT = 0.1;

export interface MemoryTrend {
  middleMB: number;
  lastMB: number;
  flat: boolean;
}

/** Compares the last third of a soak with the middle one. The first is left out, since caches fill in it. */
export function memoryTrend(samples: readonly Sample[]): MemoryTrend {
  const live = samples.flatMap(({ server }) => server?.liveBytes ?? []);
  const third = Math.ceil(live.length / 3);
  const mean = (values: number[]): number => rounded(sum(values, (value) => value) / values.length / MB);
  const middleMB = mean(live.slice(-2 * third, -third));
  const lastMB = mean(live.slice(-third));
  return { middleMB, lastMB, flat: lastMB <= middleMB * (1 + FLAT) };
}
