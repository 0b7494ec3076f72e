import type { BodyPart } from "../../components/body.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { DT, TICK_RATE } from "../../time.ts";
import type { PhysicsWorld } from "../physics-world.ts";

/** Units a second. Drag alone would never bring a body to rest. */
const REST_SPEED = 0.5;
/** Enough halvings for every digit. */
const ROOT_STEPS = 53;

/** Applies gravity, and sets `world.motion` from the mean velocity, which follows the true arc exactly. */
export function fall(world: PhysicsWorld, entity: number, settings: BodyPart["settings"]): void {
  let gravity = world.gravity * settings.gravityScale;
  if (world.hasZones) gravity *= world.surroundings.gravityScale;
  let slowest = gravity > 0 ? -settings.maxFallSpeed : Number.NEGATIVE_INFINITY;
  if (world.hasZones && zoneLimitsFall(world, settings)) slowest = Math.max(slowest, -world.surroundings.maxFallSpeed);
  const before = Math.max(world.vy[entity], slowest);
  const after = Math.max(before - gravity * DT, slowest);
  world.vy[entity] = after;
  world.motion.dx = world.vx[entity] * DT;
  world.motion.dy = (before + after) * (DT / 2);
}

/** Whether the `maxFallSpeed` of a body's surroundings applies. A body that has no weight anywhere does not fall. */
export function zoneLimitsFall(world: PhysicsWorld, settings: BodyPart["settings"]): boolean {
  const gravity = world.gravity * settings.gravityScale;
  return gravity * world.surroundings.gravityScale > 0 || (gravity > 0 && world.corrections.limitsFallInBuoyantZones);
}

export function applyFriction(world: PhysicsWorld, { entity, settings }: BodyPart): void {
  const { vx, vy } = world;
  const weightless = world.gravity * settings.gravityScale === 0;
  if (!weightless && world.ground[entity] === NONE) return;
  const speed = weightless ? Math.sqrt(vx[entity] * vx[entity] + vy[entity] * vy[entity]) : Math.abs(vx[entity]);
  const kept = speed > 0 ? Math.max(0, 1 - (settings.friction * world.surroundings.grip * DT) / speed) : 0;
  vx[entity] *= kept;
  if (weightless) vy[entity] *= kept;
}

const drags = new WeakMap<BodyPart["settings"], { kept: number }>();

export function applyDrag({ vx, vy, gravity }: PhysicsWorld, { entity, settings }: BodyPart): void {
  let drag = drags.get(settings);
  if (!drag) {
    drag = { kept: keptEachTick(settings.drag, TICK_RATE) };
    drags.set(settings, drag);
  }
  const speed = Math.abs(vx[entity]) + Math.abs(vy[entity]);
  const kept = speed < REST_SPEED && gravity * settings.gravityScale === 0 ? 0 : drag.kept;
  vx[entity] = Math.abs(vx[entity]) < REST_SPEED * DT ? 0 : vx[entity] * kept;
  vy[entity] *= kept;
}

/** The share to keep in each tick, so as to lose a share over some ticks. `Math.pow` differs between engines. */
export function keptEachTick(lost: number, ticks: number): number {
  if (lost <= 0 || lost >= 1) return lost <= 0 ? 1 : 0;
  let kept = 0;
  for (let i = 0, step = 0.5; i < ROOT_STEPS; i++, step /= 2) {
    let power = 1;
    for (let tick = 0; tick < ticks; tick++) power *= kept + step;
    if (power <= 1 - lost) kept += step;
  }
  return kept;
}

/** Takes from its velocity and from `world.motion` all that would leave its rail. */
export function holdToRail({ vx, vy, motion }: PhysicsWorld, { entity, settings }: BodyPart): void {
  if (settings.axis === "x") vy[entity] = motion.dy = 0;
  else vx[entity] = motion.dx = 0;
}
