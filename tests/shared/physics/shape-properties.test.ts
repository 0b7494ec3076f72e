import fc from "fast-check";
import { expect, test } from "vitest";
import { archetypeOf } from "../../../shared/ecs/entities.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../shared/simulation/state/save.ts";
import { hero, scene } from "../../support/scene.ts";

const SEEDED = { seed: 20_261_223, numRuns: 60, endOnFailure: true };
const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
const vector = (most) => fc.record({ x: tenths(-most, most), y: tenths(-most, most) });
const share = fc.constantFrom(0, 0.25, 0.5, 1);
const shape = fc.oneof(
  fc.constant({}),
  fc.constant({ round: true }),
  fc.record({
    slope: fc
      .record({ left: share, right: share, ceiling: fc.boolean() })
      .filter(({ left, right }) => left + right > 0),
  }),
);
const solid = fc
  .tuple(fc.record({ x: tenths(-100, 40), y: tenths(-100, 40), width: tenths(1, 60), height: tenths(1, 60) }), shape)
  .map(([box, outline]) => ({ name: "ground", ...box, ...outline }));
const body = fc.record({
  place: vector(80),
  velocity: fc.oneof(vector(100), vector(20_000)),
  round: fc.boolean(),
  solid: fc.boolean(),
  bounce: fc.constantFrom(0, 0.5, 1),
  mass: fc.constantFrom(0, 1, 5),
});
const arena = fc.record({
  gravity: fc.constantFrom(0, 900),
  solids: fc.array(solid, { maxLength: 8, size: "max" }),
  bodies: fc.array(body, { minLength: 1, maxLength: 8 }),
  runner: fc.record({ round: fc.boolean(), walkSpeed: fc.constantFrom(120, 5000), place: vector(80) }),
  inputs: fc.array(fc.nat(15), { minLength: 12, maxLength: 12 }),
});

/** Walls one unit thick, around the square from -200 to 200. */
const WALLS = [-201, 200].flatMap((at) => [
  { name: "ground", x: at, y: -201, width: 1, height: 402 },
  { name: "ground", x: -201, y: at, width: 402, height: 1 },
]);

function build({ gravity, solids, bodies, runner }) {
  const balls = bodies.map(({ place, bounce, mass, ...rest }) => ({
    ...{ name: "ball", ...place, ...rest },
    components: { type: "BodyComponent", bounce, mass, maxFallSpeed: 1e9 },
  }));
  const character =
    runner && hero({ walkSpeed: runner.walkSpeed, topDown: gravity === 0 }, { ...runner.place, round: runner.round });
  return scene({ config: { gravity }, objects: [...WALLS, ...solids, ...balls, ...(character ? [character] : [])] });
}

function play(s, inputs, afterTick) {
  for (const input of inputs) {
    s.world.players[0].inputs[0] = input;
    s.run(10, afterTick);
  }
}

/** An entity's corners, or its centre and radius. It shares nothing with the engine's own geometry. */
function outlineOf(world, entity) {
  const [x, y, width, height] = [world.x, world.y, world.width, world.height].map((column) => column[entity]);
  const { round, slope = { left: 1, right: 1 } } = archetypeOf(world, entity).preset;
  if (round) return { points: [[x + width / 2, y + height / 2]], radius: Math.min(width, height) / 2 };
  const at = (part) => y + height * (slope.ceiling ? 1 - part : part);
  const points = [
    [x, at(0)],
    [x + width, at(0)],
    [x + width, at(slope.right)],
    [x, at(slope.left)],
  ];
  return { points, radius: 0 };
}

const crosses = ({ x, y, width, height }, a, b) =>
  x[a] < x[b] + width[b] && x[b] < x[a] + width[a] && y[a] < y[b] + height[b] && y[b] < y[a] + height[a];

