import { describe, expect, test } from "vitest";
import { rerunRound } from "../../../shared/room/saving.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { PACKAGE_VERSION } from "../../../shared/version.ts";
import { openRoom } from "../../support/room.ts";
import { FLOOR, hero, sceneGame } from "../../support/scene.ts";

/** A room with a checkpoint, which has played on since. `spoil` changes its world for the checkpoint alone. */
function savedRoom(spoil = () => () => {}) {
  const { engine, game } = sceneGame({ objects: [FLOOR, hero()] });
  const host = openRoom({ engine, games: [game], lobby: false });
  host.join();
  host.pass(5);
  const mend = spoil(host.world());
  const checkpoint = structuredClone(host.room.save().checkpoint());
  mend();
  host.pass(3);
  const { loaded, saved, recording } = host.room.save();
  const rerun = (changes) =>
    rerunRound(host.ports, loaded, { saved, recording, checkpoint, ...changes }, async () => {});
  return { rerun, checkpoint, hash: hashWorld(host.world()) };
}

describe("a saved room", () => {
  test("that differs after its checkpoint is run again from its first tick", async () => {
    const { rerun, hash, checkpoint } = savedRoom((world) => {
      world.players[0].score++;
      return () => world.players[0].score--;
    });
    expect(checkpoint.playback.tick).toBeGreaterThan(0);
    expect(hashWorld((await rerun()).world)).toBe(hash);
  });

  test("goes on from its checkpoint, unless that has an older layout", async () => {
    const { rerun, hash, checkpoint } = savedRoom();
    checkpoint.playback.profiles.get(0).name = "Checkpoint";
    const older = { ...checkpoint, engineVersion: PACKAGE_VERSION };
    const playbacks = [await rerun(), await rerun({ checkpoint: older })];
    expect(playbacks.map(({ world }) => hashWorld(world))).toEqual([hash, hash]);
    expect(playbacks.map(({ profiles }) => profiles.get(0).name === "Checkpoint")).toEqual([true, false]);
  });
});
