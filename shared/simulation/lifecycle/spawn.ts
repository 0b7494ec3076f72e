import { Health } from "../../components/health.ts";
import { Team } from "../../components/team.ts";
import type { Kind } from "../../ecs/archetype.ts";
import { addToMovers, kindOf, partOf, placeMover } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, FIXED, SOLID } from "../../ecs/flags.ts";
import type { Seed } from "../../level/compiled-level.ts";
import type { Vector } from "../../schema/fields.ts";
import { queueRule } from "../rules/rules.ts";
import { startTrail } from "../world/lag-compensation.ts";
import { DESCENDANT_GENERATION, MAX_DESCENDANTS, reportLimit } from "../world/limits.ts";
import { isForeseeable } from "../world/predictable.ts";
import { type Lineage, playerOf, type World } from "../world/world.ts";

export function seedAt(kind: Kind, x: number, y: number, velocity: Vector = kind.preset.velocity): Seed {
  const { width, height } = kind.preset;
  return { kind, x, y, width, height, velocity, origin: NONE, isTile: false };
}

export function spawn(world: World, seed: Seed, owner = NONE): number {
  const entity = world.freeEntities.pop() ?? world.nextEntity++;
  placeMover(world, entity, seed);
  world.owner[entity] = owner;
  world.serial[entity] = world.nextSerial++;
  if (world.flags[entity] & (BODY | SOLID)) world.unsettled.push(entity);
  awaken(world, entity);
  enlist(world, entity);
  return entity;
}

/** Spawns for another object's player and team. At a limit it tells the host and returns -1. */
export function spawnFrom(world: World, parent: number, seed: Seed, source?: object): number {
  const generationOf = (entity: number): number => world.lineages.get(entity)?.generation ?? 0;
  const generation = 1 + Math.max(generationOf(parent), generationOf(world.running.other));
  if (world.lineages.size >= world.maxEntities) {
    reportLimit(world, `the room holds ${world.maxEntities} spawned objects already`, source, parent);
    return NONE;
  }
  if (generation >= DESCENDANT_GENERATION && world.descendantCount >= MAX_DESCENDANTS) {
    reportLimit(world, `spawned objects have spawned ${MAX_DESCENDANTS} more`, source, parent);
    return NONE;
  }
  const entity = spawn(world, seed, parent === NONE ? NONE : world.owner[parent]);
  adopt(world, entity, { side: sideOf(world, parent), parentSerial: world.serial[parent], generation });
  return entity;
}

export function adopt(world: World, entity: number, lineage: Lineage): void {
  world.lineages.set(entity, lineage);
  if (lineage.generation >= DESCENDANT_GENERATION) world.descendantCount++;
  if (lineage.brood) lineage.brood.alive++;
}

/** The name of the team that an object is on, if any. */
export const sideOf = (world: World, entity: number): string | undefined =>
  partOf(world, entity, Team)?.settings.team ?? world.lineages.get(entity)?.side ?? playerOf(world, entity)?.side;

/** Lets a fixture move or change. From then on clients are sent it like any mover. */
export function loosen(world: World, entity: number): void {
  if (!(world.flags[entity] & FIXED)) return;
  world.goneFixtures.push(entity);
  addToMovers(world, entity);
  enlist(world, entity);
}

/** Tells the systems and the object's own rules that it has appeared. */
export function awaken(world: World, entity: number): void {
  const { index, preset } = kindOf(world, entity);
  const { listeners } = world;
  world.population[index]++;
  for (const part of world.parts[entity]) for (const start of world.spawnHandlers.get(part.type) ?? []) start(part);
  for (const rule of preset.onSignal) listeners.onSignal.push({ entity, rule, memory: 0 });
  for (const rule of preset.onCondition) listeners.onCondition.push({ entity, rule, memory: 0 });
  for (const rule of preset.onInput) listeners.onInput.push({ entity, rule, memory: 0 });
  for (const rule of preset.onSpawn) queueRule(world, rule, entity, NONE);
}

function enlist(world: World, entity: number): void {
  if (!partOf(world, entity, Health)) return;
  world.fighters.push({ entity, trail: isForeseeable(kindOf(world, entity)) ? undefined : startTrail(world, entity) });
}
