import { describe, expect, it } from "vitest";
import { roomOf, serve, skipSeconds } from "./harness.ts";

const development = { scriptable: false };

describe("a development server's room", () => {
  it("goes to an author who comes back in a new tab, with no duplicate player", async () => {
    const { join } = await serve({ development });
    const closed = await join({ level: "two" });
    closed.drop();
    await expect.poll(() => roomOf(closed).room.roster.peers.length).toBe(0);
    const author = await join({ name: "Ada" });
    await expect.poll(author.names).toEqual(["Ada"]);
    expect(author.state()).toMatchObject({ code: closed.code, host: author.id, level: "two" });
  });

  it("is the only kind that reports its tick time", async () => {
    const { join } = await serve();
    const ada = await join();
    await ada.roundTrip();
    skipSeconds(ada, 1);
    await ada.roundTrip();
    expect(ada.heard("tickTime")).toEqual([]);
  });
});
