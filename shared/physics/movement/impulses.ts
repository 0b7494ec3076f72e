import type { ParametersOf } from "../../actions/define.ts";
import type { JumpSelf, SetVelocity } from "../../actions/motion.ts";
import { Body } from "../../components/body.ts";
import type { Part } from "../../components/define.ts";
import { Player } from "../../components/player.ts";
import { partOf } from "../../ecs/entities.ts";
import { NONE, type Space } from "../../ecs/entity-store.ts";
import { DT, toTicks } from "../../time.ts";

const DEFAULT_JUMP_HEIGHT = Player.schema.parse({}).maxJumpHeight;
const MAX_STUN_TICKS = 0xffff;

export const gravityOn = (space: Space, entity: number): number =>
  space.gravity * (partOf(space, entity, Body)?.settings.gravityScale ?? 0);

/** The upward speed whose highest tick is exactly at a height. The textbook speed would peak between two ticks. */
export function speedToReach(height: number, gravity: number): number {
  const riseSquared = (2 * height) / (gravity * DT * DT);
  const seconds = Math.max(1, Math.ceil((Math.sqrt(1 + 4 * riseSquared) - 1) / 2)) * DT;
  return height / seconds + (gravity * seconds) / 2;
}

/** Throws a body up to a height, whatever its player holds. With no gravity there is no such speed. */
export function launch(space: Space, entity: number, height: number): void {
  const gravity = gravityOn(space, entity);
  if (gravity <= 0) return;
  space.vy[entity] = height > 0 ? speedToReach(height, gravity) : 0;
  takeOff(space, entity);
}

export function jumpSelf(space: Space, entity: number, { height }: ParametersOf<typeof JumpSelf>): void {
  launch(space, entity, height ?? partOf(space, entity, Player)?.settings.maxJumpHeight ?? DEFAULT_JUMP_HEIGHT);
}

export function setVelocity(
  space: Space,
  entity: number,
  { x, y, seconds }: Omit<ParametersOf<typeof SetVelocity>, "target">,
): void {
  const steersVertically = space.gravity === 0 || partOf(space, entity, Player)?.settings.topDown;
  if (x !== undefined || steersVertically) space.stun[entity] = Math.min(toTicks(seconds), MAX_STUN_TICKS);
  if (x !== undefined) space.vx[entity] = x;
  if (y !== undefined) space.vy[entity] = y;
  if (y !== undefined && y > 0) takeOff(space, entity);
}

/** As `setVelocity`, and it faces the way that it goes. */
export function setCourse(
  space: Space,
  entity: number,
  course: Omit<ParametersOf<typeof SetVelocity>, "target">,
): void {
  setVelocity(space, entity, course);
  if (!course.x) return;
  space.facing[entity] = Math.sign(course.x);
  const character = partOf(space, entity, Player);
  if (character) character.state.offCourse = 0;
}

export function turn(space: Space, entity: number): void {
  space.facing[entity] *= -1;
  space.vx[entity] = 0 - space.vx[entity];
}

/** A character's moves in the air are as good as new after a landing, a ladder or a bounce. */
export function refresh({ settings, state }: Part<typeof Player>): void {
  state.airJumps = settings.extraJumps;
  state.dashSpent = 0;
}

function takeOff(space: Space, entity: number): void {
  space.ground[entity] = NONE;
  const character = partOf(space, entity, Player);
  if (!character) return;
  const { state } = character;
  state.rising = state.coyoteSteps = state.climbing = state.dashSteps = 0;
  refresh(character);
}
