import { dropDeadMovers, isAlive, kindOf, removeParts } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ALIVE, FIXED } from "../../ecs/flags.ts";
import { toTicks } from "../../time.ts";
import { queueRule } from "../rules/rules.ts";
import { cueAnimation } from "../world/effect-events.ts";
import { DESCENDANT_GENERATION } from "../world/limits.ts";
import { playerOf, type Role, roleOf, type World } from "../world/world.ts";

/** Seconds after a hit in which a fall is still the attacker's doing. */
const CREDIT_WINDOW = 4;

/** Kills an object: it takes no further part, and its `onDeath` rules run later in the tick. */
export function destroy(world: World, entity: number, cause = NONE): void {
  if (!isAlive(world, entity)) return;
  cueAnimation(world, entity, "die");
  const role = roleOf(world, entity);
  remove(world, entity);
  for (const rule of kindOf(world, entity).preset.onDeath) queueRule(world, rule, entity, cause);
  if (role) mourn(world, role, cause);
}

/** Takes an object out with no death. */
export function remove(world: World, entity: number): void {
  if (!isAlive(world, entity)) return;
  world.flags[entity] &= ~ALIVE;
  world.population[world.kind[entity]]--;
  world.dead.push(entity);
  if (world.flags[entity] & FIXED) world.goneFixtures.push(entity);
}

function mourn(world: World, role: Role, cause: number): void {
  const { respawnDelay, mode, killScore } = world.stage.data.config;
  const { player, lastHit } = role;
  role.entity = NONE;
  role.returnsAt = world.tick + Math.max(1, toTicks(respawnDelay));
  role.lastHit = undefined;
  if (!player) return;
  player.deaths++;
  player.lives = Math.max(0, player.lives - 1);

  const direct = playerOf(world, cause);
  const recent = lastHit && world.tick - lastHit.at <= toTicks(CREDIT_WINDOW) ? lastHit.by : undefined;
  const killer = direct && direct !== player ? direct : recent;
  if (mode === "versus" && killer && killer.side !== player.side) killer.score += killScore;
}

/** Forgets the objects that have died since the last call. */
export function buryDead(world: World): void {
  const { dead, freeEntities, restingEntities, listeners } = world;
  while (restingEntities.length > 0) freeEntities.push(restingEntities.pop() ?? NONE);
  if (dead.length === 0) return;
  for (const entity of dead.toArray()) bury(world, entity);
  dead.length = 0;

  const lives = ({ entity }: { entity: number }): boolean => isAlive(world, entity);
  dropDeadMovers(world);
  world.fighters = world.fighters.filter(lives);
  listeners.onSignal = listeners.onSignal.filter(lives);
  listeners.onCondition = listeners.onCondition.filter(lives);
  listeners.onInput = listeners.onInput.filter(lives);
}

function bury(world: World, entity: number): void {
  const lineage = world.lineages.get(entity);
  if (lineage?.brood) lineage.brood.alive--;
  if (lineage && lineage.generation >= DESCENDANT_GENERATION) world.descendantCount--;
  world.lineages.delete(entity);
  world.objectCounters.delete(entity);
  world.revisions.delete(entity);
  removeParts(world, entity);
  if (entity >= world.stage.fixtures.length) world.restingEntities.push(entity);
}
