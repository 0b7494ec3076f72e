import RAPIER from "@dimforge/rapier2d-compat";
import { BOX, GRAVITY, JUMP_HEIGHT, TILE } from "../scene.js";

await RAPIER.init();

// Membership in the high half, and what it is solved against in the low half.
const GROUND = 0x0001_0002;
const BOXES = 0x0002_0001;

/** Runs of tiles merged into as few rectangles as rows and columns allow, so that no box catches on a seam. */
function mergeTiles(rows) {
  const open = new Map();
  const rectangles = [];
  rows.toReversed().forEach((row, y) => {
    for (const { index: x, 0: run } of row.matchAll(/#+/g)) {
      const below = open.get(`${x} ${run.length} ${y - 1}`);
      const rectangle = below ?? { x, y, width: run.length, height: 0 };
      if (!below) rectangles.push(rectangle);
      rectangle.height++;
      open.set(`${x} ${run.length} ${y}`, rectangle);
    }
  });
  return rectangles;
}

/** As Rapier's docs advise: a length unit for pixels, locked rotations, solver groups and an event queue. */
export function rapier({ rows, boxes }) {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  world.lengthUnit = TILE;
  for (const { x, y, width, height } of mergeTiles(rows)) {
    const shape = RAPIER.ColliderDesc.cuboid((width * TILE) / 2, (height * TILE) / 2);
    world.createCollider(
      shape
        .setTranslation((x + width / 2) * TILE, (y + height / 2) * TILE)
        .setFriction(0)
        .setSolverGroups(GROUND),
    );
  }
  const boxColliders = new Set();
  const walkers = boxes.map((box) => {
    const description = RAPIER.RigidBodyDesc.dynamic()
      .lockRotations()
      .setLinvel(box.direction * box.speed, 0);
    const body = world.createRigidBody(description.setTranslation(box.x + BOX / 2, box.y + BOX / 2));
    const shape = RAPIER.ColliderDesc.cuboid(BOX / 2, BOX / 2)
      .setFriction(0)
      .setSolverGroups(BOXES);
    boxColliders.add(world.createCollider(shape.setActiveEvents(RAPIER.ActiveEvents.COLLISION_EVENTS), body).handle);
    return { ...box, body };
  });

  const events = new RAPIER.EventQueue(true);
  const jumpSpeed = Math.sqrt(2 * GRAVITY * JUMP_HEIGHT);
  let ticks = 0;
  let touching = 0;
  let contacts = 0;
  const note = (a, b, started) => {
    if (boxColliders.has(a) && boxColliders.has(b)) touching += started ? 1 : -1;
  };
  return {
    step() {
      ticks++;
      for (const walker of walkers) {
        const velocity = walker.body.linvel();
        const turns = velocity.x * walker.direction < walker.speed / 2;
        const jumps = ticks % walker.period === 0;
        if (turns) walker.direction *= -1;
        if (turns || jumps)
          walker.body.setLinvel({ x: walker.direction * walker.speed, y: jumps ? jumpSpeed : velocity.y }, true);
      }
      world.step(events);
      events.drainCollisionEvents(note);
      contacts += touching;
    },
    contacts: () => contacts,
    directions: () => walkers.map(({ direction }) => direction),
  };
}
