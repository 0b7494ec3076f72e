import { Body } from "../../components/body.ts";
import { Conveyor } from "../../components/conveyor.ts";
import type { Component } from "../../components/define.ts";
import type { PlayerControl } from "../../components/player.ts";
import { EPSILON, LEFT, RIGHT } from "../../ecs/box.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { DROPPING } from "../../ecs/flags.ts";
import { DT, toTicks } from "../../time.ts";
import { applyDrag, fall } from "../movement/forces.ts";
import { resetAirMoves, speedToReach } from "../movement/impulses.ts";
import { moveBody } from "../movement/move.ts";
import { SKIN } from "../movement/obstruction.ts";
import { enterZones } from "../movement/zones.ts";
import type { Axis, PhysicsWorld } from "../physics-world.ts";
import { hasLadder } from "../queries.ts";
import { drive, isVehicle, tractionOf } from "./vehicle.ts";

/** The share of its upward speed that a jump keeps when it is let go early. */
const JUMP_CUT = 0.5;
/** The share of a jump's speed that a stroke under water has. */
const SWIM_STROKE = 0.5;
/** Ticks for which a wall jump carries the character away from the wall before it can steer back. */
const WALL_JUMP_TICKS = 9;
/** Ticks after letting go of a wall in which a wall jump still works. */
const WALL_GRACE_TICKS = 6;

/** The input actions that move a character, as bits of its `held` and `pressed`. */
export const Intent = { left: 1, right: 2, up: 4, down: 8, jump: 16, dash: 32 } as const;

export type Character = Component<typeof PlayerControl>;

export function setIntent({ state }: Character, intent: number, on: boolean): void {
  state.held = on ? state.held | intent : state.held & ~intent;
  if (on) state.pressed |= intent;
}

/** The intents within an input, which is a mask over a level's valid actions. */
export function heldIntents(actions: readonly string[], input: number): number {
  const intents: Record<string, number> = Intent;
  return actions.reduce(
    (held, action, i) => (input & (1 << i) && Object.hasOwn(intents, action) ? held | intents[action] : held),
    0,
  );
}

/** The one movement step, for the server and for prediction. Its order is its behaviour. */
export function stepCharacter(world: PhysicsWorld, character: Character): void {
  const { entity, settings, state } = character;
  const body = componentOf(world, entity, Body);
  if (!body) return;

  if (world.hasZones) enterZones(world, body);
  if (body.settings.drag > 0) applyDrag(world, body);
  if (state.dashTicks > 0) state.dashTicks--;
  if (settings.topDown) {
    moveTopDown(world, character);
  } else {
    updateGrounded(world, character);
    walk(world, character);
    climb(world, character);
    slideOnWall(world, character);
  }
  dash(world, character);
  if (!settings.topDown) jump(world, character, body);

  const drops =
    (state.climbing && !isAtLadderFoot(world, entity)) || (settings.dropThrough && state.held & Intent.down);
  world.flags[entity] = drops ? world.flags[entity] | DROPPING : world.flags[entity] & ~DROPPING;
  if (settings.topDown || state.climbing || state.dashTicks > 0) {
    world.motion.dx = world.vx[entity] * DT;
    // A dash along the floor presses down slightly to stay grounded, but too little to catch on the far edge of a gap.
    world.motion.dy = world.vy[entity] * DT - (world.ground[entity] !== NONE && !settings.topDown ? EPSILON / 2 : 0);
  } else {
    fall(world, body.entity, body.settings);
  }
  // In the tick of the jump, the lift has carried it already.
  if (state.boosted && world.ground[entity] !== NONE) world.motion.dy -= state.liftY * DT;
  else if (state.boosted) world.motion.dx += state.liftX * DT;
  moveBody(world, body, body.entity, body.settings);
  state.pressed = 0;
}

const direction = (held: number, negative: number, positive: number): number =>
  (held & positive ? 1 : 0) - (held & negative ? 1 : 0);

function updateGrounded(world: PhysicsWorld, character: Character): void {
  const { entity, settings, state } = character;
  if (world.ground[entity] === NONE && !state.climbing) {
    if (state.coyoteTicks > 0) state.coyoteTicks--;
    return;
  }
  state.coyoteTicks = toTicks(settings.coyoteTime) + 1;
  resetAirMoves(character);
  state.boosted = 0;
  if (settings.liftBoost) noteLift(world, character);
  if (state.offCourse) world.facing[entity] *= -1;
  state.offCourse = 0;
}

/** It is remembered, so that a jump in coyote time is boosted too. */
function noteLift(world: PhysicsWorld, { entity, state }: Character): void {
  const lift = world.ground[entity];
  state.liftX = lift === NONE ? 0 : world.vx[lift] + (componentOf(world, lift, Conveyor)?.settings.speed ?? 0);
  state.liftY = lift === NONE ? 0 : Math.max(0, world.vy[lift]);
}

function walk(world: PhysicsWorld, character: Character): void {
  const { entity, settings, state } = character;
  if (world.stun[entity] > 0 || state.dashTicks > 0) return;
  const heading = settings.autoRun ? world.facing[entity] : direction(state.held, Intent.left, Intent.right);
  if (heading !== 0) world.facing[entity] = heading;
  steer(world, character, world.horizontal, heading, false);
}

