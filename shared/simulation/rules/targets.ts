import { archetypeOf, isAlive, loadStatic } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, STATIC } from "../../ecs/flags.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import type { Target } from "../../schema/fields.ts";
import type { Player } from "../world/player.ts";
import { waitForServer } from "../world/prediction.ts";
import type { ActionEvent } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";

/** What a tag or id stands for in a level, worked out when it is first asked for. */
interface Lookup {
  /** Archetypes for a tag; indexes in the level's `objects` for an id. */
  keys: Set<number>;
  statics: number[];
}

const lookups = new WeakMap<CompiledLevel, { tags: Map<string, Lookup>; ids: Map<string, Lookup> }>();

function lookUp(level: CompiledLevel, by: "tags" | "ids", name: string): Lookup {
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
  lookups.get(level)?.[by].set(name, { keys, statics });
  return { keys, statics };
}

/** All that the level placed, whether or not they still stand. */
export const staticsTagged = (world: World, tag: string): readonly number[] =>
  loaded(world, lookUp(world.level, "tags", tag).statics);

function loaded(world: World, statics: readonly number[]): readonly number[] {
  for (let i = 0; world.staticPages.isLazy && i < statics.length; i++) loadStatic(world, statics[i]);
  return statics;
}

/** The players behind a target, each once. A character's id names its player also while it is dead. */
export function playersOf(world: World, event: ActionEvent, target: Target): Player[] {
  if (target === "self" && event.self === NONE && event.player) return [event.player];
  if (typeof target === "object" && "team" in target) return world.players.filter(({ team }) => team === target.team);
  const players = targetsOf(world, event, target).map((entity) => playerOf(world, entity));
  if (typeof target === "object" && "id" in target) {
    const { keys } = lookUp(world.level, "ids", target.id);
    const isShared = world.level.data.config.characters === "share";
    for (const { spawnDef, player } of world.slots) {
      if (keys.has(spawnDef.origin) && (isShared || (event.player ?? player) === player)) players.push(player);
    }
  }
  return [...new Set(players)].filter((player) => player !== undefined);
}

export function countTagged(world: World, tag: string): number {
  let count = 0;
  for (const archetype of lookUp(world.level, "tags", tag).keys) count += world.population[archetype];
  return count;
}

/** The objects that a target names. `self` and `other` count even if this very event has destroyed them. */
export function targetsOf(world: World, event: ActionEvent, target: Target): number[] {
  if (typeof target === "string") return event[target] === NONE ? [] : [event[target]];
  if ("team" in target) return charactersOf(world, target.team);
  const byTag = "tag" in target;
  const { keys, statics } = lookUp(world.level, byTag ? "tags" : "ids", byTag ? target.tag : target.id);
  world.work.spend(2 * (statics.length + world.dynamics.length));
  const found = loaded(world, statics).filter((entity) => isAlive(world, entity) && world.flags[entity] & STATIC);
  for (let i = 0; i < world.dynamics.length; i++) {
    const entity = world.dynamics.items[i];
    if (!isAlive(world, entity) || !keys.has(byTag ? world.archetype[entity] : world.origin[entity])) continue;
    if (byTag || isCopyOf(world, entity, event.player)) found.push(entity);
  }
  return found;
}

const charactersOf = (world: World, team: string): number[] =>
  world.dynamics
    .toArray()
    .filter(
      (entity) => isAlive(world, entity) && world.flags[entity] & CHARACTER && playerOf(world, entity)?.team === team,
    );

/** As `targetsOf`, for a result that would be wrong if some were left out, as they may be in a predicted world. */
export function allTargetsOf(world: World, event: ActionEvent, target: Target): number[] {
  const found = targetsOf(world, event, target);
  if (!world.isPredicted || typeof target === "string") return found;
  // A browser cannot tell a character that is out of range from one that is dead.
  if ("team" in target) return found.length === playersOf(world, event, target).length ? found : waitForServer();
  const isWhole =
    "tag" in target
      ? found.length === countTagged(world, target.tag)
      : found.length > 0 ||
        lookUp(world.level, "ids", target.id).statics.some((entity) => world.flags[entity] & STATIC);
  return isWhole ? found : waitForServer();
}

/** The same as a loop over `targetsOf`, but with nothing allocated for `self` and `other`. */
export function forEachTarget<Parameters>(
  world: World,
  event: ActionEvent,
  parameters: Parameters & { target: Target },
  visit: (entity: number, parameters: Parameters, event: ActionEvent) => void,
): void {
  const { target } = parameters;
  if (typeof target !== "string")
    for (const entity of targetsOf(world, event, target)) visit(entity, parameters, event);
  else if (event[target] !== NONE) visit(event[target], parameters, event);
}

/** The id of a character means the acting player's copy; with no acting player, every copy. */
const isCopyOf = (world: World, entity: number, player: Player | undefined): boolean =>
  !player ||
  world.level.data.config.characters === "share" ||
  !(archetypeOf(world, entity).flags & CHARACTER) ||
  world.owner[entity] === player.seat;
