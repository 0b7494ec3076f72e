import { describe, expect, it } from "vitest";
import { PLAYER_COLORS } from "../../../shared/protocol/joining.ts";
import { game, refusalOf, roomOf, serve, worldOf } from "./harness.ts";

describe("joining", () => {
  it("seats plain SDK clients together, and shows them each other's names and the level's actions", async () => {
    const { join } = await serve();
    const ada = await join({ name: "Ada" });
    const nameless = await join();

    await expect.poll(ada.names).toEqual(["Ada", "Player 2"]);
    expect(nameless.state()).toMatchObject({ code: ada.code, game: "walk", level: "one", phase: "playing" });
    expect(nameless.state().host).toBe(ada.id);
    expect(nameless.state().actions).toEqual(expect.arrayContaining(["left", "right", "jump"]));
    expect(nameless.me()).toMatchObject({ seat: 1, lives: -1, time: -1, connected: true, computer: false });
  });

  it("fills rooms exactly when many come at once", async () => {
    const { join } = await serve({ files: game("walk", { maxPlayers: 4 }) });
    const clients = await Promise.all(Array.from({ length: 12 }, () => join()));

    const codes = [...new Set(clients.map((client) => client.code))];
    const seats = codes.map((code) => clients.filter((client) => client.code === code).map((one) => one.me().seat));
    expect(seats.map((room) => room.sort())).toEqual(Array(3).fill([0, 1, 2, 3]));
  });

  it("takes a leaver's character out of the level, and gives their seat to the next player", async () => {
    const { join } = await serve();
    const [ada, bo] = [await join({ name: "Ada" }), await join({ name: "Bo" })];
    await ada.room.leave();
    await expect.poll(bo.names).toEqual(["Bo"]);
    expect(worldOf(bo).players.map((player) => player.seat)).toEqual([1]);
    expect((await join()).me().seat).toBe(0);
  });

  it("gives a colour to one player only", async () => {
    const { join } = await serve();
    expect((await join({ color: "#ABCDEF" })).me().color).toBe("#abcdef");
    expect((await join({ color: "#abcdef" })).me().color).toBe(PLAYER_COLORS[0]);
  });

  it("lets people rename and recolour themselves from inside", async () => {
    const { join } = await serve();
    const [ada, bo, cy] = [await join(), await join(), await join({ spectate: true })];
    ada.room.send("profile", { name: "Ada", color: "#123456" });
    await expect.poll(ada.me).toMatchObject({ name: "Ada", color: "#123456" });
    bo.room.send("profile", { name: "Bo", color: "#123456" });
    cy.room.send("profile", { name: "Cy" });
    await expect.poll(bo.me).toMatchObject({ name: "Bo", color: PLAYER_COLORS[1] });
    await expect.poll(() => ada.state().spectators).toEqual({ [cy.id]: "Cy" });
    expect(await ada.errorFor("profile", { name: "x".repeat(25) })).toMatchObject({ code: "name_too_long" });
  });

  it("keeps a name's script and markup, on one printable line", async () => {
    const { join } = await serve();
    expect((await join({ name: " <b>Zoe\u0308</b>\n\u202e雪\u0000 " })).me().name).toBe("<b>Zoë</b> 雪");
    expect((await join({ name: "🎮".repeat(24) })).me().name).toBe("🎮".repeat(24));
  });

  it("matches by level only when one is asked for", async () => {
    const { join } = await serve();
    const first = await join();
    const second = await join({ level: "two" });
    expect(second.state().level).toBe("two");
    expect(second.code).not.toBe(first.code);
    expect((await join({ level: "two" })).code).toBe(second.code);
  });

  it("never matches a room that runs another version of the game", async () => {
    const { join, server } = await serve();
    const old = await join();
    server.library.games.set("walk", { ...server.library.games.get("walk"), version: "newer" });
    const next = await join();
    expect(next.code).not.toBe(old.code);
    expect(next.state().version).toBe("newer");
  });

  it("reaches a private room by its code alone, however that is typed", async () => {
    const { join, joinByCode, listed, sdk } = await serve();
    const host = await join({ private: true });
    expect(await refusalOf(sdk.join("game", { game: "walk" }))).toBe("room_not_found");
    const stranger = await join({ name: "Bo" });

    expect(stranger.code).not.toBe(host.code);
    expect(await listed()).toEqual([
      { code: stranger.code, game: "walk", level: "one", host: "Bo", players: 1, maxPlayers: 8 },
    ]);
    const typed = `${host.code.slice(0, 3)}-${host.code.slice(3)}`.toLowerCase();
    expect((await joinByCode(typed)).state()).toMatchObject({ code: host.code, private: true });
  });

  it("lets a spectator into a full room, with no seat and no character", async () => {
    const { join, joinByCode } = await serve({ files: game("walk", { maxPlayers: 1 }), limits: { spectators: 1 } });
    const player = await join({ name: "Ada" });
    expect(await refusalOf(joinByCode(player.code))).toBe("room_full");

    const spectator = await join({ name: "Bo", spectate: true });
    expect(spectator.names()).toEqual(["Ada"]);
    expect(spectator.state().spectators).toEqual({ [spectator.id]: "Bo" });
    expect(worldOf(player).players).toHaveLength(1);
    expect(await refusalOf(joinByCode(player.code, { spectate: true }))).toBe("room_full");
  });

  it("shows a late joiner a state that is larger than Colyseus's usual buffer", async () => {
    const { join } = await serve({ files: game("walk", { maxPlayers: 20 }), limits: { nameLength: 1000 } });
    const clients = [];
    for (let count = 0; count < 20; count++) clients.push(await join({ name: String(count).padEnd(1000, "x") }));
    for (const client of [clients[0], clients[19]]) {
      await expect.poll(client.state).toEqual(roomOf(client).state.toJSON());
    }
  });

  it("says why a join is refused", async () => {
    const { sdk } = await serve({ files: { ...game("walk"), ...game("bad"), "bad/config.json": "{ nope" } });
    for (const [options, reason] of [
      [{}, /^bad_request: options\.game/],
      [{ game: "nope" }, /^unknown_game: .*"nope"/],
      [{ game: "__proto__" }, /^unknown_game/],
      [{ game: "bad" }, /^game_broken/],
      [{ game: "walk", level: "nine" }, /^unknown_level: .*"nine"/],
      [{ game: "walk", name: 7 }, /^bad_request: options\.name/],
      [{ game: "walk", name: "x".repeat(25) }, /^name_too_long: .*24/],
      [{ game: "walk", color: "red;" }, /^bad_request: options\.color/],
      [{ game: "walk", maxClients: 99 }, /^bad_request: .*maxClients/],
      [{ game: "walk", code: "BBBBBB" }, /^bad_request: .*code/],
      [{ game: "walk", protocol: 0, unheardOf: true }, /^client_outdated/],
    ]) {
      await expect(sdk.joinOrCreate("game", options)).rejects.toThrow(reason);
    }
    await expect(sdk.joinOrCreate("lobby", { game: "walk" })).rejects.toThrow(/^bad_request: .*"lobby"/);
    await expect(sdk.joinById("BBBBBB")).rejects.toThrow(/^room_not_found/);
  });
});
