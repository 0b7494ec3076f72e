import fc from "fast-check";
import { expect, test } from "vitest";
import { Feed } from "../../../server/rooms/feed.ts";
import { Ledger } from "../../../server/rooms/ledger.ts";
import { recordObject } from "../../../server/rooms/records.ts";
import { Field, Mirror } from "../../../shared/protocol/snapshot.ts";
import { statsOf } from "../../../shared/protocol/stats.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";

const turns = fc.array(fc.tuple(fc.boolean(), fc.boolean(), fc.nat(3)), { minLength: 80, maxLength: 80 });

test("clients that share a ledger each hold the server's objects, whichever turns they miss", () => {
  const spark = { name: "spark", components: ["Body", { type: "Lifetime", seconds: 0.4 }] };
  const fountain = { type: "Spawner", name: "spark", every: 0.1, scatter: { x: 600, y: 40 } };
  fc.assert(
    fc.property(turns, (plan) => {
      const { world, run } = scene({
        players: 2,
        config: { view: { width: 100, height: 100 } },
        presets: [spark],
        objects: [FLOOR, hero({ walkSpeed: 900 }, { components: [fountain] })],
      });
      const ledger = new Ledger(world);
      const clients = world.players.map((player) => {
        return { player, feed: new Feed(ledger, 1), mirror: new Mirror(statsOf(world.stage).length) };
      });
      for (const [first, second, input] of plan) {
        world.players[1].inputs[0] = input;
        run(3);
        ledger.beginTurn();
        for (const { player, feed, mirror } of clients.filter((_, i) => [first, second][i])) {
          mirror.read(feed.write({ player, running: true }));
          const movers = world.movers.toArray();
          const near = movers.filter((entity) => Math.abs(world.x[entity] - world.x[player.character]) < 100);
          expect([...mirror.objects.keys()]).toEqual(expect.arrayContaining(near));
          for (const [entity, known] of mirror.objects) {
            const record = new Float64Array(Field.length);
            recordObject(world, entity, record);
            expect(movers).toContain(entity);
            expect(known.join()).toBe(record.join());
          }
        }
      }
    }),
    { seed: 20_261_221, numRuns: 15 },
  );
});
