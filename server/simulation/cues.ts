import type { Effect } from "../../shared/actions/effects.ts";
import type { Action } from "../../shared/format/fields.ts";
import { kindOf } from "../../shared/physics/entities.ts";
import { NONE } from "../../shared/physics/space.ts";
import { effectAt } from "../../shared/protocol/effect.ts";
import { MAX_CUES_PER_TICK } from "./limits.ts";
import type { World } from "./state.ts";

/** Has clients show an effect action at an object. */
export function cue(world: World, entity: number, action: Action): void {
  if (world.cues.length >= MAX_CUES_PER_TICK) return;
  const effect: Effect = effectAt(world, entity, action);
  const only = effect.action === "say" ? world.owner[entity] : NONE;
  world.cues.push({ effect, only });
}

/** Plays the animation for something that has happened to an object, if its sprite has one. */
export function cueAnimation(world: World, entity: number, name: "attack" | "hurt" | "die"): void {
  if (kindOf(world, entity).preset.sprite?.animations[name]) cue(world, entity, { action: "animate", name });
}
