import { Body } from "../../components/body.ts";
import type { Part } from "../../components/define.ts";
import type { Player } from "../../components/player.ts";
import { EPSILON, LEFT, RIGHT } from "../../ecs/box.ts";
import { partOf } from "../../ecs/entities.ts";
import { type Axis, NONE, type Space } from "../../ecs/entity-store.ts";
import { DROPPING } from "../../ecs/flags.ts";
import { DT, toTicks } from "../../time.ts";
import { refresh, speedToReach } from "../movement/impulses.ts";
import { fall, moveBody } from "../movement/move.ts";
import { hasLadder } from "../queries.ts";

/** The share of its upward speed that a jump keeps when it is let go early. */
const JUMP_CUT = 0.5;
/** Steps for which a wall jump carries the character away from the wall before it can steer back. */
const WALL_JUMP_STEPS = 9;
/** Steps after letting go of a wall in which a wall jump still works. */
const WALL_GRACE_STEPS = 6;

/** The input actions that move a character, as bits of its `held` and `pressed`. */
export const Intent = { left: 1, right: 2, up: 4, down: 8, jump: 16, dash: 32 } as const;

export type Character = Part<typeof Player>;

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
export function stepCharacter(space: Space, character: Character): void {
  const { entity, settings, state } = character;
  const body = partOf(space, entity, Body);
  if (!body) return;

  if (state.dashSteps > 0) state.dashSteps--;
  if (settings.topDown) {
    roam(space, character);
  } else {
    touchDown(space, character);
    walk(space, character);
    climb(space, character);
    slideOnWall(space, character);
  }
  dash(space, character);
  if (!settings.topDown) jump(space, character, body);

  const drops = state.climbing || (settings.dropThrough && state.held & Intent.down);
  space.flags[entity] = drops ? space.flags[entity] | DROPPING : space.flags[entity] & ~DROPPING;
  if (settings.topDown || state.climbing || state.dashSteps > 0) {
    space.motion.dx = space.vx[entity] * DT;
    // A dash along the floor leans on it, by less than could catch on the far side of a gap.
    space.motion.dy = space.vy[entity] * DT - (space.ground[entity] !== NONE && !settings.topDown ? EPSILON / 2 : 0);
  } else {
    fall(space, body);
  }
  moveBody(space, entity);
  state.pressed = 0;
}

const direction = (held: number, negative: number, positive: number): number =>
  (held & positive ? 1 : 0) - (held & negative ? 1 : 0);

function touchDown(space: Space, character: Character): void {
  const { entity, settings, state } = character;
  if (space.ground[entity] === NONE && !state.climbing) {
    if (state.coyoteSteps > 0) state.coyoteSteps--;
    return;
  }
  state.coyoteSteps = toTicks(settings.coyoteTime) + 1;
  refresh(character);
  if (state.offCourse) space.facing[entity] *= -1;
  state.offCourse = 0;
}

function walk(space: Space, character: Character): void {
  const { entity, settings, state } = character;
  if (space.stun[entity] > 0 || state.dashSteps > 0) return;
  const heading = settings.autoRun ? space.facing[entity] : direction(state.held, Intent.left, Intent.right);
  if (heading !== 0) space.facing[entity] = heading;
  steer(character, space.horizontal, heading, false);
}

function roam(space: Space, character: Character): void {
  const { entity, settings, state } = character;
  refresh(character);
  if (space.stun[entity] > 0 || state.dashSteps > 0) return;
  const across = settings.autoRun ? space.facing[entity] : direction(state.held, Intent.left, Intent.right);
  const upward = direction(state.held, Intent.down, Intent.up);
  if (across !== 0) space.facing[entity] = across;
  if (across !== 0 || upward !== 0) {
    state.aimX = across;
    state.aimY = upward;
  }
  steer(character, space.horizontal, across, upward !== 0);
  steer(character, space.vertical, upward, across !== 0);
}

