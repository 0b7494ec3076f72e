import { Health } from "../../components/health.ts";
import { Team } from "../../components/team.ts";
import type { Archetype } from "../../ecs/archetype.ts";
import { addToDynamics, archetypeOf, componentOf, placeDynamic } from "../../ecs/entities.ts";
import { NONE, type SpawnDef } from "../../ecs/entity-store.ts";
import { BODY, SOLID, STATIC } from "../../ecs/flags.ts";
import type { Vector } from "../../schema/fields.ts";
import { queueRule } from "../rules/rules.ts";
import { startHistory } from "../world/lag-compensation.ts";
import { DESCENDANT_GENERATION, MAX_DESCENDANTS, reportLimit } from "../world/limits.ts";
import { isPredictable } from "../world/predictable.ts";
import { playerOf, type SpawnParent, type World } from "../world/world.ts";

export function spawnDefAt(
  archetype: Archetype,
  x: number,
  y: number,
  velocity: Vector = archetype.preset.velocity,
): SpawnDef {
  const { width, height } = archetype.preset;
  return { archetype, x, y, width, height, velocity, origin: NONE, isTile: false };
}

export function spawn(world: World, spawnDef: SpawnDef, owner = NONE): number {
  const entity = world.freeEntities.pop() ?? world.nextEntity++;
  placeDynamic(world, entity, spawnDef);
  world.owner[entity] = owner;
  world.serial[entity] = world.nextSerial++;
  if (world.flags[entity] & (BODY | SOLID)) world.unsettled.push(entity);
  activate(world, entity);
  trackDamageable(world, entity);
  return entity;
}

/** Spawns for another object's player and team. At a limit it tells the host and returns -1. */
export function spawnFrom(world: World, parent: number, spawnDef: SpawnDef, source?: object): number {
  const generationOf = (entity: number): number => world.spawnParents.get(entity)?.generation ?? 0;
  const generation = 1 + Math.max(generationOf(parent), generationOf(world.running.other));
  if (world.spawnParents.size >= world.maxEntities) {
    reportLimit(world, `the room holds ${world.maxEntities} spawned objects already`, source, parent);
    return NONE;
  }
  if (generation >= DESCENDANT_GENERATION && world.descendantCount >= MAX_DESCENDANTS) {
    reportLimit(world, `spawned objects have spawned ${MAX_DESCENDANTS} more`, source, parent);
    return NONE;
  }
  const entity = spawn(world, spawnDef, parent === NONE ? NONE : world.owner[parent]);
  setSpawnParent(world, entity, { team: teamOf(world, parent), parentSerial: world.serial[parent], generation });
  return entity;
}

export function setSpawnParent(world: World, entity: number, spawnParent: SpawnParent): void {
  world.spawnParents.set(entity, spawnParent);
  if (spawnParent.generation >= DESCENDANT_GENERATION) world.descendantCount++;
  if (spawnParent.spawnerCount) spawnParent.spawnerCount.alive++;
}

/** The name of the team that an object is on, if any. */
export const teamOf = (world: World, entity: number): string | undefined =>
  componentOf(world, entity, Team)?.settings.team ??
  world.spawnParents.get(entity)?.team ??
  playerOf(world, entity)?.team;

/** Lets a fixture move or change. From then on clients are sent it like any mover. */
export function makeDynamic(world: World, entity: number): void {
  if (!(world.flags[entity] & STATIC)) return;
  world.goneStatics.push(entity);
  addToDynamics(world, entity);
  trackDamageable(world, entity);
}

/** Tells the systems and the object's own rules that it has appeared. */
export function activate(world: World, entity: number): void {
  const { index, preset } = archetypeOf(world, entity);
  const { listeners } = world;
  world.population[index]++;
  for (const component of world.components[entity])
    for (const start of world.spawnHandlers.get(component.type) ?? []) start(component);
  for (const rule of preset.onSignal) listeners.onSignal.push({ entity, rule, memory: 0 });
  for (const rule of preset.onCondition) listeners.onCondition.push({ entity, rule, memory: 0 });
  for (const rule of preset.onInput) listeners.onInput.push({ entity, rule, memory: 0 });
  for (const rule of preset.onSpawn) queueRule(world, rule, entity, NONE);
}

function trackDamageable(world: World, entity: number): void {
  if (!componentOf(world, entity, Health)) return;
  world.damageables.push({
    entity,
    positionHistory: isPredictable(archetypeOf(world, entity)) ? undefined : startHistory(world, entity),
  });
}
