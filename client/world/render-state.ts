import { Modify } from "../../shared/actions/life.ts";
import type { Archetype } from "../../shared/ecs/archetype.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import type { ObjectChanges, Preset } from "../../shared/format/preset.ts";
import { usesOf } from "../../shared/level/action-lists.ts";
import { Appearance, Flipped, HEALTH_SCALE, headingIn, Look } from "../../shared/protocol/entity-rows.ts";
import { POSES } from "../../shared/protocol/pose.ts";
import type { RenderState } from "./level-view.ts";

/** Units. A longer move between two snapshots, or a larger correction, is a teleport and is shown as one. */
export const TELEPORT_DISTANCE = 96;

export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

export function createRenderState(entity: number, { preset }: Archetype): RenderState {
  const box = { x: 0, y: 0, width: 0, height: 0 };
  const look = { vx: 0, vy: 0, facing: 1, pose: POSES[0], blinking: false, controlled: false, health: 1 };
  return { entity, preset, seat: NONE, ghost: false, ...box, ...look };
}

/** All but the position. */
export function applyAppearance(
  state: RenderState,
  appearance: ArrayLike<number>,
  archetypes: readonly Archetype[],
): void {
  state.preset = presetOf(appearance, archetypes);
  const look = appearance[Appearance.look];
  state.width = appearance[Appearance.width];
  state.height = appearance[Appearance.height];
  state.vx = appearance[Appearance.vx];
  state.vy = appearance[Appearance.vy];
  state.facing = look & Look.facesLeft ? -1 : 1;
  state.heading = headingIn(appearance);
  state.pose = POSES[look & Look.pose];
  state.blinking = (look & Look.blinking) !== 0;
  state.controlled = (look & Look.controlled) !== 0;
  state.seat = appearance[Appearance.owner] - 1;
  state.health = appearance[Appearance.health] / HEALTH_SCALE;
}

const modifiedPresets = new WeakMap<Preset, Map<number, Preset>>();

/** An object's preset, with the sprite and visibility that `modify` has given it. */
function presetOf(appearance: ArrayLike<number>, archetypes: readonly Archetype[]): Preset {
  const { preset } = archetypes[appearance[Appearance.archetype]];
  const isFlipped = (appearance[Appearance.flipped] & Flipped.visible) !== 0;
  const source = appearance[Appearance.sprite] ?? 0;
  if (!isFlipped && source === 0) return preset;
  const known = modifiedPresets.get(preset) ?? new Map<number, Preset>();
  const key = 2 * source + Number(isFlipped);
  const { sprite = preset.sprite }: ObjectChanges = usesOf(archetypes, Modify)[source - 1]?.set ?? {};
  const modified = known.get(key) ?? { ...preset, sprite, visible: preset.visible !== isFlipped };
  modifiedPresets.set(preset, known.set(key, modified));
  return modified;
}
