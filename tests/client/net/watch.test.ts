import { Client } from "@colyseus/sdk";
import { expect, test } from "vitest";
import { watchRoom } from "../../../client/net/session/watch.ts";
import { startServer } from "../../support/server.ts";

const files = {
  "walk/meta.json": {},
  "walk/objects/all.json": [
    { name: "ground", solid: true },
    { name: "hero", components: { type: "PlayerComponent", walkSpeed: 120 } },
  ],
  "walk/levels/one.json": {
    objects: [
      { name: "ground", x: -500, y: -16, width: 20_000 },
      { name: "hero", x: 0, y: 0 },
    ],
  },
};

test("over real sockets at 150 ms, a player moves at once and ends just where another sees them", async () => {
  const server = await startServer({ files, latency: 150 });
  const views = [];
  const rooms = [];
  for (const seat of [0, 1]) {
    rooms.push(await new Client(server.url).joinOrCreate("game", { game: "walk" }));
    watchRoom(rooms[seat], (view) => views.splice(seat, 1, view), console.error);
    await expect.poll(() => views.length).toBe(seat + 1);
  }
  const frames = setInterval(() => {
    for (const view of views) view.advance(performance.now());
  }, 16);
  try {
    const [mine, theirs] = views;
    const seen = () => [...theirs.renderStates].find(({ seat }) => seat === 0)?.x;
    await expect.poll(() => mine.focus?.x).toBe(0);
    mine.buttons.set("right", true);
    await expect.poll(() => mine.focus.x, { interval: 1 }).toBeGreaterThan(0);
    expect(seen() ?? 0).toBeLessThan(mine.focus.x);
    await expect.poll(seen).toBeGreaterThan(100);
    mine.buttons.set("right", false);
    await expect.poll(() => Math.abs(seen() - mine.focus.x)).toBeLessThan(0.05);
  } finally {
    clearInterval(frames);
    await Promise.all(rooms.map((room) => room.leave()));
    await server.close();
  }
});
