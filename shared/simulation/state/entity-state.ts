// Writes, reads and hashes one entity, as `fields.ts` lists it.
import { loadStatic, placeStatic } from "../../ecs/entities.ts";
import { EMPTY } from "../../ecs/list.ts";
import { addListeners } from "../rules/listeners.ts";
import type { World } from "../world/world.ts";
import type { Codec } from "./codecs.ts";
import { codeOf, type Digest, within } from "./digest.ts";
import { COLUMNS, ENTITY, PARTS, SPARSE } from "./fields.ts";
import type { StateReader, StateWriter } from "./serializer.ts";

const entriesOf = <Name extends string, Field>(table: Record<Name, Field>) =>
  (Object.entries(table) as [Name, Field][]).map(([name, codec]) => ({ name, code: codeOf(name), codec }));

const columnFields = entriesOf(COLUMNS);
const sparseFields = entriesOf<keyof typeof SPARSE, Codec<unknown>>(SPARSE);
const { components, listeners } = PARTS;
const [COMPONENTS, LISTENERS] = [codeOf("components"), codeOf("listeners")];

export const ENTITY_LAYOUT = [
  ...[...columnFields, ...sparseFields].map(({ name, codec }) => `${name}:${codec.layout}`),
  ...[ENTITY, components.codec, listeners.codec].map(({ layout }) => layout),
].join();

interface Storage {
  /** V8 slows down sharply where one loop meets more than four kinds of array. */
  readonly columns: readonly (Float64Array | Int32Array | Int8Array | Uint16Array)[];
  readonly maps: readonly Map<number, unknown>[];
}

/** By the world's `x`, since all columns are replaced together. */
const storages = new WeakMap<object, Storage>();

/** A world's columns and maps in the order of the tables. To look each up by name would take longer than all the rest. */
function storageOf(world: World): Storage {
  return storages.get(world.x) ?? findStorage(world);
}

function findStorage(world: World): Storage {
  const storage = {
    columns: columnFields.map(({ name }) => world[name]),
    maps: sparseFields.map(({ name }) => world[name]),
  };
  storages.set(world.x, storage);
  return storage;
}

const listenersOf = ({ listenersByEntity }: World, entity: number) =>
  (listenersByEntity.size > 0 && listenersByEntity.get(entity)) || EMPTY;

export function writeEntity(out: StateWriter, world: World, entity: number): void {
  const { columns, maps } = storageOf(world);
  for (let i = 0; i < columns.length; i++) columnFields[i].codec.write(out, columns[i][entity]);
  ENTITY.write(out, entity, world);

  const ownComponents = world.components[entity];
  out.put(ownComponents.length);
  for (let i = 0; i < ownComponents.length; i++) components.codec.write(out, ownComponents[i], world);
  const ownListeners = listenersOf(world, entity);
  out.put(ownListeners.length);
  for (let i = 0; i < ownListeners.length; i++) listeners.codec.write(out, ownListeners[i], world);

  // A bit for each map that has the entity, so that being in none takes a single number.
  const bitsAt = out.length;
  out.put(0);
  for (let i = 0; i < maps.length; i++) {
    const value = maps[i].size > 0 ? maps[i].get(entity) : undefined;
    if (value === undefined) continue;
    out.values[bitsAt] += 1 << i;
    sparseFields[i].codec.write(out, value, world);
  }
}

/** Replaces whatever the entity was. Follow with `deriveCaches`, once all have been read. */
export function readEntity(input: StateReader, world: World, entity: number): void {
  clearEntity(world, entity);
  const { columns, maps } = storageOf(world);
  for (let i = 0; i < columns.length; i++) columns[i][entity] = columnFields[i].codec.read(input);
  world.fromX[entity] = world.x[entity];
  world.fromY[entity] = world.y[entity];
  ENTITY.read(input, world, entity);

  if (input.take() > 0) for (const part of components.create(world, entity)) components.codec.read(input, world, part);
  if (input.take() > 0) for (const part of listeners.create(world, entity)) listeners.codec.read(input, world, part);

  for (let bits = input.take(), i = 0; bits > 0; bits >>= 1, i++) {
    if (bits & 1) maps[i].set(entity, sparseFields[i].codec.read(input, world));
  }
}

export function hashEntity(digest: Digest, place: number, world: World, entity: number): void {
  const { columns, maps } = storageOf(world);
  for (let i = 0; i < columns.length; i++) {
    columnFields[i].codec.hash(digest, within(place, columnFields[i].code), columns[i][entity], world);
  }
  ENTITY.hash(digest, place, entity, world);
  world.components[entity].forEach((part, i) => {
    components.codec.hash(digest, within(place, COMPONENTS + i), part, world);
  });
  listenersOf(world, entity).forEach((part, i) => {
    listeners.codec.hash(digest, within(place, LISTENERS + i), part, world);
  });
  for (let i = 0; i < maps.length; i++) {
    const value = maps[i].size > 0 ? maps[i].get(entity) : undefined;
    if (value !== undefined) sparseFields[i].codec.hash(digest, within(place, sparseFields[i].code), value, world);
  }
}

/** Leaves nothing under an entity's number. */
export function clearEntity(world: World, entity: number): void {
  loadStatic(world, entity);
  world.flags[entity] = world.lastGround[entity] = 0;
  world.components[entity] = EMPTY;
  if (world.listenersByEntity.size > 0) world.listenersByEntity.delete(entity);
  const { maps } = storageOf(world);
  for (let i = 0; i < maps.length; i++) if (maps[i].size > 0) maps[i].delete(entity);
}

/** Makes a static entity as the level has it. */
export function resetStatic(world: World, entity: number): void {
  clearEntity(world, entity);
  placeStatic(world, entity);
  addListeners(world, entity);
}

/** The static entities that may differ from the level's, in order. */
export function changeableStatics(world: World): number[] {
  const count = world.level.statics.length;
  const statics = new Set(world.goneStatics);
  for (const map of [world.listenersByEntity, world.objectCounters, world.delays])
    for (const entity of map.keys()) if (entity < count) statics.add(entity);
  for (const table of world.componentTables.values())
    for (const entity of table.entities) if (entity < count) statics.add(entity);
  return [...statics].sort((a, b) => a - b);
}

/** In order. Dead ones count, since a contact or a rule may name one for another tick. */
export function changeableEntities(world: World): number[] {
  const entities = changeableStatics(world);
  for (let entity = world.level.statics.length; entity < world.nextEntity; entity++) entities.push(entity);
  return entities;
}
