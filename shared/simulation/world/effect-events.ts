import type { Effect } from "../../actions/effects.ts";
import { kindOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { effectAt } from "../../protocol/effect.ts";
import type { Action } from "../../schema/fields.ts";
import { DT, toTicks } from "../../time.ts";
import { MAX_CUES_PER_TICK } from "./limits.ts";
import type { Cue, World } from "./world.ts";

/** Enough for a few lines to each player of the largest room. */
const LINES_KEPT = 512;

/** Has clients show an effect action at an object. */
export function cue(world: World, entity: number, action: Action): void {
  if (world.cues.length >= MAX_CUES_PER_TICK) return;
  const effect: Effect = effectAt(world, entity, action);
  const only = effect.action === "say" ? world.owner[entity] : NONE;
  world.cues.push({ effect, only });
  if (effect.action !== "say") return;

  const { said } = world;
  const key = `${only} ${effect.text}`;
  said.delete(key);
  said.set(key, { effect, only, until: world.tick + toTicks(effect.seconds) });
  if (said.size > LINES_KEPT) said.delete(said.keys().next().value ?? "");
}

/** The lines that are still showing, each for the time that it has left. */
export function linesShowing({ said, tick }: World): Cue[] {
  return [...said.values()]
    .filter(({ until }) => until > tick)
    .map(({ effect, only, until }) => ({ effect: { ...effect, seconds: (until - tick) * DT }, only }));
}

/** Plays the animation for something that has happened to an object, if its sprite has one. */
export function cueAnimation(world: World, entity: number, name: "attack" | "hurt" | "die"): void {
  if (kindOf(world, entity).preset.sprite?.animations[name]) cue(world, entity, { action: "animate", name });
}
