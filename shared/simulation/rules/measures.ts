import { Health } from "../../components/health.ts";
import { componentOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { Condition, Measure } from "../../schema/conditions.ts";
import type { Target } from "../../schema/fields.ts";
import { TICK_RATE } from "../../time.ts";
import type { Player } from "../world/player.ts";
import { random } from "../world/random.ts";
import type { ActionEvent } from "../world/system.ts";
import { noteStateChange, playerOf, type World } from "../world/world.ts";
import { allTargetsOf, countTagged, playersOf, targetsOf } from "./targets.ts";

export function allHold(world: World, conditions: readonly Condition[], event: ActionEvent): boolean {
  for (let i = 0; i < conditions.length; i++) if (!holds(world, conditions[i], event)) return false;
  return true;
}

export function holds(world: World, condition: Condition, event: ActionEvent): boolean {
  const { equals, atLeast, atMost, above, below } = condition;
  const value = measure(world, condition, event);
  return (
    (equals === undefined || value === equals) &&
    (atLeast === undefined || value >= atLeast) &&
    (atMost === undefined || value <= atMost) &&
    (above === undefined || value > above) &&
    (below === undefined || value < below)
  );
}

/** Of several objects, the values add up; of none, they are 0. */
export function measure(world: World, what: Measure, event: ActionEvent): number {
  switch (what.measure) {
    case "time":
      return world.tick / TICK_RATE;
    case "timeLeft":
      return Math.max(0, (world.level.data.config.timeLimit ?? Number.POSITIVE_INFINITY) - world.tick / TICK_RATE);
    case "count":
      return countTagged(world, what.tag ?? "");
    case "players":
      return world.players.length;
    case "random":
      return random(world);
    case "health":
      return what.of === undefined ? healthOf(world, event.self) : totalHealth(world, event, what.of);
    case "counter":
      if (what.of === undefined) return world.counters.get(what.name ?? "") ?? 0;
      return totalCount(world, event, what.of, what.name ?? "");
    case "score":
    case "lives":
      if (what.of !== undefined) return total(playersOf(world, event, what.of), what.measure);
      return event.player ? event.player[what.measure] : total(world.players, what.measure);
  }
}

/** The level's counters, or those of each target's player, or with no player its own, for writing. */
export function countersOf(world: World, event: ActionEvent, of: Target | undefined): Map<string, number>[] {
  if (of === undefined) return [world.counters];
  const unowned = targetsOf(world, event, of).filter((entity) => !playerOf(world, entity));
  for (const entity of unowned) {
    noteStateChange(world, entity);
    if (!world.objectCounters.has(entity)) world.objectCounters.set(entity, new Map());
  }
  return [
    ...playersOf(world, event, of).map(({ counters }) => counters),
    ...unowned.flatMap((entity) => world.objectCounters.get(entity) ?? []),
  ];
}

const healthOf = (world: World, entity: number): number =>
  entity !== NONE && isAlive(world, entity) ? (componentOf(world, entity, Health)?.state.health ?? 0) : 0;

const totalHealth = (world: World, event: ActionEvent, of: Target): number =>
  allTargetsOf(world, event, of).reduce((sum, entity) => sum + healthOf(world, entity), 0);

function totalCount(world: World, event: ActionEvent, of: Target, name: string): number {
  const unowned = allTargetsOf(world, event, of).filter((entity) => !playerOf(world, entity));
  const counters = [
    ...playersOf(world, event, of).map((player) => player.counters),
    ...unowned.map((entity) => world.objectCounters.get(entity)),
  ];
  return counters.reduce((sum, counter) => sum + (counter?.get(name) ?? 0), 0);
}

const total = (players: readonly Player[], field: "score" | "lives"): number =>
  players.reduce((sum, player) => sum + player[field], 0);
