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

const lookups = new WeakMap<CompiledLevel, { tags: Map<string, Lookup>; ids: Map<string, Lookup> }>();

export function lookUp(level: CompiledLevel, by: "tags" | "ids", name: string): Lookup {
  if (!lookups.has(level)) lookups.set(level, { tags: new Map(), ids: new Map() });
  return lookups.get(level)?.[by].get(name) ?? makeLookup(level, by, name);
}

function makeLookup(level: CompiledLevel, by: "tags" | "ids", name: string): Lookup {
  const keys = new Set(
    by === "tags"
      ? level.archetypes.filter(({ tags }) => tags.has(name)).map(({ index }) => index)
      : level.data.level.objects.flatMap(({ id }, origin) => (id !== undefined && String(id) === name ? origin : [])),
  );
  const statics = [
    ...level.statics.where(({ archetype, origin }) => keys.has(by === "tags" ? archetype.index : origin)),
  ];
  const lookup = { keys, keyList: [...keys], statics };
  lookups.get(level)?.[by].set(name, lookup);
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
  for (let i = 0; i < archetypes.length; i++) count += world.population[archetypes[i]];
  return count;
}
