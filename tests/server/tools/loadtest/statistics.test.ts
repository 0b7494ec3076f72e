import { expect, test } from "vitest";
import { findCapacity } from "../../../../server/tools/loadtest/capacity.ts";
import { emptyHistogram, merged, record, spreadOf } from "../../../../server/tools/loadtest/histogram.ts";
import { reportPage } from "../../../../server/tools/loadtest/report.ts";
import { memoryTrend, summarize } from "../../../../server/tools/loadtest/summary.ts";
import { rowsOf } from "../../../../server/tools/loadtest/text.ts";

function histogramOf(values) {
  const histogram = emptyHistogram();
  for (const value of values) record(histogram, value);
  return histogram;
}

const bots = (more) => ({
  seconds: 1,
  clients: 10,
  inputMs: histogramOf([50]),
  bytes: 30_000,
  snapshots: 190,
  messagesSent: 200,
  failedJoins: {},
  drops: {},
  load: 0.2,
  ...more,
});
const server = (more) => ({
  seconds: 1,
  tickMs: histogramOf(Array(60).fill(2)),
  lateTicks: 1,
  cpuSeconds: 0.25,
  residentBytes: 2 ** 27,
  ...more,
});

test("quantiles are right to within a bucket, also across processes", () => {
  const values = Array.from({ length: 1000 }, (_, i) => (i + 1) / 10);
  const { p50, p99, max } = spreadOf(merged([histogramOf(values.slice(0, 300)), histogramOf(values.slice(300))]));
  for (const ratio of [p50 / 50, p99 / 99, max / 100]) expect(Math.abs(ratio - 1)).toBeLessThan(0.021);
  expect(spreadOf(emptyHistogram())).toBeUndefined();
});

test("a summary gives rates by client and second, and counts the ramp's errors but not its measurements", () => {
  const ramp = { bots: [bots({ bytes: 9e9, failedJoins: { room_full: 2 } })], server: server({ lateTicks: 99 }) };
  const second = { bots: [bots(), bots({ drops: { flooding: 1 } })], server: server() };
  expect(summarize([second, second], [ramp])).toMatchObject({
    clients: 20,
    tickRate: 60,
    lateTicks: 2,
    bytesPerClientPerSecond: 3000,
    serverCpu: 0.25,
    serverMemoryMB: 128,
    errors: 4,
    errorReasons: { room_full: 2, flooding: 2 },
    botsWereBottleneck: false,
  });
});

test("with no metrics the tick rate is the bots' own count, and busy bots are named as the bottleneck", () => {
  const summary = summarize([{ bots: [bots({ load: 0.97 })], server: undefined }]);
  expect(summary).toMatchObject({ tickRate: 57, tickMs: { p99: null }, serverCpu: null, botsWereBottleneck: true });
  expect(rowsOf(summary).join()).toContain("The bots, not the server, were the bottleneck");
});

test.each([
  [0, true],
  [1, false],
])("memory that grows by %i MB a sample is flat: %s", (growth, flat) => {
  const samples = Array.from({ length: 30 }, (_, i) => ({
    bots: [],
    server: server({ liveBytes: ((i < 5 ? 20 : 40) + growth * i) * 2 ** 20 }),
  }));
  expect(memoryTrend(samples).flat).toBe(flat);
});

test.each([
  [{ tickRate: 50 }, /tick rate/],
  [{ inputMs: { p99: 400 } }, /inputs waited/],
  [{ botsWereBottleneck: true }, /the bots, not the server/],
])("the capacity search closes in on the load past which %j", async (overload, limit) => {
  const fine = { tickRate: 60, inputMs: { p99: 300 }, errors: 0 };
  const capacity = await findCapacity({ rooms: 1, players: 8, latency: 100 }, async (rooms) => ({
    ...fine,
    ...(rooms > 137 && overload),
  }));
  expect(capacity.held.rooms).toBeGreaterThan(124);
  expect(capacity.held.rooms).toBeLessThanOrEqual(137);
  expect(capacity.limit).toMatch(limit);
});

test("a report keeps a server's words as text, and needs nothing from elsewhere", () => {
  const samples = [1, 2].map(() => ({ bots: [bots({ drops: { "<script>": 1 } })], server: server() }));
  const page = reportPage("<b>", rowsOf(summarize(samples)), samples);
  expect(page).not.toMatch(/<script|<b>|https?:|NaN/);
  expect(page.match(/<svg/g).length).toBe(7);
});
