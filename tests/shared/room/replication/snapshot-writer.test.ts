import fc from "fast-check";
import { expect, test } from "vitest";
import { Appearance, writeAppearance, writeState } from "../../../../shared/protocol/entity-rows.ts";
import { SnapshotDecoder } from "../../../../shared/protocol/snapshot.ts";
import { DeltaCache } from "../../../../shared/room/replication/delta-cache.ts";
import { SnapshotWriter } from "../../../../shared/room/replication/snapshot-writer.ts";
import { addPlayer } from "../../../../shared/simulation/players/players.ts";
import { StateWriter } from "../../../../shared/simulation/state/serializer.ts";
import { FLOOR, hero, scene } from "../../../support/scene.ts";

const turns = fc.array(fc.tuple(fc.boolean(), fc.boolean(), fc.nat(3)), { minLength: 80, maxLength: 80 });

test.for([
  { level: "a large level", size: 100 },
  { level: "a level that is seen whole", size: 4000 },
])(
  "in $level, clients that share a cache each hold the server's objects, whichever snapshots they miss",
  ({ size }) => {
    const slowDown = { action: "modify", component: "Body", set: { maxFallSpeed: 5 } };
    const timer = { type: "Timer", seconds: 0.2, repeat: false, actions: slowDown };
    const spark = { name: "spark", components: ["Body", { type: "Lifetime", seconds: 0.4 }, timer] };
    const fountain = { type: "Spawner", name: "spark", every: 0.1, scatter: { x: 600, y: 40 } };
    fc.assert(
      fc.property(turns, (plan) => {
        const { world, run } = scene({
          players: 2,
          config: { view: { width: size, height: size } },
          presets: [spark],
          objects: [
            FLOOR,
            hero({ walkSpeed: 900 }, { components: [fountain] }),
            { name: "ball", components: fountain },
          ],
        });
        const cache = new DeltaCache(world);
        const clients = world.players.map((player) => {
          const decoder = new SnapshotDecoder();
          return { player, writer: new SnapshotWriter(cache, 1), decoder };
        });
        for (const [first, second, input] of plan) {
          world.players[1].inputs[0] = input;
          run(3);
          cache.refresh();
          for (const { player, writer, decoder } of clients.filter((_, i) => [first, second][i])) {
            decoder.read(writer.write({ player, running: true }));
            const dynamics = world.dynamics.toArray();
            const near = dynamics.filter((entity) => Math.abs(world.x[entity] - world.x[player.character]) < size);
            expect([...decoder.common.keys()]).toEqual(expect.arrayContaining(near));
            expect(new Set(decoder.owned.keys())).toEqual(
              new Set(dynamics.filter((entity) => world.owner[entity] === player.seat)),
            );
            for (const [entity, { row, isAppearance }] of [...decoder.common, ...decoder.owned]) {
              const state = new StateWriter(cache.state.table);
              writeState(state, world, entity);
              const appearance = writeAppearance(new Float64Array(Appearance.length), world, entity);
              expect(dynamics).toContain(entity);
              expect(row.values.slice(0, row.length).join()).toBe(
                (isAppearance ? appearance : state.values.slice(0, state.length)).join(),
              );
            }
            expect(decoder.texts).toEqual(cache.state.table.texts);
          }
        }
      }),
      { seed: 20_261_221, numRuns: 15 },
    );
  },
);

test("a snapshot carries effects in any script, once, and now and then where every player is", () => {
  const greet = { type: "Timer", seconds: 2 / 60, repeat: false, actions: { action: "say", text: "Żółw 🙂" } };
  const { world, run } = scene({ players: 2, objects: [FLOOR, hero({}, { x: -40, components: [greet] })] });
  const cache = new DeltaCache(world);
  const [writer, decoder] = [new SnapshotWriter(cache, 1), new SnapshotDecoder()];
  const next = () => {
    run(1);
    writer.collect();
    cache.refresh();
    return decoder.read(writer.write({ player: world.players[0], running: true }));
  };
  expect(next().markers.map((marker) => Object.values(marker).join())).toEqual(["0,-40,0", "1,-40,0"]);
  expect(next().effects).toMatchObject([{ action: "say", text: "Żółw 🙂", tick: 2 }]);
  expect(next()).toMatchObject({ effects: [], markers: undefined });
});

test("a first snapshot brings the lines that are still showing to its player, for the time that they have left", () => {
  const saying = (text, seconds) => ({ action: "say", text, seconds });
  const atOnce = (...actions) => ({ components: [{ type: "Timer", seconds: 1 / 60, repeat: false, actions }] });
  const { world, run } = scene({
    presets: [{ name: "crier", ...atOnce(saying("Gone", 0.5), saying("Welcome", 3)) }],
    objects: [FLOOR, hero({}, atOnce(saying("Psst", 2))), { name: "crier", x: 100, y: 0 }],
  });
  run(60);
  const cache = new DeltaCache(world);
  const heardBy = (player) => {
    const [writer, decoder] = [new SnapshotWriter(cache, 1), new SnapshotDecoder()];
    const next = () => {
      cache.refresh();
      return decoder.read(writer.write({ player, running: true })).effects;
    };
    return [...next(), ...next()].map(({ text, seconds }) => `${text} ${seconds}`).sort();
  };
  expect(heardBy(world.players[0])).toEqual(["Psst 1", "Welcome 2"]);
  expect(heardBy(undefined)).toEqual(["Welcome 2"]);
});

test("a client that takes a seat after its first snapshot gets what its character says on arrival, once", () => {
  const onSpawn = { actions: { action: "say", text: "Welcome back" } };
  const { world, run } = scene({ players: 0, objects: [FLOOR, hero({}, { onSpawn })] });
  const cache = new DeltaCache(world);
  const [writer, decoder] = [new SnapshotWriter(cache, 1), new SnapshotDecoder()];
  const next = () => {
    run(1);
    writer.collect();
    cache.refresh();
    return decoder.read(writer.write({ player: world.players[0], running: true })).effects;
  };
  next();
  addPlayer(world, 0);
  expect([...next(), ...next()]).toMatchObject([{ text: "Welcome back" }]);
});
