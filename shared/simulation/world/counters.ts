// Where a counter is kept. One that has not been written is not stored, and reads as its `start`.

import { NONE } from "../../ecs/entity-store.ts";
import { REMOTE } from "../../ecs/flags.ts";
import type { Counter } from "../../format/config.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { exactAmount } from "./amounts.ts";
import { TEAM_INFIX } from "./kept-counters.ts";
import type { Player } from "./player.ts";
import { waitForServer } from "./prediction.ts";
import { teamOf } from "./teams.ts";
import { noteStateChange, playerOf, type World } from "./world.ts";

/** One value of a counter: the level's, or one team's, player's or object's. */
export interface CounterSlot {
  counts: Map<string, number> | undefined;
  key: string;
}

export function declarationOf({ data }: CompiledLevel, name: string): Counter | undefined {
  const { counters } = data.config;
  return counters && Object.hasOwn(counters, name) ? counters[name] : undefined;
}

const teamKeys = new WeakMap<Counter, Map<string, string>>();

export function teamKey(counter: Counter, name: string, team: string): string {
  if (!teamKeys.has(counter)) teamKeys.set(counter, new Map());
  const keys = teamKeys.get(counter) as Map<string, string>;
  if (!keys.has(team)) keys.set(team, name + TEAM_INFIX + team);
  return keys.get(team) as string;
}

const found: CounterSlot = { counts: undefined, key: "" };
const UNWRITTEN = new Map<string, number>();

/**
 * The counter of an object, or of a player, whose character may be dead. `counts` is missing if they can have none.
 * The result is good until the next call.
 */
export function findCounter(
  world: World,
  name: string,
  counter: Counter | undefined,
  entity: number,
  player: Player | undefined = playerOf(world, entity),
  forWriting = false,
): CounterSlot {
  const per = counter?.per ?? (player ? "player" : "object");
  found.key = name;
  if (per === "level") found.counts = world.counters;
  else if (per === "player") found.counts = player?.counters;
  else if (per === "object") found.counts = entity === NONE ? undefined : countersOfObject(world, entity, forWriting);
  else {
    const team = (entity === NONE ? undefined : teamOf(world, entity)) ?? player?.team;
    found.counts = team === undefined ? undefined : world.counters;
    if (team !== undefined) found.key = teamKey(counter as Counter, name, team);
  }
  return found;
}

function countersOfObject(world: World, entity: number, forWriting: boolean): Map<string, number> {
  if (!forWriting) {
    if (world.flags[entity] & REMOTE) waitForServer();
    return world.objectCounters.get(entity) ?? UNWRITTEN;
  }
  noteStateChange(world, entity);
  if (!world.objectCounters.has(entity)) world.objectCounters.set(entity, new Map());
  return world.objectCounters.get(entity) as Map<string, number>;
}

export const countIn = ({ counts, key }: CounterSlot, counter: Counter | undefined): number =>
  counts ? (counts.get(key) ?? counter?.start ?? 0) : 0;

/** A counter that is named with no `of`: the level's, or as it is declared the acting player's, team's or object's. */
export function ownCount(
  world: World,
  name: string,
  counter: Counter | undefined,
  self: number,
  player: Player | undefined,
): number {
  if (!counter) return world.counters.get(name) ?? 0;
  if (player || counter.per !== "player") return countIn(findCounter(world, name, counter, self, player), counter);
  let total = 0;
  for (let i = 0; i < world.players.length; i++) total += world.players[i].counters.get(name) ?? counter.start;
  return exactAmount(world, total);
}

export const withinLimits = (value: number, counter: Counter | undefined): number =>
  counter
    ? Math.min(counter.max ?? Number.POSITIVE_INFINITY, Math.max(counter.min ?? Number.NEGATIVE_INFINITY, value))
    : value;
