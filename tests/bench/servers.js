// Whole servers in processes of their own, with real SDK clients over loopback.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { setUpHarness } from "../../dist/server/cli/loadtest-harness.js";
import { summarize } from "../../dist/server/tools/loadtest/summary.js";

/** The games as version 0.1.0 shipped them, which both versions can play. */
export const RELEASED_GAMES = join(import.meta.dirname, "../released/fixtures/1/games");

// Children inherit these, and a server must be measured as it ships, without the large heap of this process.
process.execArgv = [];

/** With `release`, the server and the bots are those of that built checkout of version 0.1.0. */
export async function withHarness({ release, ...options }, use) {
  const setUp = release
    ? (await import(pathToFileURL(resolve(release, "dist/server/cli/loadtest-rig.js")))).setUpRig
    : setUpHarness;
  const harness = await setUp({ latency: 0, plugin: [], ...options });
  return use(harness).finally(() => harness.stop());
}

export async function samplesOf(harness, rooms, seconds) {
  const samples = [];
  for await (const sample of harness.hold(rooms, seconds)) samples.push(sample);
  return samples;
}

/** The load test's figures for the seconds after a warm-up. */
export function measureLoad({ rooms = 1, warmUp, seconds, ...options }) {
  return withHarness(options, async (harness) => {
    const samples = await samplesOf(harness, rooms, warmUp + seconds);
    return summarize(samples.slice(-seconds), samples.slice(0, -seconds));
  });
}
