import { matchMaker, Protocol } from "@colyseus/core";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { WebSocket } from "ws";
import { Wire } from "../../../shared/protocol/wire.ts";
import { game, level, refusalOf, roomOf, serve, skipSeconds, worldOf } from "./harness.ts";

async function expectPlaying(client) {
  const { tick } = worldOf(client);
  await expect.poll(() => worldOf(client).tick).toBeGreaterThan(tick);
  await client.roundTrip();
}

describe("limits on rooms and seats", () => {
  it.each([
    [{ rooms: 2 }, "server_busy"],
    [{ roomsPerAddress: 2 }, "too_many_rooms"],
  ])("%o holds when many ask at once, and open rooms can still be joined", async (limits, code) => {
    const { create, join } = await serve({ limits });
    const answers = await Promise.all(Array.from({ length: 5 }, () => refusalOf(create())));
    expect(answers.sort()).toEqual(["accepted", "accepted", code, code, code]);
    expect(await refusalOf(join())).toBe("accepted");
  });

  it("counts rooms for each address apart", async () => {
    const { create, server } = await serve({ limits: { roomsPerAddress: 1 }, trustProxy: ["loopback"] });
    await create();
    const elsewhere = await fetch(new URL("matchmake/create/game", server.url), {
      method: "POST",
      headers: { "content-type": "application/json", "x-forwarded-for": "192.0.2.7" },
      body: JSON.stringify({ game: "walk" }),
    });
    expect(elsewhere.status).toBe(200);
  });

  it("refuses new rooms while overloaded, and keeps the running ones", async () => {
    const { create, join } = await serve({ limits: { load: 0.85 } });
    const ada = await join();
    Object.defineProperty(roomOf(ada).services.ticker, "load", { get: () => 0.95, set() {} });
    expect(await refusalOf(create())).toBe("server_busy");
    expect((await join()).code).toBe(ada.code);
  });

  it("limits the seats that an address reserves and does not take", async () => {
    const { post, join, sdk } = await serve({ limits: { reservationsPerAddress: 2, reservationSeconds: 600 } });
    const first = await (await post("joinOrCreate/game", { game: "walk" })).json();
    await post("joinOrCreate/game", { game: "walk" });
    expect(await refusalOf(join())).toBe("too_many_attempts");
    (await sdk.consumeSeatReservation(first)).reconnection.enabled = false;
    expect(await refusalOf(join())).toBe("accepted");
  });

  it("frees a seat that is never taken, and closes a room that no one came to", async () => {
    const { post } = await serve({ files: game("walk", { maxPlayers: 1 }), limits: { reservationSeconds: 0.05 } });
    const { roomId } = await (await post("create/game", { game: "walk" })).json();
    expect(roomId).toMatch(/^[A-Z]{6}$/);
    await expect.poll(() => matchMaker.getLocalRoomById(roomId)).toBeUndefined();
  });

  it("closes a socket that never confirms its join", async () => {
    const { post, server } = await serve();
    const { processId, roomId, sessionId } = await (await post("create/game", { game: "walk" })).json();
    const socket = new WebSocket(new URL(`${processId}/${roomId}?sessionId=${sessionId}`, server.url));
    await new Promise((resolve) => socket.once("message", resolve));
    matchMaker.getLocalRoomById(roomId).services.limits.reservationSeconds = 0;
    expect(await new Promise((resolve) => socket.once("close", resolve))).toBe(4003);
    await expect.poll(() => matchMaker.getLocalRoomById(roomId)).toBeUndefined();
  });

  it("lets no one in through Colyseus's own matchmaking, which knows none of these limits", async () => {
    await serve();
    const joining = matchMaker.controller.invokeMethod("create", "game", { game: "walk" }, { ip: "127.0.0.1" });
    await expect(joining).rejects.toThrow(/^bad_request/);
  });
});

