import RAPIER from "@dimforge/rapier2d-compat";
import Matter from "matter-js";
import { load } from "./engines/romp.js";
import { bytesPerStep, race, short } from "./measure.js";

const COUNT = 1000;
const RADIUS = 4;
const SPEED = 100;
/** Of the square room. The balls cover about a twentieth of it. */
const SIDE = 1024;
const WALL = 64;
const TARGET = 5;
const CENSUS_TICKS = 240;
/** The engines differ in how they resolve a hit, and so in which balls meet after it. */
const TOLERANCE = 0.25;

const WALLS = [-WALL, SIDE].flatMap((at) => [
  { x: at, y: -WALL, width: WALL, height: SIDE + 2 * WALL },
  { x: 0, y: at, width: SIDE, height: WALL },
]);
/** Centres on a grid. Each heads a golden angle on from the last. */
const BALLS = Array.from({ length: COUNT }, (_, i) => ({
  x: 16 + 32 * (i % 32),
  y: 16 + 32 * Math.floor(i / 32),
  velocity: { x: SPEED * Math.cos(2.39996 * i), y: SPEED * Math.sin(2.39996 * i) },
}));

function romp() {
  const body = { type: "BodyComponent", bounce: 1, mass: 1 };
  const { world, step } = load({
    "config.json": JSON.stringify({ gravity: 0 }),
    "objects/all.json": JSON.stringify([
      { name: "wall", solid: true },
      { name: "ball", width: 2 * RADIUS, height: 2 * RADIUS, round: true, solid: true, components: body },
    ]),
    "levels/bench.json": JSON.stringify({
      objects: [
        ...WALLS.map((box) => ({ name: "wall", ...box })),
        ...BALLS.map(({ x, y, velocity }) => ({ name: "ball", x: x - RADIUS, y: y - RADIUS, velocity })),
      ],
    }),
  });
  return { step, velocities: () => world.dynamics.toArray().map((ball) => ({ x: world.vx[ball], y: world.vy[ball] })) };
}

/** With a length unit for pixels and locked rotations, and without continuous collision detection, which is slower. */
function rapier() {
  const world = new RAPIER.World({ x: 0, y: 0 });
  world.lengthUnit = 2 * RADIUS;
  const elastic = (shape) => shape.setRestitution(1).setFriction(0);
  for (const { x, y, width, height } of WALLS)
    world.createCollider(
      elastic(RAPIER.ColliderDesc.cuboid(width / 2, height / 2)).setTranslation(x + width / 2, y + height / 2),
    );
  const bodies = BALLS.map(({ x, y, velocity }) => {
    const description = RAPIER.RigidBodyDesc.dynamic().lockRotations().setTranslation(x, y);
    const body = world.createRigidBody(description.setLinvel(velocity.x, velocity.y));
    world.createCollider(elastic(RAPIER.ColliderDesc.ball(RADIUS)), body);
    return body;
  });
  return { step: () => world.step(), velocities: () => bodies.map((body) => body.linvel()) };
}

/** Its velocities are in units a tick. */
function matter() {
  const { Bodies, Body, Composite, Engine, Resolver } = Matter;
  // Or it takes any hit at under 120 units a second for resting, and does not bounce.
  Resolver._restingThresh = 0.001;
  const engine = Engine.create({ gravity: { x: 0, y: 0 } });
  const elastic = { restitution: 1, friction: 0, frictionAir: 0, frictionStatic: 0, inertia: Number.POSITIVE_INFINITY };
  const walls = WALLS.map(({ x, y, width, height }) =>
    Bodies.rectangle(x + width / 2, y + height / 2, width, height, { isStatic: true }),
  );
  const bodies = BALLS.map(({ x, y, velocity }) => {
    const body = Bodies.circle(x, y, RADIUS, elastic);
    Body.setVelocity(body, { x: velocity.x / 60, y: velocity.y / 60 });
    return body;
  });
  Composite.add(engine.world, [...walls, ...bodies]);
  return {
    step: () => Engine.update(engine, 1000 / 60),
    velocities: () => bodies.map(({ velocity }) => ({ x: 60 * velocity.x, y: 60 * velocity.y })),
  };
}

/** How often a ball changes its velocity in an engine's first ticks. */
function countBounces({ step, velocities }) {
  let bounces = 0;
  let before = velocities();
  for (let tick = 0; tick < CENSUS_TICKS; tick++) {
    step();
    const now = velocities();
    bounces += now.filter(({ x, y }, i) => Math.hypot(x - before[i].x, y - before[i].y) > 1).length;
    before = now;
  }
  return bounces;
}

/** Elastic balls in a closed room with no gravity: Romp's whole tick beside the physics step of two peers. */
export async function* balls() {
  await RAPIER.init();
  const engines = [romp(), rapier(), matter()];
  const bounces = engines.map(countBounces);
  const agree = bounces.every((count) => Math.abs(count / bounces[0] - 1) <= TOLERANCE);
  yield [`Bounces of ${COUNT} balls in ${CENSUS_TICKS} ticks`, bounces.join("; "), `within ${100 * TOLERANCE}%`, agree];

  const [own, ...peers] = race(engines);
  const ratio = Math.min(...peers) / own;
  const each = `Romp ${short(own)}, Rapier 2D ${short(peers[0])}, Matter ${short(peers[1])}`;
  yield [
    `Tick against the faster peer, ${COUNT} balls`,
    `${short(ratio)}× (ms: ${each})`,
    `${TARGET}×`,
    ratio >= TARGET,
  ];
  yield [`Bytes allocated by a tick of ${COUNT} balls`, short(bytesPerStep(engines[0].step, 20))];
}
