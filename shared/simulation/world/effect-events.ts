import type { Effect } from "../../actions/effects.ts";
import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { PhysicsWorld } from "../../physics/physics-world.ts";
import type { Action } from "../../schema/fields.ts";
import { DT, toTicks } from "../../time.ts";
import { MAX_EFFECTS_PER_TICK } from "./limits.ts";
import type { EffectEvent, World } from "./world.ts";

/** Enough for a few lines to each player of the largest room. */
const LINES_KEPT = 512;

/** Has clients show an effect action at an object. */
export function emitEffect(world: World, entity: number, action: Action): void {
  if (world.effects.length >= MAX_EFFECTS_PER_TICK) return;
  const effect: Effect = effectAt(world, entity, action);
  const only = effect.action === "say" ? world.owner[entity] : NONE;
  world.effects.push({ effect, only });
  if (effect.action !== "say") return;

  const { said } = world;
  const key = `${only} ${effect.text}`;
  said.delete(key);
  said.set(key, { effect, only, until: world.tick + toTicks(effect.seconds) });
  if (said.size > LINES_KEPT) said.delete(said.keys().next().value ?? "");
}

/** The lines that are still showing, each for the time that it has left. */
export function linesShowing({ said, tick }: World): EffectEvent[] {
  return [...said.values()]
    .filter(({ until }) => until > tick)
    .map(({ effect, only, until }) => ({ effect: { ...effect, seconds: (until - tick) * DT }, only }));
}

/** Plays the animation for something that has happened to an object, if its sprite has one. */
export function emitAnimation(world: World, entity: number, name: "attack" | "hurt" | "die"): void {
  if (archetypeOf(world, entity).preset.sprite?.animations[name])
    emitEffect(world, entity, { action: "animate", name });
}

export function effectAt(world: PhysicsWorld, entity: number, { target: _, ...action }: Action): Effect {
  const x = Math.round(world.x[entity] + world.width[entity] / 2);
  const y = Math.round(world.y[entity] + world.height[entity] / 2);
  return { ...action, entity, x, y } as Effect;
}
