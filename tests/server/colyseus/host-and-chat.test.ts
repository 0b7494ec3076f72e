import { describe, expect, it } from "vitest";
import { refusalOf, serve } from "./harness.ts";

describe("the host", () => {
  it("restarts the level and changes it, for everyone", async () => {
    const { join, listed } = await serve();
    const [host, guest] = [await join(), await join()];
    host.room.send("restart");
    await expect.poll(guest.state).toMatchObject({ level: "one", epoch: 2 });
    host.room.send("level", { level: "two" });
    await expect.poll(guest.state).toMatchObject({ level: "two", epoch: 3 });
    expect(guest.names()).toHaveLength(2);
    expect(await listed()).toMatchObject([{ level: "two", players: 2 }]);
    expect(await host.errorFor("level", { level: "nine" })).toMatchObject({ code: "unknown_level" });
  });

  it("is the only one who may send these commands", async () => {
    const { join } = await serve();
    const [host, guest] = [await join(), await join()];
    for (const [type, payload] of [["restart"], ["next"], ["level", { level: "two" }], ["remove", { id: host.id }]]) {
      expect(await guest.errorFor(type, payload)).toMatchObject({ code: "not_host" });
    }
    expect(guest.state()).toMatchObject({ epoch: 1, host: host.id });
  });

  it("removes a player, connected or dropped, whose token is then worth nothing", async () => {
    const { join, reconnect } = await serve();
    const [host, present, dropped] = [await join({ name: "Ada" }), await join(), await join()];
    dropped.drop();
    await expect.poll(() => host.state().players[dropped.id]?.connected).toBe(false);

    for (const { id } of [present, dropped]) host.room.send("remove", { id });
    expect(await present.closed).toBe("removed");
    await expect.poll(host.names).toEqual(["Ada"]);
    for (const { room } of [present, dropped]) {
      expect(await refusalOf(reconnect(room.reconnectionToken))).toBe("removed");
    }
  });

  it("passes the role to the longest-standing connected player on leaving", async () => {
    const { join } = await serve();
    const [host, , dropped, heir] = [await join(), await join({ spectate: true }), await join(), await join()];
    dropped.drop();
    await expect.poll(() => heir.state().players[dropped.id].connected).toBe(false);
    await host.room.leave();
    await expect.poll(() => heir.state().host).toBe(heir.id);
  });

  it("cannot keep the server building worlds", async () => {
    const host = await (await serve()).join();
    for (let count = 0; count < 100; count++) host.room.send("restart");
    await host.roundTrip();
    expect(host.heard("refused").filter(({ code }) => code === "too_fast").length).toBeGreaterThan(50);
  });
});

describe("chat", () => {
  it("reaches the room as typed, under the sender's own name, and no other room", async () => {
    const { join, create } = await serve();
    const [ada, spectator, outsider] = [await join({ name: "Ada" }), await join({ spectate: true }), await create()];
    ada.room.send("chat", { text: " <i>hi</i>\r\nthere " });

    const line = { from: ada.id, name: "Ada", color: ada.me().color, text: "<i>hi</i> there" };
    await expect.poll(() => [ada.heard("chat"), spectator.heard("chat")]).toEqual([[line], [line]]);
    await outsider.roundTrip();
    expect(outsider.heard("chat")).toEqual([]);
    expect(await spectator.errorFor("chat", { text: "hi", from: ada.id })).toMatchObject({ code: "bad_message" });
  });

  it("refuses lines that are empty, too long or too many", async () => {
    const ada = await (await serve({ limits: { chatLinesPerMinute: 1 } })).join();
    expect(await ada.errorFor("chat", { text: " \n" })).toMatchObject({ code: "bad_message" });
    expect(await ada.errorFor("chat", { text: "x".repeat(201) })).toMatchObject({ code: "chat_too_long" });
    for (let count = 0; count < 5; count++) ada.room.send("chat", { text: "x".repeat(200) });
    expect(await ada.errorFor("chat", { text: "sixth" })).toMatchObject({ code: "too_fast" });
    expect(ada.heard("chat")).toHaveLength(5);
  });
});
