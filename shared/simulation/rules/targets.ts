import { archetypeOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, STATIC } from "../../ecs/flags.ts";
import type { Target } from "../../schema/fields.ts";
import { countTagged, loaded, lookUp } from "../world/lookups.ts";
import type { Player } from "../world/player.ts";
import { waitForServer } from "../world/prediction.ts";
import type { ActionEvent } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";
import { isNarrowed, narrow } from "./narrowing.ts";

/**
 * The players behind a target, each once. A character's id names its player also while it is dead.
 * Give `entities` if the target has been looked up already, since a random pick would differ.
 */
export function playersOf(world: World, event: ActionEvent, target: Target, entities?: readonly number[]): Player[] {
  if (target === "self" && event.self === NONE && event.player) return [event.player];
  if (typeof target === "object" && "team" in target && !isNarrowed(target)) return playersOn(world, target.team);
  const players = (entities ?? targetsOf(world, event, target)).map((entity) => playerOf(world, entity));
  if (typeof target === "object" && "id" in target) {
    const { keys } = lookUp(world.level, "ids", target.id);
    const isShared = world.level.data.config.characters === "share";
    for (const { spawnDef, player } of world.slots) {
      if (keys.has(spawnDef.origin) && (isShared || (event.player ?? player) === player)) players.push(player);
    }
  }
  return [...new Set(players)].filter((player) => player !== undefined);
}

/** The objects that a target names. `self` and `other` count even if this very event has destroyed them. */
export function targetsOf(world: World, event: ActionEvent, target: Target): number[] {
  if (typeof target === "string") return event[target] === NONE ? [] : [event[target]];
  if (!isNarrowed(target)) return candidatesFor(world, event, target);
  // One that is picked from only some of them may be the wrong one.
  const candidates = "pick" in target ? allCandidatesFor(world, event, target) : candidatesFor(world, event, target);
  return narrow(world, event, target, candidates);
}

const playersOn = (world: World, team: string): Player[] => world.players.filter((player) => player.team === team);

function candidatesFor(world: World, event: ActionEvent, target: Exclude<Target, string>): number[] {
  if ("team" in target) return charactersOf(world, target.team);
  const byTag = "tag" in target;
  const { keys, statics } = lookUp(world.level, byTag ? "tags" : "ids", byTag ? target.tag : target.id);
  const count = statics.length + world.dynamics.length;
  world.work.spendPairs(2 * count, 4 * count);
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
  if (typeof target === "string") return targetsOf(world, event, target);
  const candidates = allCandidatesFor(world, event, target);
  return isNarrowed(target) ? narrow(world, event, target, candidates) : candidates;
}

function allCandidatesFor(world: World, event: ActionEvent, target: Exclude<Target, string>): number[] {
  const found = candidatesFor(world, event, target);
  if (!world.isPredicted) return found;
  // A browser cannot tell a character that is out of range from one that is dead.
  if ("team" in target) return found.length === playersOn(world, target.team).length ? found : waitForServer();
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
