import { describe, expect, it } from "vitest";
import { Wire } from "../../../shared/protocol/wire.ts";
import { endingIn, game, level, serve, skipSeconds, worldOf } from "./harness.ts";

describe("co-op", () => {
  it("shows the results of a won level, and goes on to the next by itself", async () => {
    const ada = await (await serve({ files: game("walk", {}, { one: endingIn("goal"), two: level() }) })).join();
    await expect
      .poll(ada.state)
      .toMatchObject({ phase: "results", outcome: "won", nextLevel: "two", matchOver: false });
    expect(ada.state().countdown).toBeGreaterThan(0);

    skipSeconds(ada, 6);
    await expect.poll(ada.state).toMatchObject({ phase: "playing", outcome: "playing", level: "two", epoch: 2 });
    expect(ada.me()).toMatchObject({ status: "playing", time: -1 });
  });

  it("tries a lost level again when the host says so", async () => {
    const ada = await (await serve({ files: game("walk", {}, { one: endingIn("trap"), two: level() }) })).join();
    await expect.poll(ada.state).toMatchObject({ phase: "results", outcome: "lost", nextLevel: "one" });
    ada.room.send("next");
    await ada.roundTrip();
    expect(ada.state()).toMatchObject({ level: "one", epoch: 2 });
  });

  it("offers the game from the start after its last level, and ignores `next` in mid-level", async () => {
    const { join } = await serve({ files: game("walk", {}, { one: level(), two: endingIn("goal") }) });
    const ada = await join({ level: "two" });
    await expect.poll(ada.state).toMatchObject({ phase: "results", matchOver: true, nextLevel: "one" });
    ada.room.send("next");
    ada.room.send("next");
    await ada.roundTrip();
    expect(ada.state()).toMatchObject({ phase: "playing", level: "one", epoch: 2 });
  });
});

describe("a race", () => {
  it("holds everyone through the countdown, and then gives places and times", async () => {
    const { join } = await serve({ files: game("walk", { mode: "race", countdown: 100 }, { one: endingIn("goal") }) });
    const [ada, bo] = [await join(), await join()];
    expect(bo.state().phase).toBe("countdown");
    skipSeconds(ada, 10);
    await expect.poll(() => bo.state().countdown).toBeLessThanOrEqual(90);
    expect(worldOf(ada).tick).toBe(0);

    skipSeconds(ada, 91);
    await expect.poll(() => bo.state().phase).toBe("results");
    for (const player of Object.values(bo.state().players)) {
      expect(player.place).toBeGreaterThan(0);
      expect(player.time).toBeGreaterThanOrEqual(0);
      expect(player.time).toBeLessThan(0.1);
    }
  });
});

describe("a countdown", () => {
  it("waits for a lone player who is busy, but not once another has come", async () => {
    const { join } = await serve({ files: game("walk", { mode: "race", countdown: 100 }) });
    const ada = await join();
    ada.room.send(Wire.busy, true);
    await ada.roundTrip();
    skipSeconds(ada, 101);
    expect(worldOf(ada).tick).toBe(0);
    await join();
    skipSeconds(ada, 101);
    expect(worldOf(ada).tick).toBeGreaterThan(0);
  });
});

describe("versus", () => {
  it("counts rounds and wins up to the match, and starts a rematch from nothing", async () => {
    const files = game("walk", { mode: "versus", rounds: 2, countdown: 100 }, { one: endingIn("goal") });
    const ada = await (await serve({ files })).join();
    for (const round of [1, 2]) {
      await expect.poll(ada.state).toMatchObject({ phase: "countdown", round });
      skipSeconds(ada, 101);
      await expect.poll(ada.state).toMatchObject({ phase: "results", round, matchOver: round === 2 });
      expect(ada.me().wins).toBe(round);
      ada.room.send("next");
    }
    await expect.poll(ada.state).toMatchObject({ phase: "countdown", round: 1 });
    expect(ada.me().wins).toBe(0);
  });

  it("lists computer rivals, who give way to people, in their teams' colours", async () => {
    const teams = [
      { name: "red", color: "#ff0000" },
      { name: "blue", color: "#0000ff" },
    ];
    const { join } = await serve({ files: game("walk", { mode: "versus", rivals: 3, countdown: 0, teams }) });
    const ada = await join();
    const players = () => Object.values(ada.state().players);
    await expect.poll(() => players().filter((player) => player.computer)).toHaveLength(2);
    await join();
    await expect.poll(() => players().filter((player) => player.computer)).toHaveLength(1);
    for (const player of players()) expect(player.color).toBe(teams[player.team].color);
  });
});
