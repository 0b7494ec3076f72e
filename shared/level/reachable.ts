import type { Archetype } from "../ecs/archetype.ts";
import type { CompiledLevel } from "./compiled-level.ts";
import { logicOf } from "./nodes.ts";

const reachable = new WeakMap<CompiledLevel, Archetype[]>();

/** The archetypes that a level places, and all that those can spawn or turn into. */
export function reachableArchetypes(level: CompiledLevel): Archetype[] {
  const known = reachable.get(level);
  if (known) return known;
  const archetypes = new Set([
    ...level.staticArchetypes,
    ...[...level.dynamics, ...level.characters].map(({ archetype }) => archetype),
  ]);
  reachable.set(level, withDescendants(level, archetypes));
  return [...archetypes];
}

const breeders = new WeakMap<Archetype, boolean>();

/** Whether an object can spawn more of its own kind, itself or through what it spawns or turns into. */
export function canBreed(level: CompiledLevel, archetype: Archetype): boolean {
  const breeds =
    breeders.get(archetype) ??
    withDescendants(level, new Set([archetype])).some((one) => offspringOf(level, one).spawns.includes(archetype));
  breeders.set(archetype, breeds);
  return breeds;
}

/** Adds to a set all that its members can spawn or turn into, and all that those can. */
function withDescendants(level: CompiledLevel, archetypes: Set<Archetype>): Archetype[] {
  for (const archetype of archetypes) for (const child of offspringOf(level, archetype).all) archetypes.add(child);
  return [...archetypes];
}

interface Offspring {
  spawns: Archetype[];
  /** With those that it replaces an object with. */
  all: Archetype[];
}

const offspring = new WeakMap<Archetype, Offspring>();

function offspringOf(level: CompiledLevel, parent: Archetype): Offspring {
  const known = offspring.get(parent);
  if (known) return known;
  const found: Offspring = { spawns: [], all: [] };
  for (const node of logicOf(parent.preset)) {
    const namesPreset = node.action === "spawn" || node.action === "replace" || node.action === undefined;
    for (const name of [node.projectile, namesPreset && !node.measure ? node.name : []].flat()) {
      const child = level.archetypesByName.get(name as string);
      if (child) found.all.push(child);
      if (child && node.action !== "replace") found.spawns.push(child);
    }
  }
  offspring.set(parent, found);
  return found;
}
