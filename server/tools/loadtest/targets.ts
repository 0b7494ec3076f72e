import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startProgram } from "./child.ts";
import type { ServerSample, Target } from "./sample.ts";
import type { ServerCalls } from "./server-process.ts";

const TIMEOUT_MS = 5000;

/** With `journals`, it has a database in a temporary folder. Otherwise that is in memory. */
export async function startOwnServer(folder: string, plugins: string[], journals = false): Promise<Target> {
  const data = journals ? mkdtempSync(join(tmpdir(), "romp-loadtest-")) : undefined;
  let child = startProgram<ServerCalls>("server-process");
  const start = (port: number) => child.call("start", { folder, plugins, port, data });
  async function stop(): Promise<void> {
    await child.stop();
    if (data) rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  }
  const url = await start(0).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return {
    url,
    sample: (collectGarbage) => child.call("sample", collectGarbage),
    async restart(signal) {
      if (signal === "SIGTERM") await child.call("close");
      await child.stop();
      child = startProgram<ServerCalls>("server-process");
      await start(Number(new URL(url).port));
    },
    stop,
  };
}

/** A server that runs already. Its measurements come from /metrics, if it shows them. */
export function remoteServer(url: string): Target {
  let before: { at: number; metrics: Map<string, number> } | undefined;
  return {
    url,
    stop: async () => {},
    async sample() {
      const earlier = before;
      const metrics = await scrape(url);
      before = metrics && { at: performance.now(), metrics };
      return before && earlier && difference(earlier.metrics, before.metrics, (before.at - earlier.at) / 1000);
    },
  };
}

async function scrape(url: string): Promise<Map<string, number> | undefined> {
  const response = await fetch(new URL("metrics", url), { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
    () => undefined,
  );
  const text = response?.ok ? await response.text() : "";
  const metrics = new Map([...text.matchAll(/^(\w\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
  return metrics.has("romp_tick_seconds_count") ? metrics : undefined;
}

function difference(from: Map<string, number>, to: Map<string, number>, seconds: number): ServerSample | undefined {
  const grown = (name: string): number => (to.get(name) ?? 0) - (from.get(name) ?? 0);
  // Behind a balancer, two scrapes may come from different processes.
  if (grown("process_start_time_seconds") !== 0) return undefined;
  const buckets = [...to.keys()].filter((name) => name.startsWith("romp_tick_seconds_bucket"));
  // The last bucket has no edge; a second stands in for one.
  const edges = buckets.map((name) => 1000 * (Number(name.split('"')[1]) || 1));
  const counts = buckets.map((name, i) => grown(name) - (i > 0 ? grown(buckets[i - 1]) : 0));
  return {
    seconds,
    tickMs: { edges, counts },
    lateTicks: grown("romp_late_ticks_total"),
    cpuSeconds: grown("process_cpu_seconds_total"),
    residentBytes: to.get("process_resident_memory_bytes") ?? 0,
  };
}