function steer({ entity, settings }: Character, { velocity }: Axis, heading: number, diagonal: boolean): void {
  const wanted = heading * settings.walkSpeed * (diagonal ? Math.SQRT1_2 : 1);
  const change = settings.acceleration === undefined ? Number.POSITIVE_INFINITY : settings.acceleration * DT;
  velocity[entity] = Math.max(velocity[entity] - change, Math.min(velocity[entity] + change, wanted));
}

function climb(space: Space, { entity, settings, state }: Character): void {
  const heading = direction(state.held, Intent.down, Intent.up);
  // Rising faster than it climbs, it has just jumped off.
  const grabs = heading !== 0 && settings.climbSpeed > 0 && space.vy[entity] <= settings.climbSpeed;
  if (!state.climbing && !grabs) return;

  const { area } = space;
  const feet = space.y[entity];
  const stepsDown = heading < 0 && space.ground[entity] !== NONE;
  area.left = space.x[entity] + space.width[entity] / 2 - 1;
  area.right = area.left + 2;
  area.bottom = stepsDown ? feet - 1 : feet;
  area.top = stepsDown ? feet : feet + space.height[entity];
  state.climbing = space.stun[entity] === 0 && hasLadder(space, area) ? 1 : 0;
  if (state.climbing) space.vy[entity] = heading * settings.climbSpeed;
}

function slideOnWall(space: Space, { entity, settings, state }: Character): void {
  const wall = direction(space.blocked[entity], LEFT, RIGHT);
  if (state.wallSteps > 0) state.wallSteps--;
  if (!settings.wallJump || wall === 0 || space.ground[entity] !== NONE) return;
  state.wall = wall;
  state.wallSteps = WALL_GRACE_STEPS;
  space.vy[entity] = Math.max(space.vy[entity], -settings.wallSlideSpeed);
}

function dash(space: Space, { entity, settings, state }: Character): void {
  if (state.dashWait > 0) state.dashWait--;
  if (!(state.pressed & Intent.dash) || settings.dashSpeed === 0 || state.dashWait > 0 || state.dashSpent) return;

  state.dashSteps = toTicks(settings.dashTime);
  state.dashWait = toTicks(settings.dashCooldown);
  state.dashSpent = 1;
  state.climbing = state.rising = 0;
  const across = state.aimY === 0 ? space.facing[entity] : state.aimX;
  const speed = settings.dashSpeed * (across !== 0 && state.aimY !== 0 ? Math.SQRT1_2 : 1);
  space.vx[entity] = across * speed;
  space.vy[entity] = state.aimY * speed;
}

function jump(space: Space, { entity, settings, state }: Character, body: Part<typeof Body>): void {
  const gravity = space.gravity * body.settings.gravityScale;
  const pressed = (state.pressed & Intent.jump) !== 0;
  if (pressed) state.bufferSteps = toTicks(settings.jumpBuffer) + 1;
  else if (state.bufferSteps > 0) state.bufferSteps--;

  const hasFooting = state.coyoteSteps > 0;
  const offWall = !hasFooting && state.wallSteps > 0;
  const canJump = hasFooting || offWall || (pressed && state.airJumps > 0);
  if (state.bufferSteps > 0 && canJump && gravity > 0 && settings.maxJumpHeight > 0) {
    if (offWall) kickOffWall(space, entity, settings, state);
    else if (!hasFooting) state.airJumps--;
    space.vy[entity] = speedToReach(settings.maxJumpHeight, gravity);
    state.bufferSteps = state.coyoteSteps = state.wallSteps = state.climbing = state.dashSteps = 0;
    state.rising = 1;
  }

  if (state.rising && space.vy[entity] <= 0) state.rising = 0;
  if (state.rising && !(state.held & Intent.jump)) {
    space.vy[entity] *= JUMP_CUT;
    state.rising = 0;
  }
}

function kickOffWall(space: Space, entity: number, settings: Character["settings"], state: Character["state"]): void {
  space.facing[entity] = -state.wall;
  space.vx[entity] = -state.wall * settings.walkSpeed;
  space.stun[entity] = WALL_JUMP_STEPS;
  if (settings.autoRun) state.offCourse ^= 1;
}
