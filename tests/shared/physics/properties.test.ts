import fc from "fast-check";
import { expect, test } from "vitest";
import { describeWorld } from "../../../server/simulation/describe.ts";
import { hashWorld } from "../../../server/simulation/hash.ts";
import { Box } from "../../../shared/physics/box.ts";
import { Grid } from "../../../shared/physics/grid.ts";
import { List } from "../../../shared/physics/list.ts";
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

test("the broad phase finds exactly the pairs that brute force finds", () => {
  fc.assert(
    fc.property(boxes(40), boxes(40), (fixed, loose) => {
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

test("the same level, seed and inputs give the same hash, and another seed gives another", () => {
  fc.assert(
    fc.property(jumble, (level) => {
      const hash = hashWorld(playJumble(level).world);
      expect(hashWorld(playJumble(level).world)).toBe(hash);
      expect(hashWorld(playJumble({ ...level, seed: level.seed + 1 }).world)).not.toBe(hash);
    }),
    { ...SEEDED, numRuns: 20 },
  );
});
