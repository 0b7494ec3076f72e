import { describe, expect, it } from "vitest";
import { refusalOf, serve } from "./harness.ts";

const tokenOf = (name) => `the-secret-token-of-${name}`;

describe("the chat limit", () => {
  it.each([
    ["the same token", () => tokenOf("ada")],
    ["a new token each time", tokenOf],
    ["no token", () => undefined],
  ])("outlasts leaving and joining with %s", async (_, token) => {
    const { join } = await serve({ limits: { chatLinesPerMinute: 1 } });
    const listener = await join();
    for (let visit = 0; visit < 3; visit++) {
      const visitor = await join({ playerToken: token(visit) });
      for (let line = 0; line < 5; line++) visitor.room.send("chat", { text: "again" });
      await visitor.roundTrip();
      await visitor.room.leave();
      await expect.poll(listener.names).toHaveLength(1);
    }
    listener.room.send("chat", { text: "my own" });
    await expect.poll(() => listener.heard("chat").at(-1).text).toBe("my own");
    expect(listener.heard("chat")).toHaveLength(6);
  });
});

describe("a removed player", () => {
  it("stays out of that room, as a spectator too, and plays in others", async () => {
    const { join, joinByCode } = await serve();
    const playerToken = tokenOf("bo");
    const [host, bo] = [await join({ playerToken: tokenOf("ada") }), await join({ playerToken })];
    host.room.send("remove", { id: bo.id });
    expect(await bo.closed).toBe("removed");
    for (const spectate of [false, true])
      expect(await refusalOf(joinByCode(host.code, { playerToken, spectate }))).toBe("removed");
    expect((await join({ playerToken })).code).not.toBe(host.code);
    expect(await refusalOf(joinByCode(host.code))).toBe("accepted");
  });

  it("is not kept out if it is another tab of the host's", async () => {
    const { join, joinByCode } = await serve();
    const playerToken = tokenOf("ada");
    const [host, tab] = [await join({ playerToken }), await join({ playerToken })];
    host.room.send("remove", { id: tab.id });
    await tab.closed;
    expect(await refusalOf(joinByCode(host.code, { playerToken }))).toBe("accepted");
  });
});

describe("a name", () => {
  it.each([
    ["\u200b", "Player 2"],
    ["\u3164\u2800", "Player 2"],
    ["\u0301", "Player 2"],
    ["Ada", "Ada (2)"],
    ["a\u200bDA", "a\u200bDA (2)"],
    ["Ａｄａ", "Ａｄａ (2)"],
    ["CPU 1", "CPU 1 (2)"],
    ["Adam", "Adam"],
    ["👩‍🚀", "👩‍🚀"],
  ])("given as %j beside Ada is %j", async (name, shown) => {
    const { join } = await serve();
    await join({ name: "Ada" });
    expect((await join({ name })).me().name).toBe(shown);
  });

  it("is kept distinct, and within the limit, when it is changed", async () => {
    const { join } = await serve();
    const name = "x".repeat(24);
    const [, other] = [await join({ name }), await join()];
    other.room.send("profile", { name });
    await expect.poll(() => other.me().name).toBe(`${"x".repeat(20)} (2)`);
  });
});
