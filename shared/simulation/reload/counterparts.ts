// Finds, for the objects of a world, the same objects in a fresh world of the edited level. Numbers are of no use
// there, since they change with every tile. An object is the same if its preset and its placement are.
import type { Archetype } from "../../ecs/archetype.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";

/** By the old archetype's index, the new one whose preset is exactly the same. */
export function matchArchetypes(from: CompiledLevel, to: CompiledLevel): (Archetype | undefined)[] {
  const byPreset = new Map(to.archetypes.map((archetype) => [JSON.stringify(archetype.preset), archetype]));
  return from.archetypes.map(({ preset }) => byPreset.get(JSON.stringify(preset)));
}

/** From old entities to new ones: of the `statics` given, and of all that the level places and that moves. */
export function matchPlaced(from: CompiledLevel, to: CompiledLevel, statics: Iterable<number>): Map<number, number> {
  const archetypes = matchArchetypes(from, to);
  const waiting = new Map<string, number[]>();
  const wait = (entity: number, spawnDef: SpawnDef): void => {
    const archetype = archetypes[spawnDef.archetype.index];
    const signature = archetype && signatureOf({ ...spawnDef, archetype });
    if (signature && !waiting.get(signature)?.push(entity)) waiting.set(signature, [entity]);
  };
  const lefts = new Set<number>();
  for (const entity of statics) {
    wait(entity, staticDef(from, entity));
    lefts.add(from.statics.x[entity]);
  }
  for (const [index, spawnDef] of from.dynamics.entries()) wait(from.statics.length + index, spawnDef);

  const matches = new Map<number, number>();
  const offer = (entity: number, spawnDef: SpawnDef): void => {
    const old = waiting.get(signatureOf(spawnDef))?.shift();
    if (old !== undefined) matches.set(old, entity);
  };
  for (let entity = 0; entity < to.statics.length; entity++) {
    if (lefts.has(to.statics.x[entity])) offer(entity, staticDef(to, entity));
  }
  for (const [index, spawnDef] of to.dynamics.entries()) offer(to.statics.length + index, spawnDef);
  return matches;
}

const staticDef = ({ statics }: CompiledLevel, entity: number): SpawnDef => ({
  ...statics.templateOf(entity),
  x: statics.x[entity],
  y: statics.y[entity],
});

const signatureOf = ({ archetype, x, y, width, height, velocity }: SpawnDef): string =>
  [archetype.index, x, y, width, height, velocity.x, velocity.y].join();
