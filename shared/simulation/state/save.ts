import { isAlive, loadStatic } from "../../ecs/entities.ts";
import { PAGE_BITS } from "../../ecs/static-pages.ts";
import { noteStateChange, type World } from "../world/world.ts";
import { list, number, record } from "./codecs.ts";
import { deriveCaches } from "./derive.ts";
import { codeOf } from "./digest.ts";
import {
  changeableEntities,
  clearEntity,
  ENTITY_LAYOUT,
  readEntity,
  resetStatic,
  writeEntity,
} from "./entity-state.ts";
import { SERVER, SLOT } from "./fields.ts";
import { levelState, readLevelState, readSlots, writeLevelState, writeSlots } from "./level-state.ts";
import { StateReader, StateWriter, TextTable } from "./serializer.ts";

export const serverState = record<World>(SERVER);
const numbers = list(number);

/** It changes with the tables of fields. A world that was saved in another layout cannot be restored. */
export const LAYOUT = codeOf([levelState.layout, SLOT.layout, ENTITY_LAYOUT, serverState.layout].join()).toString(36);

/** A world between two ticks, as plain data. It holds what can change, and none of the level's plain tiles. */
export interface SavedWorld {
  readonly values: Float64Array;
  readonly texts: readonly string[];
  /** Of static entities, which the rest may name. */
  readonly pages: readonly number[];
  /** The lines on players' screens. They decide nothing. */
  readonly said: readonly (World["said"] extends Map<string, infer Line> ? [string, Line] : never)[];
}

export function saveWorld(world: World): SavedWorld {
  const out = new StateWriter(new TextTable());
  writeLevelState(out, world);
  writeSlots(out, world);
  const entities = changeableEntities(world);
  numbers.write(out, entities, world);
  for (const entity of entities) {
    writeEntity(out, world, entity);
    out.put(world.fromX[entity]);
    out.put(world.fromY[entity]);
  }
  numbers.write(out, world.dynamics.toArray(), world);
  serverState.write(out, world, world);
  return {
    values: out.values.slice(0, out.length),
    texts: out.table.texts,
    pages: [...world.staticPages.loaded],
    said: [...world.said],
  };
}

/** Into any world of the same level and version. What a plugin keeps in `setup` stays as it is. */
export function restoreWorld(world: World, { values, texts, pages, said }: SavedWorld): void {
  for (const page of pages) loadStatic(world, page << PAGE_BITS);
  for (const entity of changeableEntities(world)) {
    if (entity < world.level.statics.length) resetStatic(world, entity);
    else clearEntity(world, entity);
  }
  world.statefulStatics.clear();

  const input = new StateReader(values, texts);
  readLevelState(input, world);
  readSlots(input, world);
  for (const entity of numbers.read(input, world)) {
    readEntity(input, world, entity);
    world.fromX[entity] = input.take();
    world.fromY[entity] = input.take();
    if (isAlive(world, entity)) noteStateChange(world, entity);
  }
  deriveCaches(world, numbers.read(input, world));
  serverState.read(input, world, world);

  world.effects.length = 0;
  world.said.clear();
  for (const [key, line] of said) world.said.set(key, line);
}
