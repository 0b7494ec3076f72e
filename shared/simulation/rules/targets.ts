import { Box } from "../../ecs/box.ts";
import { archetypeOf, boxOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, STATIC } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import { isSearchable } from "../../physics/broadphase/dynamic-index.ts";
import { queryStatics } from "../../physics/queries.ts";
import type { Target } from "../../schema/fields.ts";
import { countTagged, loaded, lookUp } from "../world/lookups.ts";
import type { Player } from "../world/player.ts";
import { waitForServer } from "../world/prediction.ts";
import type { ActionEvent } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";
import { isNarrowed, type Narrowed, narrow } from "./narrowing.ts";
import { reachOf } from "./reach.ts";

/** Units of work to look a target up, to do something with each object that it names, and to sort one. */
const LOOKUP_WORK = 50;
const TARGET_WORK = 16;
const SORT_WORK = 25;
/** So many are quicker to read through than to search for. */
const FEW_STATICS = 64;

const area = new Box();
const near = new List();

/**
 * The players behind a target, each once. A character's id names its player also while it is dead.
 * Give `entities` if the target has been looked up already, since a random pick would differ.
 */
export function playersOf(world: World, event: ActionEvent, target: Target, entities?: readonly number[]): Player[] {
  if (target === "self" && event.self === NONE && event.player) return [event.player];
  if (typeof target === "object" && "team" in target && !isNarrowed(target)) return playersOn(world, target.team);
  const players = (entities ?? targetsOf(world, event, target)).map((entity) => playerOf(world, entity));
  world.work.spend(TARGET_WORK * players.length);
  if (typeof target === "object" && "id" in target) {
    world.work.spend(2 * world.slots.length);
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
  const {
    keys,
    keyList,
    statics: placed,
  } = lookUp(world.level, byTag ? "tags" : "ids", byTag ? target.tag : target.id);
  const { dynamics, flags } = world;
  const keyOf = byTag ? world.archetype : world.origin;
  near.length = 0;
  const isBounded = setAreaFor(world, event.self, target);
  const statics = isBounded && placed.length > FEW_STATICS ? staticsInArea(world) : loaded(world, placed);
  const places = isBounded && world.dynamicIndex.search(area, near) ? takeNear(world) : undefined;
  const count = places?.length ?? dynamics.length;
  // Comparing with one key is much quicker than looking in a set.
  const onlyKey = keyList.length === 1 ? keyList[0] : undefined;
  world.work.spendPairs(
    2 * (placed.length + dynamics.length),
    LOOKUP_WORK + 4 * statics.length + (onlyKey === undefined ? 4 : 1) * count,
  );
  const found = statics.filter((entity) => isAlive(world, entity) && flags[entity] & STATIC && keys.has(keyOf[entity]));
  for (let i = 0; i < count; i++) {
    const entity = dynamics.items[places ? places[i] : i];
    if (!(onlyKey === undefined ? keys.has(keyOf[entity]) : keyOf[entity] === onlyKey)) continue;
    if (isAlive(world, entity) && (byTag || isCopyOf(world, entity, event.player))) found.push(entity);
  }
  world.work.spend(TARGET_WORK * found.length);
  return found;
}

/**
 * Returns whether all that a target can name is in `area`. A predicted world has to see that none is missing, and an
 * earlier version counted the work of testing each.
 */
function setAreaFor(world: World, self: number, target: Exclude<Target, string>): boolean {
  if (self === NONE || world.isPredicted || !world.corrections.metersAllWork || !isNarrowed(target)) return false;
  return isSearchable(boxOf(world, self, area).pad(Math.max(0, reachOf(target as Narrowed)) + 1));
}

function staticsInArea(world: World): number[] {
  queryStatics(world, area, near);
  return takeNear(world);
}

/** Empties `near`, and gives what it held in order. */
function takeNear(world: World): number[] {
  world.work.spend(SORT_WORK * near.length);
  const sorted = near.toArray().sort((a, b) => a - b);
  near.length = 0;
  return sorted;
}

function charactersOf(world: World, team: string): number[] {
  world.work.spend(LOOKUP_WORK + 2 * world.dynamics.length + TARGET_WORK * world.players.length);
  return world.dynamics
    .toArray()
    .filter(
      (entity) => isAlive(world, entity) && world.flags[entity] & CHARACTER && playerOf(world, entity)?.team === team,
    );
}

/** As `targetsOf`, for a result that would be wrong if some were left out, as they may be in a predicted world. */
export function allTargetsOf(world: World, event: ActionEvent, target: Target): number[] {
  if (typeof target === "string") return targetsOf(world, event, target);
  const candidates = allCandidatesFor(world, event, target);
  return isNarrowed(target) ? narrow(world, event, target, candidates) : candidates;
}

function allCandidatesFor(world: World, event: ActionEvent, target: Exclude<Target, string>): number[] {
  const found = candidatesFor(world, event, target);
  if (!world.isPredicted) return found;
  if ("team" in target) {
    // A browser has all of its own player's characters. Of another's, it cannot tell out of range from dead.
    const isKnown = (player: Player): boolean =>
      world.slots.some((slot) => slot.player === player) || found.some((one) => world.owner[one] === player.seat);
    return playersOn(world, target.team).every(isKnown) ? found : waitForServer();
  }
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
