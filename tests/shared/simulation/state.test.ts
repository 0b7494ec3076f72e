import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openLibrary } from "../../../server/content/library.ts";
import { PACKAGE_ROOT } from "../../../server/process/package-root.ts";
import { Body } from "../../../shared/components/body.ts";
import { componentOf } from "../../../shared/ecs/entities.ts";
import { createWorld } from "../../../shared/simulation/create-world.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { addPlayer, removePlayer } from "../../../shared/simulation/players/players.ts";
import { COMPONENT, PARTS } from "../../../shared/simulation/state/fields.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { StateWriter, TextTable } from "../../../shared/simulation/state/serializer.ts";
import { tick } from "../../../shared/simulation/tick.ts";
import { bitOf } from "../../../shared/simulation/world/input.ts";
import { mix } from "../../../shared/simulation/world/random.ts";
import { FLOOR, hero, scene } from "../../support/scene.ts";
import { validateWorld } from "../../support/validate-world.ts";

const engine = createEngine();
const library = openLibrary([join(PACKAGE_ROOT, "games"), join(PACKAGE_ROOT, "templates")], engine);

/** One tick of busy play, which follows from the seed and the tick alone. */
function playTick(world, seed) {
  if (world.tick === 150 && world.level.data.config.maxPlayers > 2) addPlayer(world, 2);
  if (world.tick === 400) removePlayer(world, 1);
  const givesUp = bitOf(world, "restart");
  for (const player of world.players.filter(({ computer }) => !computer)) {
    const chance = (ticks) => mix(seed + 7919 * player.seat + Math.floor(world.tick / ticks)) >>> 2;
    player.inputs[0] = (chance(13) | bitOf(world, "right")) & ~givesUp;
    player.inputs[1] = chance(5) & ~givesUp;
    player.inputCount = [0, 2][chance(1) % 20] ?? 1;
    player.rewind = chance(60) % 20;
  }
  tick(world);
  if (world.tick % 10 === 0) validateWorld(world);
}

describe("a world that is restored goes on as the one that was saved", () => {
  test.each([...library.games.keys()])("in %s", (id) => {
    const { game } = library.games.get(id);
    const runs = fc.record({ level: fc.constantFrom(...game.levels), seed: fc.nat(), savedAt: fc.nat(900) });
    const property = fc.property(runs, ({ level, seed, savedAt }) => {
      const world = createWorld(engine, game, level, { seed });
      for (const seat of [0, 1]) addPlayer(world, seat);
      while (world.tick < savedAt) playTick(world, seed);
      const saved = structuredClone(saveWorld(world));
      const hashesFrom = (world) =>
        [0, 1, 1, 30, 150].map((ticks) => {
          for (let i = 0; i < ticks; i++) playTick(world, seed);
          return hashWorld(world);
        });
      const expected = hashesFrom(world);
      // Back in time, and into a world that has never been there.
      for (const target of [world, createWorld(engine, game, level, { seed: seed + 1 })]) {
        restoreWorld(target, saved);
        expect(hashesFrom(target)).toEqual(expected);
      }
    });
    fc.assert(property, { seed: 20_261_223, numRuns: 8 });
  });
});

test("a saved world does not grow with the level's tiles", () => {
  const sizeWith = (columns) => {
    const s = scene({ rows: ["#".repeat(columns)], objects: [hero({}, { y: 16 })] });
    s.run(5);
    return saveWorld(s.world).values.length;
  };
  expect(sizeWith(5000)).toBe(sizeWith(5));
});

test("the short cut for writing a component gives the row that its table does", () => {
  const { world } = scene({ objects: [FLOOR, hero()] });
  const [component] = world.components[world.players[0].character];
  component.row = 7;
  const [quick, full] = [PARTS.components.codec, COMPONENT].map((codec) => {
    const out = new StateWriter(new TextTable());
    codec.write(out, component, world);
    return out.values.slice(0, out.length);
  });
  expect(quick).toEqual(full);
});

describe("the hash", () => {
  const changes = {
    stun: (world, entity) => world.stun[entity]++,
    size: (world, entity) => world.width[entity]++,
    ground: (world, entity) => world.ground[entity]--,
    checkpoint: (world) => Object.assign(world.slots[0], { checkpoint: { x: 0, y: 0 } }),
    deaths: (world) => world.players[0].deaths++,
  };
  const hashesAround = (change, simulationVersion) => {
    const { world } = scene({ objects: [FLOOR, hero()], simulationVersion });
    const before = hashWorld(world);
    change(world, world.players[0].character);
    return new Set([before, hashWorld(world)]).size;
  };

  test.each(Object.keys(changes))("covers %s, which version 1's does not", (name) => {
    expect([3, 2, 1].map((version) => hashesAround(changes[name], version))).toEqual([2, 2, 1]);
  });

  test("is not changed by a new field of state: in versions 1 and 2 never, and later while the field is 0", () => {
    const addField = (value) => (world, entity) =>
      Object.assign(componentOf(world, entity, Body).state, { spin: value });
    expect([1, 2, 3].map((version) => hashesAround(addField(5), version))).toEqual([1, 1, 2]);
    expect(hashesAround(addField(0), 3)).toBe(1);
  });

  test("leaves out free lists, which version 2's does not", () => {
    const free = (world) => world.freeEntities.push(99);
    expect([hashesAround(free, 3), hashesAround(free, 2)]).toEqual([1, 2]);
  });

  test("tells team scores of 3–0 from 0–3, which version 2's does not", () => {
    const hashesIn = (simulationVersion) => {
      const config = { teams: [{ name: "Red" }, { name: "Blue" }] };
      const { world } = scene({ objects: [FLOOR, hero()], config, simulationVersion });
      const hashWith = (...scores) => {
        world.teamScores.set(scores);
        return hashWorld(world);
      };
      return new Set([hashWith(3, 0), hashWith(0, 3)]).size;
    };
    expect([hashesIn(3), hashesIn(2)]).toEqual([2, 1]);
  });
});