/** By the separating axis theorem, tried along and across the line between every two points. */
function overlap(a, b) {
  const points = [...a.points, ...b.points];
  const lines = points.flatMap((p) => points.map((q) => [p[0] - q[0], p[1] - q[1]])).filter(([x, y]) => x || y);
  return lines
    .flatMap(([x, y]) => [
      [x, y],
      [-y, x],
    ])
    .every(([x, y]) => {
      const along = ({ points }) => points.map((p) => (p[0] * x + p[1] * y) / Math.hypot(x, y));
      return Math.min(...along(a)) - a.radius - Math.max(...along(b)) - b.radius < -1e-4;
    });
}

test("at any speed, no body ends a tick inside or beyond any shape", () => {
  fc.assert(
    fc.property(arena, (level) => {
      const s = build(level);
      const { world } = s;
      const statics = Array.from({ length: WALLS.length + level.solids.length }, (_, entity) => entity);
      play(s, level.inputs, () => {
        const bodies = world.dynamics.toArray();
        const solids = [...statics, ...bodies.filter((entity) => archetypeOf(world, entity).preset.solid)];
        const faults = bodies.flatMap((entity) => {
          const isOut = !(Math.abs(world.x[entity] + 4) < 200 && Math.abs(world.y[entity] + 4) < 200);
          const isIn = (other) =>
            other !== entity &&
            crosses(world, entity, other) &&
            overlap(outlineOf(world, entity), outlineOf(world, other));
          return isOut || solids.some(isIn) ? { tick: world.tick, entity, inside: solids.filter(isIn) } : [];
        });
        if (faults.length > 0 || bodies.length <= level.bodies.length)
          expect([faults, bodies.length]).toEqual([[], level.bodies.length + 1]);
      });
    }),
    SEEDED,
  );
});

test("no body ends a tick inside a shape that moves", () => {
  fc.assert(
    fc.property(arena, vector(100), tenths(10, 400), (level, points, speed) => {
      const components = { type: "PathComponent", points, speed };
      const s = build({ ...level, solids: level.solids.map((each, i) => (i % 2 ? each : { ...each, components })) });
      const { world } = s;
      play(s, level.inputs, () => {
        const named = (isGround) =>
          world.dynamics
            .toArray()
            .filter((entity) => (archetypeOf(world, entity).preset.name === "ground") === isGround);
        const isIn = (entity) => (lift) =>
          crosses(world, entity, lift) && overlap(outlineOf(world, entity), outlineOf(world, lift));
        const inside = named(false).filter((entity) => named(true).some(isIn(entity)));
        if (inside.length > 0) expect(inside, `tick ${world.tick}`).toEqual([]);
      });
    }),
    SEEDED,
  );
});

test("no bounce of 1 or less adds energy", () => {
  // A box that does not bounce walks up slopes, as a character does. One with no mass would be a wall that moves.
  const balls = (level) =>
    level.bodies.map((ball) => ({ ...ball, round: ball.round || ball.bounce === 0, mass: ball.mass || 1 }));
  fc.assert(
    fc.property(arena, (level) => {
      const bodies = balls(level);
      const { world, run } = build({ ...level, bodies, runner: undefined });
      const energy = () =>
        world.dynamics
          .toArray()
          .map(
            (entity, i) =>
              bodies[i].mass *
              ((world.vx[entity] ** 2 + world.vy[entity] ** 2) / 2 + level.gravity * (world.y[entity] + 200)),
          )
          .reduce((sum, each) => sum + each);
      let before = energy();
      run(120, () => {
        // Enough for a millionth of a unit of height.
        const allowed = before * (1 + 1e-12) + 0.05;
        before = energy();
        if (!(before <= allowed)) expect(before, `tick ${world.tick}`).toBeLessThanOrEqual(allowed);
      });
    }),
    SEEDED,
  );
});

test("a world of shapes that is saved and restored goes on to the same hash", () => {
  fc.assert(
    fc.property(arena, (level) => {
      const [first, second] = [build(level), build(level)];
      play(first, level.inputs.slice(0, 4));
      restoreWorld(second.world, saveWorld(first.world));
      for (const s of [first, second]) play(s, level.inputs.slice(4));
      expect(hashWorld(second.world)).toBe(hashWorld(first.world));
    }),
    { ...SEEDED, numRuns: 20 },
  );
});