function moveTopDown(world: PhysicsWorld, character: Character): void {
  const { entity, settings, state } = character;
  resetAirMoves(character);
  if (world.stun[entity] > 0 || state.dashTicks > 0) return;
  const upward = direction(state.held, Intent.down, Intent.up);
  if (isVehicle(character)) {
    drive(world, character, direction(state.held, Intent.right, Intent.left), upward || Number(settings.autoRun));
    return;
  }
  const across = settings.autoRun ? world.facing[entity] : direction(state.held, Intent.left, Intent.right);
  if (across !== 0) world.facing[entity] = across;
  if (across !== 0 || upward !== 0) {
    state.aimX = across;
    state.aimY = upward;
  }
  steer(world, character, world.horizontal, across, upward !== 0);
  steer(world, character, world.vertical, upward, across !== 0);
}

function steer(
  world: PhysicsWorld,
  character: Character,
  { velocity }: Axis,
  heading: number,
  diagonal: boolean,
): void {
  const { entity, settings } = character;
  const wanted = heading * settings.walkSpeed * (diagonal ? Math.SQRT1_2 : 1);
  const change = tractionOf(world, character);
  velocity[entity] = Math.max(velocity[entity] - change, Math.min(velocity[entity] + change, wanted));
}

function climb(world: PhysicsWorld, { entity, settings, state }: Character): void {
  const heading = direction(state.held, Intent.down, Intent.up);
  // Rising faster than it climbs, it has just jumped off.
  const grabs = heading !== 0 && settings.climbSpeed > 0 && world.vy[entity] <= settings.climbSpeed;
  if (!state.climbing && !grabs) return;

  const { area } = world;
  const feet = world.y[entity];
  const stepsDown = heading < 0 && world.ground[entity] !== NONE;
  area.left = world.x[entity] + world.width[entity] / 2 - 1;
  area.right = area.left + 2;
  area.bottom = stepsDown ? feet - 1 : feet;
  area.top = stepsDown ? feet : feet + world.height[entity];
  state.climbing = world.stun[entity] === 0 && hasLadder(world, area) ? 1 : 0;
  if (state.climbing) world.vy[entity] = heading * settings.climbSpeed;
}

/** A ladder leads through a one-way floor only if it goes on below, within the climber's reach. */
function isAtLadderFoot(world: PhysicsWorld, entity: number): boolean {
  if (!world.corrections.stopsAtLadderFoot) return false;
  const { area } = world;
  area.left = world.x[entity] + world.width[entity] / 2 - 1;
  area.right = area.left + 2;
  area.top = world.y[entity] + Math.min(0, world.vy[entity]) * DT - SKIN;
  area.bottom = area.top - world.height[entity] - 1;
  return !hasLadder(world, area);
}

function slideOnWall(world: PhysicsWorld, { entity, settings, state }: Character): void {
  const wall = direction(world.blocked[entity], LEFT, RIGHT);
  if (state.wallTicks > 0) state.wallTicks--;
  if (!settings.wallJump || wall === 0 || world.ground[entity] !== NONE) return;
  state.wall = wall;
  state.wallTicks = WALL_GRACE_TICKS;
  world.vy[entity] = Math.max(world.vy[entity], -settings.wallSlideSpeed);
}

function dash(world: PhysicsWorld, { entity, settings, state }: Character): void {
  if (state.dashWait > 0) state.dashWait--;
  if (!(state.pressed & Intent.dash) || settings.dashSpeed === 0 || state.dashWait > 0 || state.dashSpent) return;

  state.dashTicks = toTicks(settings.dashTime);
  state.dashWait = toTicks(settings.dashCooldown);
  state.dashSpent = 1;
  state.climbing = state.rising = 0;
  const across = state.aimY === 0 ? world.facing[entity] : state.aimX;
  const speed = settings.dashSpeed * (Math.abs(across * state.aimY) === 1 ? Math.SQRT1_2 : 1);
  world.vx[entity] = across * speed;
  world.vy[entity] = state.aimY * speed;
}

function jump(world: PhysicsWorld, { entity, settings, state }: Character, body: Component<typeof Body>): void {
  const gravity = world.gravity * body.settings.gravityScale;
  const pressed = (state.pressed & Intent.jump) !== 0;
  if (pressed) state.bufferTicks = toTicks(settings.jumpBuffer) + 1;
  else if (state.bufferTicks > 0) state.bufferTicks--;

  const isGrounded = state.coyoteTicks > 0;
  const offWall = !isGrounded && state.wallTicks > 0;
  const { swims, isSubmerged } = world.surroundings;
  const canJump = isGrounded || offWall || swims || (pressed && state.airJumps > 0);
  if (state.bufferTicks > 0 && canJump && gravity > 0 && settings.maxJumpHeight > 0) {
    if (offWall) jumpOffWall(world, entity, settings, state);
    else if (!isGrounded && !swims) state.airJumps--;
    state.boosted = Number(isGrounded && settings.liftBoost);
    // At the surface it jumps in full, to get out.
    world.vy[entity] =
      speedToReach(settings.maxJumpHeight, gravity) * (isSubmerged ? SWIM_STROKE : 1) + state.boosted * state.liftY;
    state.bufferTicks = state.coyoteTicks = state.wallTicks = state.climbing = state.dashTicks = 0;
    state.rising = 1;
  }

  if (state.rising && world.vy[entity] <= 0) state.rising = 0;
  if (state.rising && !(state.held & Intent.jump)) {
    const lift = Math.min(world.vy[entity], state.boosted * state.liftY);
    world.vy[entity] = lift + (world.vy[entity] - lift) * JUMP_CUT;
    state.rising = 0;
  }
}

function jumpOffWall(
  world: PhysicsWorld,
  entity: number,
  settings: Character["settings"],
  state: Character["state"],
): void {
  world.facing[entity] = -state.wall;
  world.vx[entity] = -state.wall * settings.walkSpeed;
  world.stun[entity] = WALL_JUMP_TICKS;
  if (settings.autoRun) state.offCourse ^= 1;
}
