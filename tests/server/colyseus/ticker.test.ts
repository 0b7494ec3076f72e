import { afterEach, describe, expect, it, vi } from "vitest";
import { TickWatchdog } from "../../../server/colyseus/room/tick-timing.ts";
import { Ticker } from "../../../server/colyseus/services/ticker.ts";

/** A ticker on a clock that the test advances, with a room whose ticks take as long as `cost` says. */
function clockwork(cost = (_tick) => 0) {
  let now = 0;
  const timers = new Set();
  const add = (run, ms = 0) => {
    const timer = { run, at: now + ms };
    timers.add(timer);
    return timer;
  };
  vi.spyOn(performance, "now").mockImplementation(() => now);
  for (const name of ["setTimeout", "setImmediate"]) vi.stubGlobal(name, add);
  for (const name of ["clearTimeout", "clearImmediate"]) vi.stubGlobal(name, (timer) => timers.delete(timer));

  const seen = { ticks: 0, late: 0, skipped: 0 };
  const ticker = new Ticker({
    ticked: (_, late) => (seen.late += Number(late)),
    ticksSkipped: (count) => (seen.skipped += count),
  });
  const room = { tick: () => (now += cost(++seen.ticks)) };
  ticker.add(room);
  function runUntil(end) {
    for (let [timer] = timers; timer && timer.at <= end; [timer] = timers) {
      timers.delete(timer);
      now = Math.max(now, timer.at);
      timer.run();
    }
  }
  return { ticker, room, seen, timers, runUntil };
}

describe("the ticker", () => {
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
  });

  it.each([0, 15.5])("runs exactly 60 ticks a second when each takes %d ms", (ms) => {
    const { seen, runUntil } = clockwork(() => ms);
    runUntil(60_005);
    expect(seen).toEqual({ ticks: 3600, late: 0, skipped: 0 });
  });

  it("makes up for a short stall", () => {
    const { seen, runUntil } = clockwork((tick) => (tick === 10 ? 60 : 0));
    runUntil(1005);
    expect(seen).toEqual({ ticks: 60, late: 2, skipped: 0 });
  });

  it("makes up only six ticks of a long one", () => {
    const { seen, runUntil } = clockwork((tick) => (tick === 10 ? 5005 : 0));
    runUntil(10_005);
    expect(seen).toEqual({ ticks: 307, late: 6, skipped: 293 });
  });

  it("keeps one timer for any number of rooms, and none for none", () => {
    const { ticker, room, timers, runUntil } = clockwork();
    const leaving = { tick: () => ticker.remove(leaving) };
    ticker.add(leaving);
    expect(timers.size).toBe(1);
    ticker.remove(room);
    runUntil(100);
    expect(timers.size).toBe(0);
  });
});

describe("an overrun", () => {
  it("is tolerated when it is rare, however long", () => {
    const watchdog = new TickWatchdog(12);
    const ticks = Array.from({ length: 6000 }, (_, tick) => (tick % 60 === 0 ? 10_000 : 1));
    expect(ticks.some((ms) => watchdog.charge(ms))).toBe(false);
  });

  it("ends a room that keeps it up", () => {
    const watchdog = new TickWatchdog(12);
    expect(Array.from({ length: 100 }).findIndex(() => watchdog.charge(42))).toBe(50);
  });
});
