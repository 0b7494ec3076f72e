import { Health } from "../../components/health.ts";
import { archetypeOf, componentOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, CHARACTER, REMOTE } from "../../ecs/flags.ts";
import { setVelocity } from "../../physics/movement/impulses.ts";
import { toTicks } from "../../time.ts";
import { destroy } from "../lifecycle/death.ts";
import { makeDynamic } from "../lifecycle/spawn.ts";
import { queueRule } from "../rules/rules.ts";
import { addAmounts } from "../world/amounts.ts";
import { emitAnimation } from "../world/effect-events.ts";
import { noteStateChange, playerOf, slotOf, type World } from "../world/world.ts";

/** Seconds for which a knock takes away control. */
const KNOCKBACK_STUN = 0.2;
/** Under gravity, a knock also lifts by this share of its speed. */
const KNOCKBACK_LIFT = 0.7;

const knock = { x: Number.NaN, y: Number.NaN, seconds: KNOCKBACK_STUN };

export function isSafe(world: World, entity: number): boolean {
  const health = componentOf(world, entity, Health);
  return health !== undefined && (health.settings.invulnerable || world.tick < health.state.safeUntil);
}

/** Returns whether it had any effect. */
export function changeHealth(world: World, entity: number, amount: number, cause: number, knockback: number): boolean {
  const health = componentOf(world, entity, Health);
  if (!health || !isAlive(world, entity)) return false;
  const { settings, state } = health;
  noteStateChange(world, entity);
  const changed = addAmounts(world, state.health, amount);
  if (amount > 0) {
    state.health = Math.max(state.health, Math.min(changed, settings.maxHealth ?? Number.POSITIVE_INFINITY));
    return true;
  }
  if (isSafe(world, entity)) return false;
  if (knockback > 0 && cause !== NONE && world.flags[entity] & BODY) knockBack(world, entity, cause, knockback);
  noteAttacker(world, entity, cause);
  if (amount === 0) return true;

  // Rounding must not leave a sliver of health after many small hits.
  state.health = changed < 1e-9 ? 0 : changed;
  state.safeUntil = world.tick + toTicks(settings.invulnerableFor);
  for (const rule of archetypeOf(world, entity).preset.onHurt) queueRule(world, rule, entity, cause);
  if (state.health === 0 && !(world.flags[entity] & REMOTE)) destroy(world, entity, cause);
  else emitAnimation(world, entity, "hurt");
  // Only dynamic entities are drawn with a bar.
  if (state.health > 0 && settings.showBar) makeDynamic(world, entity);
  return true;
}

function noteAttacker(world: World, entity: number, cause: number): void {
  const by = playerOf(world, cause);
  const slot = by && world.flags[entity] & CHARACTER ? slotOf(world, entity) : undefined;
  if (by && slot && by !== slot.player) slot.lastHit = { by, at: world.tick };
}

function knockBack(world: World, entity: number, cause: number, speed: number): void {
  const { fromX, fromY, width, height } = world;
  // From where the two were before they met, since a fast shot may have passed the middle by now.
  const dx = fromX[entity] + width[entity] / 2 - fromX[cause] - width[cause] / 2 || -world.facing[entity];
  const dy = fromY[entity] + height[entity] / 2 - fromY[cause] - height[cause] / 2;
  const distance = Math.sqrt(dx * dx + dy * dy);
  knock.x = world.gravity === 0 ? (speed * dx) / distance : speed * Math.sign(dx);
  knock.y = world.gravity === 0 ? (speed * dy) / distance : speed * KNOCKBACK_LIFT;
  setVelocity(world, entity, knock);
}
