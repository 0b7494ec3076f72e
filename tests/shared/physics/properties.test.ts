import fc from "fast-check";
import { expect, test } from "vitest";
import { describeWorld } from "../../../server/tools/headless/describe.ts";
import { Box } from "../../../shared/ecs/box.ts";
import { List } from "../../../shared/ecs/list.ts";
import { Grid } from "../../../shared/physics/broadphase/grid.ts";
import { OccupancyTable } from "../../../shared/physics/broadphase/occupancy-table.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { count, hero, scene } from "../../support/scene.ts";

const SEEDED = { seed: 20_261_221, numRuns: 60 };
const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
const boxes = (most, size = tenths(1, 60)) =>
  fc.array(fc.record({ x: tenths(-150, 150), y: tenths(-150, 150), width: size, height: size }), {
    maxLength: most,
    size: "max",
  });
const cross = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 1e-4 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 1e-4;
const area = ({ x, y, width, height }) => new Box().cover(x, y, width, height);

test("a search of the grid finds every box that crosses the area, once", () => {
  const sizes = fc.oneof(tenths(1, 40), fc.constantFrom(16, 32, 5000));
  fc.assert(
    fc.property(boxes(80, sizes), boxes(10, sizes), (stored, searches) => {
      const grid = new Grid(16);
      grid.reset(stored.length);
      for (const [i, box] of stored.entries()) grid.insert(i, area(box));
      for (const search of searches) {
        const found = new List();
        grid.search(area(search), found);
        const crossing = found.toArray().filter((i) => cross(stored[i], search));
        expect(crossing.sort((a, b) => a - b)).toEqual([...stored.keys()].filter((i) => cross(stored[i], search)));
      }
    }),
    SEEDED,
  );
});

test("an area that a rectangle crosses is never counted as clear, however far apart they lie", () => {
  const afar = fc.constantFrom([], [{ x: 3e6, y: -2e6, width: 16, height: 16 }]);
  fc.assert(
    fc.property(boxes(12), afar, boxes(40), (near, far, searches) => {
      const all = [...near, ...far].map(({ x, y, width, height }) => new Box().cover(x, y, width, height));
      const occupancy = new OccupancyTable(all.length, (i) => all[i], 16);
      const clear = searches.filter((search) => occupancy.countIn(area(search)) === 0);
      expect(clear.filter((search) => near.some((box) => cross(box, search)))).toEqual([]);
    }),
    SEEDED,
  );
  expect(new OccupancyTable([{ x: 0, y: 0, width: 16, height: 16 }], 16).countIn(new Box().set(0, 16, 9, 40))).toBe(0);
});

test("the broad phase finds exactly the pairs that brute force finds", () => {
  fc.assert(
    fc.property(boxes(40), boxes(40, fc.oneof(tenths(1, 60), tenths(1, 20), fc.constant(9000))), (fixed, loose) => {
      const objects = [...fixed, ...loose.map((box) => ({ ...box, components: "BodyComponent" }))];
      const s = scene({
        config: { gravity: 0 },
        presets: [{ name: "box", onCollide: { actions: count("met") } }],
        objects: objects.map((box) => ({ name: "box", ...box })),
      });
      s.run(1);
      const { contacts, origin } = s.world;
      const found = contacts.items
        .slice(0, contacts.length)
        .map(({ a, b }) => [origin[a], origin[b]].sort((i, j) => i - j).join());
      const expected = objects.flatMap((a, i) => objects.flatMap((b, j) => (i < j && cross(a, b) ? `${i},${j}` : [])));
      expect(found.sort()).toEqual(expected.sort());
    }),
    SEEDED,
  );
});

const vector = (most) => fc.record({ x: tenths(-most, most), y: tenths(-most, most) });
const jumble = fc.record({
  walls: boxes(14),
  lifts: fc.array(fc.tuple(vector(120), vector(100), tenths(10, 400)), { maxLength: 4 }),
  bodies: fc.array(fc.tuple(fc.constantFrom("ball", "crate"), vector(120), fc.oneof(vector(100), vector(4000))), {
    maxLength: 14,
    size: "max",
  }),
  inputs: fc.array(fc.nat(15), { minLength: 20, maxLength: 20 }),
  seed: fc.nat(),
});

