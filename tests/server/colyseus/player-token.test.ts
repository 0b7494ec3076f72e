import { describe, expect, it } from "vitest";
import { playerKeyOf } from "../../../server/colyseus/services/tokens.ts";
import { refusalOf, roomOf, serve } from "./harness.ts";

const TOKEN = "a-secret-of-one-browser";

describe("a player token", () => {
  it("is kept only as a hash, and neither reaches a client", async () => {
    const { join, listed } = await serve();
    const [ada, program] = [await join({ playerToken: TOKEN }), await join()];
    const keys = roomOf(ada).room.roster.members.map(({ playerKey }) => playerKey);
    expect(keys).toEqual([playerKeyOf(TOKEN), undefined]);

    ada.room.send("chat", { text: "hi" });
    await expect.poll(() => program.heard("chat")).toHaveLength(1);
    const seen = JSON.stringify([program.state(), program.heard("chat"), await listed()]);
    for (const secret of [TOKEN, playerKeyOf(TOKEN)]) expect(seen).not.toContain(secret);
  });

  it.each(["", "short", "x".repeat(129), "sixteen or more, with spaces", 7])(
    "is refused as %j",
    async (playerToken) => {
      expect(await refusalOf((await serve()).join({ playerToken }))).toBe("bad_request");
    },
  );
});
