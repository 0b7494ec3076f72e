import type { StoredComponent } from "../../ecs/component-table.ts";
import {
  addToDynamics,
  archetypeOf,
  createComponents,
  isAttached,
  loadStatic,
  placeStatic,
} from "../../ecs/entities.ts";
import { CONTACT_FLAGS, REMOTE } from "../../ecs/flags.ts";
import { EMPTY } from "../../ecs/list.ts";
import { stoppedVxOf } from "../../physics/movement/impulses.ts";
import { insertObstacles } from "../../physics/queries.ts";
import { addListeners, editListeners } from "../rules/listeners.ts";
import { trackDamageable } from "../world/lag-compensation.ts";
import { withModifiers } from "../world/modifiers.ts";
import { clearSparseState, type Listener, type SpawnParent, type World } from "../world/world.ts";
import { readModifier, writeModifier } from "./modifier-state.ts";
import type { StateReader, StateWriter } from "./serializer.ts";
import { readSparseState, writeSparseState } from "./sparse-state.ts";

/** One entity's columns, components, rules, counters and parent. What changes most comes first. */
export function writeEntity(out: StateWriter, world: World, entity: number): void {
  out.put("x", world.x[entity]);
  out.put("y", world.y[entity]);
  out.put("vx", world.vx[entity]);
  out.put("vy", world.vy[entity]);
  out.putIndex("ground", world.ground[entity]);
  out.put("blocked", world.blocked[entity]);
  out.put("stoppedVx", stoppedVxOf(world, entity));
  out.put("", world.level.floors.indexes[world.lastGround[entity]] ?? 0);
  out.put("facing", world.facing[entity]);
  out.put("stun", world.stun[entity]);
  out.put("flags", world.flags[entity] & ~CONTACT_FLAGS);
  out.put("width", world.width[entity]);
  out.put("height", world.height[entity]);
  out.put("archetype", world.archetype[entity]);
  out.put("serial", world.serial[entity]);
  out.putIndex("owner", world.owner[entity]);
  out.putIndex("origin", world.origin[entity]);

  const components = world.components[entity];
  out.put("components", components.length);
  for (let i = 0; i < components.length; i++) writeComponent(out, components[i]);
  const listeners = world.listenersByEntity.get(entity) ?? EMPTY;
  out.put("listeners", listeners.length);
  for (let i = 0; i < listeners.length; i++) out.put("memory", listeners[i].memory);
  out.putCounters(world.objectCounters.get(entity));
  writeSpawnParent(out, world.spawnParents.get(entity));
  writeSparseState(out, world, entity);
}

/** Replaces whatever the entity was. Follow with `restoreLists`, once all have been read. */
export function readEntity(input: StateReader, world: World, entity: number, archetype?: number): void {
  clearEntity(world, entity);
  world.fromX[entity] = world.x[entity] = input.take();
  world.fromY[entity] = world.y[entity] = input.take();
  world.vx[entity] = input.take();
  world.vy[entity] = input.take();
  world.ground[entity] = input.takeIndex();
  world.blocked[entity] = input.take();
  world.stoppedVx[entity] = input.take();
  world.lastGround[entity] = world.level.floors.spans[input.take()]?.first ?? world.level.statics.length;
  world.facing[entity] = input.take();
  world.stun[entity] = input.take();
  world.flags[entity] = input.take();
  world.width[entity] = input.take();
  world.height[entity] = input.take();
  world.archetype[entity] = input.take();
  // In an edited level, the same preset may have another number.
  if (archetype !== undefined) world.archetype[entity] = archetype;
  world.serial[entity] = input.take();
  world.owner[entity] = input.takeIndex();
  world.origin[entity] = input.takeIndex();

  if (input.take() > 0) world.components[entity] = createComponents(world, entity, archetypeOf(world, entity));
  for (const component of world.components[entity]) readComponent(input, world, component);
  if (input.take() > 0) addListeners(world, entity);
  for (const listener of world.listenersByEntity.get(entity) ?? EMPTY) listener.memory = input.take();
  const counters = input.takeCounters(new Map());
  if (counters.size > 0) world.objectCounters.set(entity, counters);
  const spawnParent = readSpawnParent(input);
  if (spawnParent) world.spawnParents.set(entity, spawnParent);
  readSparseState(input, world, entity);
}

function writeComponent(out: StateWriter, { state, row, list, modifiers }: StoredComponent): void {
  out.putFields(state);
  out.put("row", row);
  out.putList("list", list);
  out.put("modifiers", modifiers.length);
  for (let i = 0; i < modifiers.length; i++) writeModifier(out, modifiers[i]);
}

function readComponent(input: StateReader, world: World, component: StoredComponent): void {
  input.takeFields(component.state);
  component.row = input.take();
  component.list = input.takeList();
  component.modifiers = input.takeMany(() => readModifier(input));
  component.settings = withModifiers(component.settings, component.modifiers);
  if (component.modifiers.length > 0) world.modified.push(component);
}

function writeSpawnParent(out: StateWriter, spawnParent: SpawnParent | undefined): void {
  out.put("generation", spawnParent?.generation ?? 0);
  if (!spawnParent) return;
  out.putText("team", spawnParent.team);
  out.put("parentSerial", spawnParent.parentSerial);
  out.putIndex("spawner", spawnParent.spawner);
  out.put("spawnerIndex", spawnParent.spawnerIndex);
}

function readSpawnParent(input: StateReader): SpawnParent | undefined {
  const generation = input.take();
  if (generation === 0) return undefined;
  const [team, parentSerial, spawner, spawnerIndex] = [input.takeText(), input.take(), input.takeIndex(), input.take()];
  return { team, parentSerial, generation, spawner, spawnerIndex };
}

/** Leaves nothing under an entity's number. */
export function clearEntity(world: World, entity: number): void {
  loadStatic(world, entity);
  world.flags[entity] = world.lastGround[entity] = 0;
  world.components[entity] = EMPTY;
  world.listenersByEntity.delete(entity);
  world.objectCounters.delete(entity);
  world.spawnParents.delete(entity);
  clearSparseState(world, entity);
}

/** Makes a static entity as the level has it. */
export function resetStatic(world: World, entity: number): void {
  clearEntity(world, entity);
  placeStatic(world, entity);
  addListeners(world, entity);
}

/** Brings the lists that systems loop over in line with the entities, each in the order that it had. */
export function restoreLists(world: World, dynamics: readonly number[]): void {
  for (const table of world.componentTables.values()) {
    const kept = table.components.filter((one) => isAttached(world, one) && !(world.flags[one.entity] & REMOTE));
    table.replaceAll(kept.sort((a, b) => a.row - b.row));
  }
  world.modified = world.modified.filter((component) => isAttached(world, component));

  const { serial, level } = world;
  const age = ({ entity }: Listener): number => (serial[entity] < 0 ? entity - level.statics.length : serial[entity]);
  const isCurrent = (listener: Listener): boolean =>
    world.listenersByEntity.get(listener.entity)?.includes(listener) ?? false;
  editListeners(world, (listeners) => listeners.filter(isCurrent).sort((a, b) => age(a) - age(b)));

  world.dynamics.length = world.obstacleCount = 0;
  world.damageables = [];
  for (const entity of dynamics) {
    addToDynamics(world, entity);
    trackDamageable(world, entity);
  }
  insertObstacles(world);
}
