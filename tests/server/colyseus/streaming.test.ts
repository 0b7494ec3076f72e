import { describe, expect, it } from "vitest";
import { encodeInput } from "../../../shared/protocol/input.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import { game, level, PRESETS, roomOf, serve, skipSeconds, watching, worldOf } from "./harness.ts";

function hold(client, action, steps, first = 0) {
  const { epoch, actions } = client.state();
  const inputs = Array(steps).fill(1 << actions.indexOf(action));
  client.room.sendBytes(Wire.input, encodeInput({ epoch, first, rewind: 0, inputs }));
}

const xOf = (client) => worldOf(client).x[worldOf(client).seats[client.me().seat].character];
const socketOf = (client) => roomOf(client).clients.get(client.id).ref;

describe("the play of a level", () => {
  it("goes only to clients that ask, and shows one player's moves to another", async () => {
    const { join } = await serve();
    const [ada, bo] = [await join(), await join()];
    const { frame } = watching(bo);
    hold(ada, "right", 6);

    await expect.poll(() => [...(frame()?.renderStates ?? [])].find(({ seat }) => seat === 0)?.x).toBe(44);
    expect(xOf(bo)).toBe(32);
    expect([...ada.heard(Wire.level), ...ada.heard(Wire.snapshot)]).toEqual([]);
  });

  it("runs a small room's ticks three at a time, and loses none", async () => {
    const ada = await (await serve()).join();
    await expect.poll(watching(ada).frame).toBeDefined();
    const ticks = Array.from({ length: 7 }, () => {
      roomOf(ada).loop.tick();
      return worldOf(ada).tick;
    });
    const steps = ticks.slice(1).map((tick, i) => tick - ticks[i]);
    expect(steps.sort()).toEqual([0, 0, 0, 0, 3, 3]);
  });

  it("moves no one faster for sending faster", async () => {
    const ada = await (await serve()).join();
    const { tick } = worldOf(ada);
    for (let message = 0; message < 100; message++) hold(ada, "right", 30, message * 30);
    await expect.poll(() => xOf(ada)).toBeGreaterThan(40);
    expect(xOf(ada) - 32).toBeLessThanOrEqual((worldOf(ada).tick - tick + 1) * 2);
  });

  it("lets a spectator turn from player to player without being sent the level again", async () => {
    const { join } = await serve();
    await join();
    await join();
    const spectator = await join({ spectate: true });
    const { frame, follow, views } = watching(spectator);
    await expect.poll(() => frame()?.focus?.seat).toBe(0);
    follow(1);
    await expect.poll(() => frame().focus?.seat).toBe(1);
    expect(views).toHaveLength(1);
    spectator.room.sendBytes(Wire.input, encodeInput({ epoch: 1, first: 0, rewind: 0, inputs: [1] }));
    await expect.poll(() => spectator.heard("refused")).toMatchObject([{ detail: expect.stringMatching(/spectator/) }]);
  });

  it("starts afresh for a new level, a new connection and a client that asks", async () => {
    const { join, reconnect } = await serve();
    const ada = await join();
    const { views, refresh } = watching(ada);
    const levels = () => views.map((view) => view.data.level.id);
    await expect.poll(levels).toEqual(["one"]);
    ada.room.send("level", { level: "two" });
    await expect.poll(levels).toEqual(["one", "two"]);
    refresh();
    await expect.poll(levels).toEqual(["one", "two", "two"]);

    const back = await reconnect(ada.room.reconnectionToken);
    const { frame } = watching(back);
    hold(back, "right", 6);
    await expect.poll(() => xOf(back)).toBe(44);
    await expect.poll(() => frame()?.focus?.x).toBeCloseTo(44);
  });

  it("shows a late joiner all of 5,000 objects, where the server has them", async () => {
    const motes = Array.from({ length: 5000 }, (_, i) => ({
      name: "mote",
      x: (i % 100) * 3,
      y: 60 + Math.floor(i / 100) * 3,
    }));
    const mote = {
      name: "mote",
      width: 1,
      height: 1,
      collidable: false,
      components: { type: "Body", gravityScale: 0 },
    };
    const files = { ...game("walk", {}, { one: level(...motes) }), "walk/objects/all.json": [...PRESETS, mote] };
    const { join } = await serve({ files });
    await join();
    const bo = await join();
    const { frame } = watching(bo);

    await expect.poll(() => frame()?.renderStates.size).toBe(5002);
    const { dynamics, x, y } = worldOf(bo);
    const onServer = dynamics.toArray().map((entity) => `${entity} at ${x[entity]}, ${y[entity]}`);
    const onClient = [...frame().renderStates].map((state) => `${state.entity} at ${state.x}, ${state.y}`);
    expect(onClient.sort()).toEqual(onServer.sort());
  });
});

describe("a slow client", () => {
  it("is skipped by snapshots while its socket is backed up, and loses no change of state", async () => {
    const { join } = await serve();
    const [slow, bo] = [await join(), await join()];
    const { frame } = watching(slow);
    await expect.poll(frame).toBeDefined();

    // A corked socket queues what is written to it, just as one does whose reader has stopped.
    const socket = socketOf(slow);
    socket._socket.cork();
    roomOf(slow).clients.get(slow.id).send("filler", "x".repeat(40_000));
    for (const name of ["First", "Second"]) {
      bo.room.send("profile", name === "First" ? { name, color: "#010101" } : { name });
      await expect.poll(() => bo.me().name).toBe(name);
    }
    const queued = socket.bufferedAmount;
    skipSeconds(slow, 10);
    expect(socket.bufferedAmount).toBe(queued);

    socket._socket.uncork();
    await expect.poll(slow.state).toEqual(bo.state());
    hold(bo, "right", 6);
    await expect.poll(() => [...frame().renderStates].find(({ seat }) => seat === 1).x).toBe(44);
  });

  it("is dropped when its backlog passes the limit, and may come back", async () => {
    const { join, reconnect } = await serve({ limits: { backlogBytes: 500 } });
    const [slow, bo] = [await join(), await join()];
    socketOf(slow)._socket.cork();
    for (let line = 0; line < 4; line++) bo.room.send("chat", { text: "x".repeat(200) });
    await expect.poll(() => bo.state().players[slow.id].connected).toBe(false);
    expect((await reconnect(slow.room.reconnectionToken)).me().seat).toBe(0);
  });
});
