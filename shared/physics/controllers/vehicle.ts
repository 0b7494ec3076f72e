import type { Component } from "../../components/define.ts";
import { PlayerControl } from "../../components/player.ts";
import { componentOf } from "../../ecs/entities.ts";
import { CHARACTER } from "../../ecs/flags.ts";
import { DT, toTicks } from "../../time.ts";
import { keptEachTick } from "../movement/forces.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { rotated } from "../rotation.ts";

type Character = Component<typeof PlayerControl>;

/** As multiples of its acceleration. */
const BRAKING = 2;
const COASTING = 0.5;
/** `grip` is the share of a skid that is lost in this many ticks. */
const GRIP_TICKS = toTicks(0.1);
/** Seconds that a character with no `acceleration` takes to reach its speed, over the grip, where that is below 1. */
const SLIP_SECONDS = 0.1;
const RIGHTWARD = { x: 1, y: 0 };

export const isVehicle = ({ settings }: Character): boolean => settings.topDown && settings.turnSpeed > 0;

/** Degrees anticlockwise from the right, for a character that is steered by turning. */
export function headingOf(world: PhysicsWorld, entity: number): number | undefined {
  const character = world.flags[entity] & CHARACTER ? componentOf(world, entity, PlayerControl) : undefined;
  return character && isVehicle(character) ? character.state.heading : undefined;
}

/** Turns a vehicle at once to a heading from 0 to 360. Anything else is left as it is. */
export function setHeading(world: PhysicsWorld, entity: number, heading: number): void {
  const character = componentOf(world, entity, PlayerControl);
  if (!character || !isVehicle(character)) return;
  character.state.heading = heading;
  faceHeading(world, character);
}

function faceHeading(world: PhysicsWorld, { entity, state }: Character): void {
  const { x, y } = rotated(RIGHTWARD, state.heading);
  state.aimX = x;
  state.aimY = y;
  world.facing[entity] = x < 0 ? -1 : 1;
}

/** The most by which a character can change its speed in a tick. */
export function tractionOf({ surroundings: { grip } }: PhysicsWorld, { settings }: Character): number {
  if (settings.acceleration !== undefined) return settings.acceleration * grip * DT;
  return grip < 1 ? (settings.walkSpeed / SLIP_SECONDS) * grip * DT : Number.POSITIVE_INFINITY;
}

/** `turn` is 1 for left and -1 for right; `throttle` is 1 to drive and -1 to brake. */
export function drive(world: PhysicsWorld, character: Character, turn: number, throttle: number): void {
  const { entity, settings, state } = character;
  const { vx, vy } = world;
  const heading = state.heading + turn * settings.turnSpeed * DT;
  state.heading = heading - 360 * Math.floor(heading / 360);
  faceHeading(world, character);
  const { aimX: x, aimY: y } = state;

  const change = tractionOf(world, character) * (throttle > 0 ? 1 : throttle < 0 ? BRAKING : COASTING);
  const speed = vx[entity] * x + vy[entity] * y;
  const ahead = Math.max(speed - change, Math.min(speed + change, throttle > 0 ? settings.walkSpeed : 0));
  const skid = (vy[entity] * x - vx[entity] * y) * keptEachTick(settings.grip * world.surroundings.grip, GRIP_TICKS);
  const sideways = Math.abs(skid) < DT ? 0 : skid;
  vx[entity] = ahead * x - sideways * y;
  vy[entity] = ahead * y + sideways * x;
}
