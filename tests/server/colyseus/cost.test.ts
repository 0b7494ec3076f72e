import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it, vi } from "vitest";
import { Wire } from "../../../shared/protocol/wire.ts";
import { roomOf, serve, worldOf } from "./harness.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

describe("the cost of rooms", () => {
  it("is all given back after 200 are made and closed: no timer runs on, and nothing holds them", async () => {
    const { create, server } = await serve({ limits: { joinsPerMinute: 10_000 } });
    const intervals = vi.spyOn(globalThis, "setInterval");
    const traces = [];
    const { ticker } = await visit();

    async function visit() {
      const client = await create();
      const { services } = roomOf(client);
      traces.push(new WeakRef(roomOf(client)), new WeakRef(worldOf(client)));
      client.room.send(Wire.watch);
      await client.room.leave();
      return services;
    }
    for (let batch = 0; batch < 10; batch++) await Promise.all(Array.from({ length: 20 }, visit));

    await expect.poll(() => server.rooms.counts().rooms).toBe(0);
    expect(ticker.running).toBe(false);
    expect(intervals.mock.results.filter(({ value }) => !value._destroyed)).toEqual([]);
    intervals.mockRestore();
    // A timer that ran on would hold its room.
    const held = async () => {
      await new Promise(setImmediate);
      collectGarbage();
      return traces.filter((trace) => trace.deref()).length;
    };
    await expect.poll(held).toBe(0);
  });

  it("is reported to the observer", async () => {
    const observer = Object.fromEntries(
      ["roomTicked", "ticked", "systemsTimed", "sent", "received", "refused"].map((name) => [name, vi.fn()]),
    );
    const { join, server } = await serve({ observer });
    const ada = await join();
    await join({ spectate: true });
    await ada.errorFor("nonsense");
    await expect.poll(() => Object.keys(observer).filter((name) => observer[name].mock.calls.length === 0)).toEqual([]);
    expect(observer.refused.mock.calls).toEqual([["bad_message"]]);
    expect(server.rooms.counts()).toMatchObject({ rooms: 1, players: 1, spectators: 1 });
    expect(await server.rooms.playersOnline()).toEqual(new Map([["walk", 1]]));
  });
});
