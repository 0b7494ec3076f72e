import { Body, type BodyPart } from "../../components/body.ts";
import { componentOf } from "../../ecs/entities.ts";
import { BODY, LOOSE, REMOTE, STATIC } from "../../ecs/flags.ts";
import { DT } from "../../time.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { WallProbe } from "./wall-probe.ts";

/** A ball that would reach a wall within this long of being struck is squeezed. */
const SQUEEZE_SECONDS = 0.1;

/** Units a second. A `bounce` above 1 speeds a body up to this and no further, or it would soon outrun all precision. */
const MAX_BOUNCE_SPEED = 100_000;

const probe = new WallProbe();

/**
 * Changes the velocity of a body that has met something along `world.normal`, and with mass that thing's too. Returns
 * whether it bounces, rather than stays against it.
 */
export function rebound(world: PhysicsWorld, { entity, settings }: BodyPart, other: number): boolean {
  const { vx, vy, normal } = world;
  const flags = world.flags[other];
  const partner = flags & BODY ? componentOf(world, other, Body)?.settings : undefined;
  const trades = settings.mass > 0 && partner !== undefined && partner.mass > 0;
  // A loose body that takes nothing gives nothing, or two could speed each other up. What carries it moves it already.
  const isStill = flags & (STATIC | REMOTE) || (!trades && (flags & LOOSE || world.ground[entity] === other));
  const approach = isStill
    ? -(vx[entity] * normal.x + vy[entity] * normal.y)
    : (vx[other] - vx[entity]) * normal.x + (vy[other] - vy[entity]) * normal.y;
  if (approach <= 0) return false;

  // How each one's velocity answers to an impulse along the normal.
  const ownX = settings.axis === "y" ? 0 : normal.x;
  const ownY = settings.axis === "x" ? 0 : normal.y;
  const ratio = trades ? settings.mass / partner.mass : 0;
  const otherX = partner?.axis === "y" ? 0 : normal.x * ratio;
  const otherY = partner?.axis === "x" ? 0 : normal.y * ratio;
  const give = (ownX + otherX) * normal.x + (ownY + otherY) * normal.y;
  if (give === 0) return false;

  let bounce = partner && partner.bounce > settings.bounce ? partner.bounce : settings.bounce;
  if (bounce > 1 && approach * bounce > MAX_BOUNCE_SPEED && world.corrections.limitsBounceSpeed)
    bounce = MAX_BOUNCE_SPEED / approach;
  // A bounce that gravity would undo within a tick is none, so that a ball comes to rest.
  const bounces = approach * bounce > Math.max(0, world.gravity * settings.gravityScale * normal.y * DT);
  let impulse = (bounces ? approach * (1 + bounce) : approach) / give;
  if (bounces && !isStill && !(flags & LOOSE) && world.corrections.limitsSqueezedBalls) {
    // Each return from a near wall would add the paddle's speed again. So a squeezed ball leaves as it would from a
    // paddle at rest, or as if it had been at rest itself, whichever is faster.
    const incoming = -(vx[entity] * normal.x + vy[entity] * normal.y);
    const limit = Math.max(
      (1 + bounce) * incoming,
      ((1 + bounce) * (approach - incoming)) / give + incoming,
      approach / give,
    );
    if (limit < impulse && isSqueezed(world, entity, other, impulse - incoming)) impulse = limit;
  }
  vx[entity] += impulse * ownX;
  vy[entity] += impulse * ownY;
  if (trades && !(flags & REMOTE)) {
    vx[other] -= impulse * otherX;
    vy[other] -= impulse * otherY;
  }
  return bounces;
}

/** Whether a body that leaves a paddle along `world.normal` at some speed will soon meet a wall. */
function isSqueezed(world: PhysicsWorld, entity: number, paddle: number, speed: number): boolean {
  const { width, height, normal } = world;
  const reach = speed * SQUEEZE_SECONDS + Math.max(width[entity], height[entity]) / 2;
  probe.x = world.x[entity] + width[entity] / 2;
  probe.y = world.y[entity] + height[entity] / 2;
  probe.dx = normal.x * reach;
  probe.dy = normal.y * reach;
  return probe.hits(world, entity, paddle);
}