describe("a client that misbehaves", () => {
  it("is told what was wrong with a message, and stays", async () => {
    const ada = await (await serve()).join();
    for (const [type, payload, detail] of [
      ["teleport", { x: 1 }, /no message type "teleport"/],
      ["constructor", undefined, /no message type "constructor"/],
      ["*", undefined, /no valid type/],
      ["chat", { text: 5 }, /chat\.text/],
      [Wire.watch, { follow: "me" }, /watch\.follow/],
      [Wire.input, { right: true }, /no message type/],
    ]) {
      expect(await ada.errorFor(type, payload)).toEqual({ code: "bad_message", detail: expect.stringMatching(detail) });
    }
    await expectPlaying(ada);
  });

  it("harms no one with random and malformed messages", async () => {
    const { join } = await serve({ limits: { messagesPerSecond: 100_000 } });
    const warnings = vi.spyOn(console, "warn");
    const errors = vi.spyOn(console, "error");
    const [wild, bystander] = [await join(), await join({ name: "Bo" })];
    const type = fc.oneof(
      fc.constantFrom(
        "chat",
        "profile",
        "restart",
        "level",
        "next",
        "remove",
        "__proto__",
        "_$bchat",
        ...Object.values(Wire),
      ),
      fc.string(),
      fc.integer(),
    );
    const value = fc.anything({ maxDepth: 2, maxKeys: 3, withTypedArray: true, withDate: true });
    const payload = fc.oneof(value, fc.dictionary(fc.constantFrom("text", "level", "id", "follow", "name"), value));
    const archetype = fc.oneof(fc.constantFrom(Protocol.ROOM_DATA, Protocol.ROOM_DATA_BYTES), fc.nat(255));
    const bytes = fc.uint8Array({ maxLength: 40 });
    const sends = fc.oneof(
      fc.tuple(type, payload).map((message) => () => wild.room.send(...message)),
      fc.tuple(type, bytes).map((message) => () => wild.room.sendBytes(...message)),
      bytes.map((input) => () => wild.room.sendBytes(Wire.input, input)),
      fc
        .tuple(archetype, bytes)
        .filter(([first]) => first !== Protocol.LEAVE_ROOM && first !== Protocol.PING)
        .map(
          ([first, rest]) =>
            () =>
              wild.room.connection.send(Uint8Array.of(first, ...rest)),
        ),
    );

    await fc.assert(
      fc.asyncProperty(fc.array(sends, { minLength: 50, maxLength: 50 }), async (batch) => {
        for (const send of batch) send();
        expect(await Promise.race([wild.roundTrip().then(() => "open"), wild.closed])).toBe("open");
      }),
      { seed: 6, numRuns: 60, endOnFailure: true },
    );
    expect(wild.heard("refused").length).toBeGreaterThan(2000);
    expect([...warnings.mock.calls, ...errors.mock.calls]).toEqual([]);
    await expectPlaying(bystander);
    expect(bystander.heard("refused")).toEqual([]);
    expect(bystander.me()).toMatchObject({ name: "Bo", score: 0, deaths: 0, connected: true });
  });

  it("is disconnected for flooding, with no seat held", async () => {
    const { join } = await serve({ limits: { messagesPerSecond: 10 } });
    const [ada, flooder] = [await join({ name: "Ada" }), await join()];
    for (let count = 0; count < 2000; count++) flooder.room.send(Wire.watch, {});
    expect(await flooder.closed).toBe("flooding");
    await expect.poll(ada.names).toEqual(["Ada"]);
    await expectPlaying(ada);
  });

  it("is closed for a message that is too large", async () => {
    const ada = await (await serve()).join();
    ada.room.send("chat", { text: "x".repeat(5000) });
    expect(await ada.closed).toBe("bad_message");
  });
});

describe("a room that misbehaves", () => {
  it("ends alone when its tick throws", async () => {
    const { create } = await serve();
    const [ada, other] = [await create(), await create()];
    roomOf(ada).room.flow.round.tick = () => {
      throw new Error("A plugin's bug");
    };
    expect(await ada.closed).toBe("room_crashed");
    await expect.poll(() => roomOf(ada)).toBeUndefined();
    await expectPlaying(other);
  });

  it("is refused when its level cannot be built, and leaves nothing behind", async () => {
    const { create, server } = await serve();
    const loaded = server.library.games.get("walk");
    const levels = [{ ...loaded.game.levels[0], objects: null }];
    server.library.games.set("walk", { ...loaded, game: { ...loaded.game, levels } });
    expect(await refusalOf(create())).toBe("room_crashed");
    expect(await matchMaker.query()).toEqual([]);
  });

  it("ends alone when its ticks keep overrunning", async () => {
    const { create } = await serve({ limits: { roomTickMs: 50 } });
    const [ada, other] = [await create(), await create()];
    const pause = new Int32Array(new SharedArrayBuffer(4));
    roomOf(ada).room.flow.round.tick = () => Atomics.wait(pause, 0, 0, 300);
    expect(await ada.closed).toBe("room_overloaded");
    await expectPlaying(other);
  });
});

describe("draining", () => {
  it("warns the players, refuses newcomers, and is done when the last player leaves", async () => {
    const { join, listed, server } = await serve();
    const ada = await join();
    const drained = server.rooms.drain(600);
    await expect.poll(() => ada.heard("restarting")).toEqual([{ seconds: 600 }]);
    expect(await refusalOf(join())).toBe("server_restarting");
    expect(await listed()).toEqual([]);
    await expectPlaying(ada);
    await ada.room.leave();
    await drained;
  });

  it("closes the rooms when its time is up, without waiting for seats that are only reserved", async () => {
    const { join, post, server } = await serve({ limits: { reservationSeconds: 600 } });
    const ada = await join();
    await post(`joinById/${ada.code}`, {});
    await server.rooms.drain(0.01);
    expect(await ada.closed).toBe("server_restarting");
    await expect.poll(() => roomOf(ada)).toBeUndefined();
  });
});

describe("a game that would hold up the other rooms", () => {
  const heap = (count) => Array(count).fill({ name: "ground", x: 200, y: 200, onCollide: { actions: "shake" } });
  const timers = Array(3).fill({ name: "ground", x: 200, y: 200, components: "TimerComponent" });

  it("ends its own room in the tick that has too much to do", async () => {
    const { create } = await serve({
      files: { ...game("walk"), ...game("heap", { mode: "race", countdown: 600 }, { one: level(...heap(500)) }) },
    });
    const [other, ada] = [await create(), await create({ game: "heap" })];
    skipSeconds(ada, 601);
    expect(await ada.closed).toBe("room_overloaded");
    await expectPlaying(other);
  });

  it("does not start a level with too many active objects", async () => {
    const { create } = await serve({
      files: game("walk", {}, { one: level(...timers) }),
      limits: { activeObjects: 2 },
    });
    await expect(create()).rejects.toThrow("room_crashed");
  });
});
