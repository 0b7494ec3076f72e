import { loadStatic } from "../../ecs/entities.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import type { World } from "./world.ts";

/** What a tag or id stands for in a level, worked out when it is first asked for. */
export interface Lookup {
  /** Archetypes for a tag; indexes in the level's `objects` for an id. */
  keys: Set<number>;
  keyList: number[];
  statics: number[];
}

const lookups = new WeakMap<CompiledLevel, { tags?: Map<string, Lookup>; ids?: Map<string, Lookup> }>();
const NOTHING: Lookup = { keys: new Set(), keyList: [], statics: [] };
/** Tags whose static entities are yet to be listed, which in a large level takes time and memory. */
const unlisted = new WeakSet<Lookup>();

export function lookUp(level: CompiledLevel, by: "tags" | "ids", name: string): Lookup {
  if (!lookups.has(level)) lookups.set(level, {});
  const known = lookups.get(level) ?? {};
  known[by] ??= by === "tags" ? indexTags(level) : indexIds(level);
  const lookup = known[by].get(name) ?? NOTHING;
  if (lookup.statics.length === 0 && unlisted.delete(lookup)) listStatics(level, lookup);
  return lookup;
}

function indexTags({ archetypes, staticArchetypes }: CompiledLevel): Map<string, Lookup> {
  const byTag = new Map<string, Lookup>();
  for (const archetype of archetypes) {
    for (const tag of archetype.tags) {
      const lookup = addKey(byTag, tag, archetype.index);
      if (staticArchetypes.has(archetype)) unlisted.add(lookup);
    }
  }
  return byTag;
}

function listStatics({ statics }: CompiledLevel, lookup: Lookup): void {
  lookup.statics = Array.from(statics.where(({ archetype }) => lookup.keys.has(archetype.index)));
}

function indexIds({ data, statics }: CompiledLevel): Map<string, Lookup> {
  const { objects } = data.level;
  const byId = new Map<string, Lookup>();
  objects.forEach(({ id }, origin) => {
    if (id !== undefined) addKey(byId, String(id), origin);
  });
  for (const entity of statics.where(({ origin }) => objects[origin]?.id !== undefined))
    byId.get(String(objects[statics.templateOf(entity).origin].id))?.statics.push(entity);
  return byId;
}

function addKey(byName: Map<string, Lookup>, name: string, key: number): Lookup {
  const lookup = byName.get(name) ?? { keys: new Set(), keyList: [], statics: [] };
  byName.set(name, lookup);
  lookup.keys.add(key);
  lookup.keyList.push(key);
  return lookup;
}

/** All that the level placed, whether or not they still stand. */
export const staticsTagged = (world: World, tag: string): readonly number[] =>
  loaded(world, lookUp(world.level, "tags", tag).statics);

export function loaded(world: World, statics: readonly number[]): readonly number[] {
  for (let i = 0; world.staticPages.isLazy && i < statics.length; i++) loadStatic(world, statics[i]);
  return statics;
}

export function countTagged(world: World, tag: string): number {
  const archetypes = lookUp(world.level, "tags", tag).keyList;
  let count = 0;
  world.work.spend(archetypes.length);
  for (let i = 0; i < archetypes.length; i++) count += world.population[archetypes[i]];
  return count;
}
