import type { Effect, Notice } from "../../actions/effects.ts";
import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { Action } from "../../schema/fields.ts";
import { DT, toTicks } from "../../time.ts";
import { MAX_EFFECTS_PER_TICK } from "./limits.ts";
import type { EffectEvent, World } from "./world.ts";

/** Enough for a few lines to each player of the largest room. */
const LINES_KEPT = 512;
/** Units of work to keep one. */
const LINE_WORK = 200;

const ANIMATIONS = {
  attack: { action: "animate", name: "attack" },
  hurt: { action: "animate", name: "hurt" },
  die: { action: "animate", name: "die" },
};

/** Has clients show an effect action at an object, or at none. */
export function emitEffect(world: World, entity: number, action: Action): void {
  const { effects, said } = world;
  if (effects.length >= MAX_EFFECTS_PER_TICK) return;
  effects.items[effects.length] ??= { action, entity, x: 0, y: 0, only: NONE };
  const event = effects.items[effects.length++];
  event.action = action;
  event.entity = entity;
  event.x = entity === NONE ? 0 : Math.round(world.x[entity] + world.width[entity] / 2) | 0;
  event.y = entity === NONE ? 0 : Math.round(world.y[entity] + world.height[entity] / 2) | 0;
  event.only = action.action === "say" ? world.owner[entity] : NONE;
  if (action.action !== "say") return;

  world.work.spend(LINE_WORK);
  const key = `${event.only} ${action.text}`;
  said.delete(key);
  said.set(key, { ...event, until: world.tick + toTicks(action.seconds as number) });
  if (said.size > LINES_KEPT) said.delete(said.keys().next().value ?? "");
}

/** Tells clients what a player did. It names people, so it is never a prediction's guess. */
export function emitNotice(world: World, entity: number, notice: Notice): void {
  if (!world.isPredicted) emitEffect(world, entity, notice);
}

/** Plays the animation for something that has happened to an object, if its sprite has one. */
export function emitAnimation(world: World, entity: number, name: keyof typeof ANIMATIONS): void {
  if (archetypeOf(world, entity).preset.sprite?.animations[name]) emitEffect(world, entity, ANIMATIONS[name]);
}

/** The lines that are still showing, each for the time that it has left. */
export function linesShowing({ said, tick }: World): EffectEvent[] {
  return [...said.values()]
    .filter(({ until }) => until > tick)
    .map(({ until, ...event }) => ({ ...event, action: { ...event.action, seconds: (until - tick) * DT } }));
}

/** An action as a client needs it. */
export const withoutTarget = ({ target: _, ...action }: Action): Action => action;

export const effectOf = ({ action, entity, x, y }: EffectEvent): Effect =>
  ({ ...withoutTarget(action), entity, x, y }) as Effect;