function playJumble({ walls, lifts, bodies, inputs, seed }, afterTick) {
  const s = scene({
    seed,
    players: 2,
    config: { respawnDelay: 0.2 },
    objects: [
      { name: "ground", x: -200, y: -200, width: 400 },
      hero(
        { dashSpeed: 500, wallJump: true, extraJumps: 1 },
        { components: [{ type: "SpawnerComponent", name: "crate", every: 0.5, scatter: { x: 40, y: 40 } }] },
      ),
      ...walls.map((box) => ({ name: "ground", ...box })),
      ...lifts.map(([place, points, speed]) => ({
        name: "ground",
        ...place,
        width: 40,
        components: { type: "PathComponent", points, speed },
      })),
      ...bodies.map(([name, place, velocity]) => ({ name, ...place, velocity })),
    ],
  });
  for (const input of inputs) {
    s.world.players[0].inputs[0] = input;
    s.world.players[1].inputs[0] = 15 - input;
    s.run(8, () => afterTick?.(s));
  }
  return s;
}

test("no body ends a tick inside a solid", () => {
  fc.assert(
    fc.property(jumble, (level) => {
      playJumble(level, ({ world }) => {
        const { objects } = describeWorld(world);
        const solids = objects.filter(({ name }) => name === "ground" || name === "crate");
        const inside = objects.filter(
          (body) => body.name !== "ground" && solids.some((solid) => solid !== body && cross(body, solid)),
        );
        if (inside.length > 0) expect({ tick: world.tick, inside }).toEqual({ tick: world.tick, inside: [] });
      });
    }),
    SEEDED,
  );
});

test("the same level, seed and inputs give the same hash", () => {
  fc.assert(
    fc.property(jumble, (level) => {
      const hash = hashWorld(playJumble(level).world);
      expect(hashWorld(playJumble(level).world)).toBe(hash);
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test("the same seed scatters objects to the same places, and another seed to others", () => {
  // Not by the hash, which covers the generator's state and so differs even if chance decides nothing.
  const placesWith = (seed) => {
    const spawner = { type: "SpawnerComponent", name: "ball", every: 0.1, scatter: { x: 400, y: 400 } };
    const s = scene({ seed, config: { gravity: 0 }, objects: [hero({}, { components: [spawner] })] });
    s.run(30);
    return s.all("ball").map(({ x, y }) => [x, y]);
  };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      expect(placesWith(seed)).toEqual(placesWith(seed));
      expect(placesWith(seed + 1)).not.toEqual(placesWith(seed));
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

const row = (symbols) => fc.string({ unit: fc.constantFrom(...symbols), minLength: 24, maxLength: 24 });
const course = fc.record({
  floor: row("########-->b"),
  above: fc.array(row(`${".".repeat(24)}#-b`), { minLength: 4, maxLength: 4 }),
  overlay: row("...........>"),
  walkers: fc.array(
    fc.record({ x: fc.nat(360), width: fc.constantFrom(8, 12, 16, 20), speed: fc.constantFrom(30, 60, 77, 900) }),
    { minLength: 6, maxLength: 6 },
  ),
  crates: fc.array(fc.nat(360), { maxLength: 1 }),
  inputs: fc.array(fc.nat(15), { minLength: 20, maxLength: 20 }),
});

function layCourse({ floor, above, overlay, walkers, crates }) {
  const legend = { "#": "ground", "-": "ledge", ">": "belt", b: "brick" };
  const hop = { type: "TimerComponent", seconds: 0.9, actions: { action: "jump_self", height: 20 } };
  return scene({
    presets: [
      { name: "belt", solid: true, components: { type: "ConveyorComponent", speed: 30 } },
      { name: "brick", solid: true, onCollide: { with: "hero", actions: { action: "destroy", target: "self" } } },
    ],
    level: { tiles: [[...above, floor], [overlay]].map((rows) => ({ size: 16, legend, rows })) },
    objects: [
      hero({}, { x: 100, y: 16 }),
      ...crates.map((x) => ({ name: "crate", x, y: 16 })),
      ...walkers.map(({ speed, ...box }) => ({
        name: "ball",
        y: 16,
        ...box,
        components: [{ type: "PatrolComponent", speed }, hop],
      })),
    ],
  });
}

test("a move that skips the search ends just as one that makes it", () => {
  const footing = ({ world }) =>
    world.dynamics.toArray().map((entity) => [world.ground[entity], world.blocked[entity]]);
  fc.assert(
    fc.property(course, (level) => {
      const [quick, thorough] = [layCourse(level), layCourse(level)];
      Object.assign(thorough.world.level, { floors: { spans: [], indexes: [] }, occupancy: { countIn: () => 1 } });
      for (let tick = 0; tick < 200; tick++) {
        const [a, b] = [quick, thorough].map((s) => {
          s.world.players[0].inputs[0] = level.inputs[Math.floor(tick / 10)];
          s.run(1);
          return JSON.stringify([tick, hashWorld(s.world), footing(s)]);
        });
        if (a !== b) expect(a).toBe(b);
      }
    }),
    SEEDED,
  );
});
