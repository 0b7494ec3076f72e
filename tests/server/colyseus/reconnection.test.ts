import { once } from "node:events";
import { matchMaker } from "@colyseus/core";
import { describe, expect, it } from "vitest";
import { WebSocket } from "ws";
import { game, refusalOf, roomOf, serve, skipSeconds, worldOf } from "./harness.ts";

const characters = (client) => worldOf(client).players.map(({ seat, character }) => ({ seat, character }));

describe("a dropped connection", () => {
  it("keeps its seat from others, and comes back to the same character and role", async () => {
    const { join, joinByCode, reconnect } = await serve({ files: game("walk", { maxPlayers: 2 }) });
    const [ada, bo] = [await join({ name: "Ada" }), await join()];
    const before = characters(bo);
    ada.drop();
    await expect.poll(() => bo.state().players[ada.id].connected).toBe(false);
    expect(await refusalOf(joinByCode(bo.code))).toBe("room_full");

    const back = await reconnect(ada.room.reconnectionToken);
    expect(back.me()).toMatchObject({ name: "Ada", seat: 0, connected: true });
    expect(back.state().host).toBe(ada.id);
    expect(characters(back)).toEqual(before);
  });

  it("makes no duplicate player when the page is reloaded, again and again, before the old socket has closed", async () => {
    const { join, reconnect } = await serve();
    let page = await join({ name: "Ada" });
    const before = characters(page);
    for (let reloads = 0; reloads < 3; reloads++) {
      await page.roundTrip();
      const next = await reconnect(page.room.reconnectionToken);
      expect(await page.closed).toBe("replaced");
      page = next;
    }
    expect(page.names()).toEqual(["Ada"]);
    expect(characters(page)).toEqual(before);
  });

  it("is restored by the SDK's own retry while the server still takes the old socket for open", async () => {
    const ada = await (await serve()).join({ name: "Ada" });
    await ada.roundTrip();
    const { room } = ada;
    Object.assign(room.reconnection, { enabled: true, minUptime: 0 });
    const back = new Promise((resolve) => room.onReconnect(resolve));
    // The connection dies without the server noticing, as when a phone changes network.
    const { ws } = room.connection.transport;
    Object.assign(ws, { onclose: null, onmessage: null });
    room.connection.events.onclose({ code: 1006 });

    await back;
    room.reconnection.enabled = false;
    await expect.poll(() => ws.readyState).toBe(ws.CLOSED);
    room.send("chat", { text: "back" });
    await expect.poll(() => ada.heard("chat")).toMatchObject([{ name: "Ada" }]);
    expect(characters(ada)).toHaveLength(1);
  });

  it("keeps its seat and token when the reconnection is cut before it is confirmed", async () => {
    const { join, reconnect, server } = await serve();
    const [ada, bo] = [await join({ name: "Ada" }), await join()];
    const [code, token] = ada.room.reconnectionToken.split(":");
    ada.drop();
    const socket = new WebSocket(
      `${server.url.replace("http", "ws")}any/${code}?sessionId=${ada.id}&reconnectionToken=${token}`,
    );
    await once(socket, "message");
    socket.terminate();
    await expect.poll(() => roomOf(bo).room.roster.peers).toHaveLength(1);
    expect((await reconnect(ada.room.reconnectionToken)).me()).toMatchObject({ name: "Ada", seat: 0 });
  });

  it("is settled for one of two reconnections that race, and Colyseus counts each socket once", async () => {
    const { join, sdk } = await serve();
    const before = matchMaker.stats.local.ccu;
    const [ada, bo] = [await join(), await join()];
    await Promise.allSettled(
      [1, 2].map(() => sdk.reconnect(ada.room.reconnectionToken).then((room) => room.onMessage("*", () => {}))),
    );
    await expect
      .poll(() => roomOf(bo).room.roster.members.map(({ presence }) => presence.is))
      .toEqual(["connected", "connected"]);
    expect([(await matchMaker.getRoomById(bo.code)).clients, matchMaker.stats.local.ccu - before]).toEqual([2, 2]);
  });

  it("leads Quick play back to its room, though that is full and another is not", async () => {
    const { join } = await serve({ files: game("walk", { maxPlayers: 2 }) });
    const playerToken = "the-secret-of-one-browser";
    const [ada, bo] = [await join({ playerToken, name: "Ada" }), await join({ name: "Bo" }), await join()];
    ada.drop();
    await expect.poll(() => bo.state().players[ada.id].connected).toBe(false);
    const back = await join({ playerToken, name: "Ada" });
    expect([back.code, back.me().seat, back.names().sort()]).toEqual([ada.code, 0, ["Ada", "Bo"]]);
  });

  it("is told that the host has removed it meanwhile", async () => {
    const { join, reconnect } = await serve();
    const [ada, bo] = [await join(), await join()];
    bo.drop();
    await expect.poll(() => ada.state().players[bo.id].connected).toBe(false);
    ada.room.send("remove", { id: bo.id });
    await expect.poll(() => ada.state().removed).toEqual({ [bo.id]: "Player 2" });
    expect(await refusalOf(reconnect(bo.room.reconnectionToken))).toBe("removed");
  });

  it("cannot be taken over without its token", async () => {
    const { join, reconnect, sdk } = await serve();
    const [ada, bo] = [await join(), await join()];
    ada.drop();
    await expect.poll(() => bo.state().players[ada.id].connected).toBe(false);

    expect(await refusalOf(reconnect(`${ada.code}:guess`))).toBe("seat_expired");
    expect(await refusalOf(reconnect(`${ada.code}:constructor`))).toBe("seat_expired");
    for (const sessionId of [ada.id, bo.id]) {
      const claim = { name: "game", processId: "any", roomId: ada.code, sessionId };
      expect(await refusalOf(sdk.consumeSeatReservation(claim))).toBe("seat_expired");
    }
    expect((await reconnect(ada.room.reconnectionToken)).id).toBe(ada.id);
  });

  it("loses its seat when the grace period ends, and the room goes with the last one", async () => {
    const { join, reconnect, listed } = await serve({ limits: { reconnectSeconds: 0.05 } });
    const [ada, bo] = [await join(), await join({ name: "Bo" })];
    await Promise.all([ada.roundTrip(), bo.roundTrip()]);
    ada.drop();
    await expect.poll(bo.names).toEqual(["Bo"]);
    expect(bo.state().host).toBe(bo.id);
    expect(await refusalOf(reconnect(ada.room.reconnectionToken))).toBe("seat_expired");

    bo.drop();
    await expect.poll(() => roomOf(bo)).toBeUndefined();
    expect(await listed()).toEqual([]);
    expect(matchMaker.stats.local).toEqual({ roomCount: 0, ccu: 0 });
  });

  it("stops the room's clock when it was the last", async () => {
    const { join, create, reconnect } = await serve();
    const [ada, other] = [await join(), await create()];
    await ada.roundTrip();
    ada.drop();
    await expect.poll(() => roomOf(ada).room.roster.peers).toEqual([]);
    const [paused, elsewhere] = [worldOf(ada).tick, worldOf(other).tick];
    await expect.poll(() => worldOf(other).tick).toBeGreaterThan(elsewhere + 5);
    expect(worldOf(ada).tick).toBe(paused);

    await reconnect(ada.room.reconnectionToken);
    await expect.poll(() => worldOf(ada).tick).toBeGreaterThan(paused);
  });

  it("is not what spectators are left waiting for: a level with no player stands still", async () => {
    const spectator = await (await serve()).join({ spectate: true });
    skipSeconds(spectator, 1);
    expect(worldOf(spectator).tick).toBe(0);
  });
});
