import { Health } from "../../components/health.ts";
import type { Archetype } from "../../ecs/archetype.ts";
import type { StoredComponent } from "../../ecs/component-table.ts";
import { addToDynamics, archetypeOf, placeDynamic } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, LADDER, OBSTACLE, SOLID, STATIC } from "../../ecs/flags.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import { canBreed } from "../../level/reachable.ts";
import type { Vector } from "../../schema/fields.ts";
import { addListeners } from "../rules/listeners.ts";
import { queueRule } from "../rules/rules.ts";
import { trackDamageable } from "../world/lag-compensation.ts";
import { DESCENDANT_GENERATION, MAX_DESCENDANTS, reportLimit } from "../world/limits.ts";
import { teamOf } from "../world/teams.ts";
import type { SpawnParent, World } from "../world/world.ts";

/** Units of work to make an object, and each of its components. */
const SPAWN_WORK = 150;
/** For each of its rules that waits for something. */
const RULE_WORK = 50;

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
  world.work.spend(SPAWN_WORK * (1 + spawnDef.archetype.components.length));
  const entity = world.freeEntities.pop() ?? world.nextEntity++;
  placeDynamic(world, entity, spawnDef);
  world.owner[entity] = owner;
  world.serial[entity] = world.nextSerial++;
  if (world.corrections.spawnsAfresh) {
    world.lastGround[entity] = 0;
    world.objectCounters.delete(entity);
  }
  if (world.recordsStarts) world.starts.set(entity, { x: spawnDef.x, y: spawnDef.y });
  if (world.flags[entity] & (BODY | SOLID)) world.unsettled.push(entity);
  activate(world, entity);
  trackDamageable(world, entity);
  return entity;
}

/** Spawns for another object's player and team. At a limit it tells the host and returns -1. */
export function spawnFrom(world: World, parent: number, spawnDef: SpawnDef, source?: object): number {
  // One that a limit refuses has been prepared all the same.
  world.work.spend(SPAWN_WORK / 3);
  const generation = nextGeneration(world, parent, spawnDef.archetype);
  if (world.spawnParents.size >= world.maxEntities) {
    reportLimit(world, `the room holds ${world.maxEntities} spawned objects already`, source, parent);
    return NONE;
  }
  if (generation >= DESCENDANT_GENERATION && world.descendantCount >= MAX_DESCENDANTS) {
    reportLimit(world, `spawned objects have spawned ${MAX_DESCENDANTS} more`, source, parent);
    return NONE;
  }
  const entity = spawn(world, spawnDef, parent === NONE ? NONE : world.owner[parent]);
  const parentSerial = parent === NONE ? 0 : world.serial[parent];
  setSpawnParent(world, entity, {
    team: teamOf(world, parent),
    parentSerial,
    generation,
    spawner: NONE,
    spawnerIndex: 0,
  });
  return entity;
}

/** Only an object that leads to more of its own kind can run away, so any other starts a new line. */
function nextGeneration(world: World, parent: number, archetype: Archetype): number {
  const { spawnParents, running, level } = world;
  const last = Math.max(spawnParents.get(parent)?.generation ?? 0, spawnParents.get(running.other)?.generation ?? 0);
  if (last === 0 || !world.corrections.limitsBreedersOnly) return last + 1;
  // A plugin's spawns, and those of a rule that an object sets off in another, are not in the object's own preset.
  const isSameKind = world.archetype[parent] === archetype.index || world.archetype[running.other] === archetype.index;
  return isSameKind || canBreed(level, archetype) ? last + 1 : 1;
}

export function setSpawnParent(world: World, entity: number, spawnParent: SpawnParent): void {
  world.spawnParents.set(entity, spawnParent);
  countSpawned(world, spawnParent, 1);
}

/** Counts a spawned object towards the room's limit and its spawner's, or with -1 no longer. */
export function countSpawned(world: World, spawnParent: SpawnParent, change: number): void {
  const { generation, spawner, spawnerIndex, parentSerial } = spawnParent;
  if (generation >= DESCENDANT_GENERATION) world.descendantCount += change;
  if (spawner === NONE || world.serial[spawner] !== parentSerial) return;
  const component = world.components[spawner]?.[spawnerIndex];
  if (component) component.state.alive += change;
}

/** Where an object was when it appeared. */
export function startOf(world: World, entity: number): Vector {
  const { x, y } = entity < world.level.statics.length ? world.level.statics : world;
  return world.starts.get(entity) ?? { x: x[entity], y: y[entity] };
}

/** Lets a static entity move or change. */
export function makeDynamic(world: World, entity: number): void {
  if (!(world.flags[entity] & STATIC)) return;
  world.goneStatics.push(entity);
  addToDynamics(world, entity);
  trackDamageable(world, entity);
}

/** Sets those of a dynamic entity's flags that are in a mask. */
export function setFlags(world: World, entity: number, mask: number, flags: number): void {
  const counted = world.corrections.countsSolidZones ? OBSTACLE : SOLID | LADDER;
  if (world.flags[entity] & counted) world.obstacleCount--;
  world.flags[entity] = (world.flags[entity] & ~mask) | flags;
  if (world.flags[entity] & counted) world.obstacleCount++;
}

/** Tells the systems and the object's own rules that it has appeared. */
export function activate(world: World, entity: number): void {
  const { index, preset } = archetypeOf(world, entity);
  world.population[index]++;
  if (world.flags[entity] & STATIC && changesByItself(world, entity)) world.statefulStatics.add(entity);
  const components = world.components[entity];
  world.work.spend(RULE_WORK * (preset.onSignal.length + preset.onCondition.length + preset.onInput.length));
  for (let i = 0; i < components.length; i++) {
    const handlers = world.spawnHandlers.get(components[i].type);
    for (let j = 0; handlers && j < handlers.length; j++) handlers[j](components[i]);
  }
  addListeners(world, entity);
  for (const rule of preset.onSpawn) queueRule(world, rule, entity, NONE);
}

/** Whether an object has state that changes while nothing is done to it. Health alone does not. */
export function changesByItself(world: World, entity: number): boolean {
  const { onCondition, onInput } = archetypeOf(world, entity).preset;
  const counts = ({ type, state }: StoredComponent): boolean => type !== Health && Object.keys(state).length > 0;
  return onCondition.length + onInput.length > 0 || world.components[entity].some(counts);
}
