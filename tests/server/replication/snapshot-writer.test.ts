import fc from "fast-check";
import { expect, test } from "vitest";
import { DeltaCache } from "../../../server/replication/delta-cache.ts";
import { recordObject } from "../../../server/replication/records.ts";
import { SnapshotWriter } from "../../../server/replication/snapshot-writer.ts";
import { Field, SnapshotDecoder } from "../../../shared/protocol/snapshot.ts";
import { statsOf } from "../../../shared/protocol/stats.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const turns = fc.array(fc.tuple(fc.boolean(), fc.boolean(), fc.nat(3)), { minLength: 80, maxLength: 80 });

test.for([
  { level: "a large level", size: 100 },
  { level: "a level that is seen whole", size: 4000 },
])("in $level, clients that share a ledger each hold the server's objects, whichever turns they miss", ({ size }) => {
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
        objects: [FLOOR, hero({ walkSpeed: 900 }, { components: [fountain] })],
      });
      const cache = new DeltaCache(world);
      const clients = world.players.map((player) => {
        const decoder = new SnapshotDecoder(statsOf(world.level).length);
        return { player, feed: new SnapshotWriter(cache, 1), decoder, modified: new Set() };
      });
      for (const [first, second, input] of plan) {
        world.players[1].inputs[0] = input;
        run(3);
        cache.beginTurn();
        for (const { player, feed, decoder, modified } of clients.filter((_, i) => [first, second][i])) {
          const news = decoder.read(feed.write({ player, running: true }));
          for (const entity of news.removed) modified.delete(entity);
          for (const [entity] of news.settings) modified.add(entity);
          const dynamics = world.dynamics.toArray();
          const near = dynamics.filter((entity) => Math.abs(world.x[entity] - world.x[player.character]) < size);
          expect([...decoder.objects.keys()]).toEqual(expect.arrayContaining(near));
          for (const [entity, known] of decoder.objects) {
            const record = new Float64Array(Field.length);
            recordObject(world, entity, record);
            expect(dynamics).toContain(entity);
            expect(known.join()).toBe(record.join());
            expect(modified.has(entity)).toBe(record[Field.revision] > 0);
          }
        }
      }
    }),
    { seed: 20_261_221, numRuns: 15 },
  );
});

test("a snapshot carries effects in any script, once, and now and then where every player is", () => {
  const greet = { type: "Timer", seconds: 2 / 60, repeat: false, actions: { action: "say", text: "Żółw 🙂" } };
  const { world, run } = scene({ players: 2, objects: [FLOOR, hero({}, { x: -40, components: [greet] })] });
  const cache = new DeltaCache(world);
  const [feed, decoder] = [new SnapshotWriter(cache, 1), new SnapshotDecoder(statsOf(world.level).length)];
  const next = () => {
    run(1);
    feed.collect();
    cache.beginTurn();
    return decoder.read(feed.write({ player: world.players[0], running: true }));
  };
  expect(next().markers.map((marker) => marker.join())).toEqual(["0,-40,0", "1,-40,0"]);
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
    const [feed, decoder] = [new SnapshotWriter(cache, 1), new SnapshotDecoder(statsOf(world.level).length)];
    const next = () => {
      cache.beginTurn();
      return decoder.read(feed.write({ player, running: true })).effects;
    };
    return [...next(), ...next()].map(({ text, seconds }) => `${text} ${seconds}`).sort();
  };
  expect(heardBy(world.players[0])).toEqual(["Psst 1", "Welcome 2"]);
  expect(heardBy(undefined)).toEqual(["Welcome 2"]);
});
