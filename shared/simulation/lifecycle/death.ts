import { archetypeOf, dropDeadDynamics, isAlive, removeComponents } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, REMOTE, STATIC } from "../../ecs/flags.ts";
import { toTicks } from "../../time.ts";
import { queueRule } from "../rules/rules.ts";
import { addAmounts } from "../world/amounts.ts";
import { emitAnimation, emitNotice } from "../world/effect-events.ts";
import type { CharacterSlot } from "../world/player.ts";
import { clearSparseState, playerOf, slotOf, type World } from "../world/world.ts";
import { countSpawned } from "./spawn.ts";

/** Seconds after a hit in which a fall is still the attacker's doing. */
const CREDIT_WINDOW = 4;

/** The end of a remote object, such as another player's death, is for the server to say. */
const isRemovable = (world: World, entity: number): boolean => (world.flags[entity] & (ALIVE | REMOTE)) === ALIVE;

/** Kills an object: it takes no further part, and its `onDeath` rules run later in the tick. */
export function destroy(world: World, entity: number, cause = NONE): void {
  if (!isRemovable(world, entity)) return;
  emitAnimation(world, entity, "die");
  const slot = slotOf(world, entity);
  remove(world, entity);
  for (const rule of archetypeOf(world, entity).preset.onDeath) queueRule(world, rule, entity, cause);
  if (slot) recordDeath(world, slot, cause);
}

/** Takes an object out with no death. */
export function remove(world: World, entity: number): void {
  if (!isRemovable(world, entity)) return;
  world.flags[entity] &= ~ALIVE;
  world.population[world.archetype[entity]]--;
  world.dead.push(entity);
  if (world.flags[entity] & STATIC) world.goneStatics.push(entity);
}

function recordDeath(world: World, slot: CharacterSlot, cause: number): void {
  const { respawnDelay, mode, killScore, feedback } = world.level.data.config;
  const { player, lastHit, entity } = slot;
  slot.entity = NONE;
  slot.returnsAt = world.tick + Math.max(1, toTicks(respawnDelay));
  slot.lastHit = undefined;
  if (!player) return;
  player.deaths++;
  player.lives = Math.max(0, player.lives - 1);

  const direct = playerOf(world, cause);
  const recent = lastHit && world.tick - lastHit.at <= toTicks(CREDIT_WINDOW) ? lastHit.by : undefined;
  const killer = direct && direct !== player ? direct : recent;
  if (mode === "versus" && killer && killer.team !== player.team)
    killer.score = addAmounts(world, killer.score, killScore);
  if (feedback.knockouts)
    emitNotice(world, entity, { action: "knockout", seat: player.seat, by: killer?.seat ?? NONE });
}

/** Forgets the objects that have died since the last call. */
export function releaseDead(world: World): void {
  const { dead, freeEntities, releasedEntities, listeners } = world;
  while (releasedEntities.length > 0) freeEntities.push(releasedEntities.pop() ?? NONE);
  if (dead.length === 0) return;
  for (let i = 0; i < dead.length; i++) release(world, dead.items[i]);
  dead.length = 0;

  dropDeadDynamics(world);
  dropDead(world, world.damageables);
  dropDead(world, listeners.onSignal);
  dropDead(world, listeners.onCondition);
  dropDead(world, listeners.onInput);
}

function dropDead(world: World, list: { entity: number }[]): void {
  let kept = 0;
  for (let i = 0; i < list.length; i++) if (isAlive(world, list[i].entity)) list[kept++] = list[i];
  // Setting the length would give up the array's spare room.
  while (list.length > kept) list.pop();
}

function release(world: World, entity: number): void {
  const spawnParent = world.spawnParents.get(entity);
  if (spawnParent) countSpawned(world, spawnParent, -1);
  world.spawnParents.delete(entity);
  world.objectCounters.delete(entity);
  world.listenersByEntity.delete(entity);
  world.statefulStatics.delete(entity);
  clearSparseState(world, entity);
  removeComponents(world, entity);
  if (entity >= world.level.statics.length) world.releasedEntities.push(entity);
}
