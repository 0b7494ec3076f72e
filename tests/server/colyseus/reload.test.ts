import { describe, expect, it } from "vitest";
import { writeFiles } from "../../support/server.ts";
import { game, level, serve, watching, worldOf } from "./harness.ts";

function save(server, files) {
  writeFiles(files, server.folder);
  server.library.reload("walk");
}

describe("a saved game", () => {
  it("restarts its rooms with the players connected and where they stood, and leaves other games alone", async () => {
    const files = { ...game("walk", { mode: "race", countdown: 0 }), ...game("other") };
    const { join, server } = await serve({ files });
    const [ada, elsewhere] = [await join({ level: "two" }), await join({ game: "other" })];
    const { frame } = watching(ada);
    const { version } = ada.state();
    worldOf(ada).x[worldOf(ada).players[0].character] = 200;

    save(server, { "walk/config.json": { mode: "race", countdown: 100, gravity: 500 } });
    await expect.poll(() => frame()?.data.config.gravity).toBe(500);
    expect(frame().focus.x).toBe(200);
    expect(ada.state()).toMatchObject({ level: "two", epoch: 2, phase: "playing" });
    expect(ada.state().version).not.toBe(version);
    expect((await join()).code).toBe(ada.code);
    expect(worldOf(elsewhere).level.data.config.gravity).toBe(900);
    expect(elsewhere.heard("problems")).toEqual([]);
  });

  it("shows its problems when it is broken, to newcomers too, while the last good version plays on", async () => {
    const { join, server } = await serve();
    const ada = await join();
    const world = worldOf(ada);
    save(server, { "walk/levels/one.json": level({ name: "gound", x: 0, y: 0 }) });

    const bo = await join();
    const problem = { severity: "error", file: "levels/one.json", message: expect.stringContaining("gound") };
    for (const client of [ada, bo]) {
      await expect.poll(() => client.heard("problems")[0]).toContainEqual(expect.objectContaining(problem));
    }
    save(server, { "walk/levels/one.json": level() });
    await expect.poll(() => ada.heard("problems").at(-1)).toEqual([]);
    expect(worldOf(ada)).toBe(world);
  });

  it("turns those for whom it has no seat any more into spectators", async () => {
    const { join, server } = await serve();
    const [ada, bo, cy] = [await join(), await join({ name: "Bo" }), await join({ name: "Cy" })];
    await ada.room.leave();
    save(server, { "walk/config.json": { maxPlayers: 1 } });
    await expect.poll(cy.state).toMatchObject({ maxPlayers: 1, spectators: { [cy.id]: "Cy" } });
    expect(cy.names()).toEqual(["Bo"]);
    expect(cy.state().players[bo.id].seat).toBe(0);
  });
});
