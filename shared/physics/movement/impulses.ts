import type { ParametersOf } from "../../actions/define.ts";
import type { JumpSelf, SetVelocity } from "../../actions/motion.ts";
import { Body } from "../../components/body.ts";
import type { Component } from "../../components/define.ts";
import { PlayerControl } from "../../components/player.ts";
import { LEFT, RIGHT } from "../../ecs/box.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { LOOSE } from "../../ecs/flags.ts";
import { DT, toTicks } from "../../time.ts";
import type { PhysicsWorld } from "../physics-world.ts";

const DEFAULT_JUMP_HEIGHT = PlayerControl.schema.parse({}).maxJumpHeight;
const MAX_STUN_TICKS = 0xffff;

export const gravityOn = (world: PhysicsWorld, entity: number): number =>
  world.gravity * (componentOf(world, entity, Body)?.settings.gravityScale ?? 0);

/** The upward speed whose highest tick is exactly at a height. The textbook speed would peak between two ticks. */
export function speedToReach(height: number, gravity: number): number {
  const riseSquared = (2 * height) / (gravity * DT * DT);
  const seconds = Math.max(1, Math.ceil((Math.sqrt(1 + 4 * riseSquared) - 1) / 2)) * DT;
  return height / seconds + (gravity * seconds) / 2;
}

/** Throws a body up to a height, whatever its player holds. With no gravity there is no such speed. */
export function launch(world: PhysicsWorld, entity: number, height: number): void {
  const gravity = gravityOn(world, entity);
  if (gravity <= 0) return;
  world.vy[entity] = height > 0 ? speedToReach(height, gravity) : 0;
  takeOff(world, entity);
}

export function jumpSelf(world: PhysicsWorld, entity: number, { height }: ParametersOf<typeof JumpSelf>): void {
  launch(
    world,
    entity,
    height ?? componentOf(world, entity, PlayerControl)?.settings.maxJumpHeight ?? DEFAULT_JUMP_HEIGHT,
  );
}

export function setVelocity(
  world: PhysicsWorld,
  entity: number,
  { x, y, seconds }: Omit<ParametersOf<typeof SetVelocity>, "target">,
): void {
  const steersVertically = world.gravity === 0 || componentOf(world, entity, PlayerControl)?.settings.topDown;
  if (x !== undefined || steersVertically) world.stun[entity] = Math.min(toTicks(seconds), MAX_STUN_TICKS);
  if (x !== undefined) world.vx[entity] = x;
  if (y !== undefined) world.vy[entity] = y;
  if (y !== undefined && y > 0) takeOff(world, entity);
}

/** As `setVelocity`, and it faces the way that it goes. */
export function setCourse(
  world: PhysicsWorld,
  entity: number,
  course: Omit<ParametersOf<typeof SetVelocity>, "target">,
): void {
  setVelocity(world, entity, course);
  if (!course.x) return;
  world.facing[entity] = Math.sign(course.x);
  const character = componentOf(world, entity, PlayerControl);
  if (character) character.state.offCourse = 0;
}

export function turn(world: PhysicsWorld, entity: number): void {
  world.facing[entity] *= -1;
  world.vx[entity] = 0 - (world.vx[entity] || (world.corrections.turnsAtWalls ? stoppedVxOf(world, entity) : 0));
}

/** The speed across that a wall took from a loose body in its last move. What is steered sets its own speed. */
export const stoppedVxOf = ({ flags, blocked, stoppedVx }: PhysicsWorld, entity: number): number =>
  flags[entity] & LOOSE && blocked[entity] & (LEFT | RIGHT) ? stoppedVx[entity] : 0;

/** Restores a character's air jumps and dash after a landing, a ladder or a bounce. */
export function resetAirMoves({ settings, state }: Component<typeof PlayerControl>): void {
  state.airJumps = settings.extraJumps;
  state.dashSpent = 0;
}

function takeOff(world: PhysicsWorld, entity: number): void {
  world.ground[entity] = NONE;
  const character = componentOf(world, entity, PlayerControl);
  if (!character) return;
  const { state } = character;
  state.rising = state.coyoteTicks = state.climbing = state.dashTicks = state.boosted = 0;
  resetAirMoves(character);
}
