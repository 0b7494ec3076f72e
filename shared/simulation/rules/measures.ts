import { Health } from "../../components/health.ts";
import { componentOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { Condition, Measure } from "../../schema/conditions.ts";
import type { Target } from "../../schema/fields.ts";
import { TICK_RATE } from "../../time.ts";
import { isTrue } from "../expressions/evaluate.ts";
import { addAmounts, exactAmount } from "../world/amounts.ts";
import { type CounterSlot, countIn, declarationOf, findCounter, ownCount, teamKey } from "../world/counters.ts";
import { countTagged } from "../world/lookups.ts";
import type { Player } from "../world/player.ts";
import { random } from "../world/random.ts";
import type { ActionEvent } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";
import { isNarrowed } from "./narrowing.ts";
import { allTargetsOf, playersOf, targetsOf } from "./targets.ts";

/** Units of work to find where an object's counter is kept, and to use it. */
const SLOT_WORK = 40;

export function allHold(world: World, conditions: readonly Condition[], event: ActionEvent): boolean {
  for (let i = 0; i < conditions.length; i++) if (!holds(world, conditions[i], event)) return false;
  return true;
}

export function holds(world: World, condition: Condition, event: ActionEvent): boolean {
  if (typeof condition === "string") return isTrue(world, condition, event);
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
      if (what.of === undefined)
        return ownCount(world, what.name ?? "", declarationOf(world.level, what.name ?? ""), event.self, event.player);
      return totalCount(world, event, what.of, what.name ?? "");
    case "score":
    case "lives":
      if (what.of !== undefined) return total(world, playersOf(world, event, what.of), what.measure);
      return event.player ? event.player[what.measure] : total(world, world.players, what.measure);
  }
}

/** The values of a counter that a target names, each once. */
export function counterSlots(
  world: World,
  event: ActionEvent,
  name: string,
  of: Target,
  forWriting: boolean,
): CounterSlot[] {
  const counter = declarationOf(world.level, name);
  const slotOf = (entity: number, player?: Player): CounterSlot => ({
    ...findCounter(world, name, counter, entity, player, forWriting),
  });
  if (counter?.per === "level") return [slotOf(NONE)];
  if (counter?.per === "team" && typeof of === "object" && "team" in of && !isNarrowed(of)) {
    return [{ counts: world.counters, key: teamKey(counter, name, of.team) }];
  }
  const entities = forWriting ? targetsOf(world, event, of) : allTargetsOf(world, event, of);
  world.work.spend(SLOT_WORK * entities.length);
  if (counter?.per === "object") return entities.map((entity) => slotOf(entity));
  const slots = [
    ...playersOf(world, event, of, entities).map((player) => slotOf(NONE, player)),
    ...entities.filter((entity) => !playerOf(world, entity)).map((entity) => slotOf(entity)),
  ];
  return counter?.per === "team" ? [...new Map(slots.map((slot) => [slot.key, slot])).values()] : slots;
}

const healthOf = (world: World, entity: number): number =>
  entity !== NONE && isAlive(world, entity) ? (componentOf(world, entity, Health)?.state.health ?? 0) : 0;

const totalHealth = (world: World, event: ActionEvent, of: Target): number =>
  allTargetsOf(world, event, of).reduce((sum, entity) => addAmounts(world, sum, healthOf(world, entity)), 0);

function totalCount(world: World, event: ActionEvent, of: Target, name: string): number {
  const counter = declarationOf(world.level, name);
  // The usual case, which a rule may ask in every tick.
  if (typeof of === "string" && event[of] !== NONE && counter?.per !== "team")
    return countIn(findCounter(world, name, counter, event[of]), counter);
  let sum = 0;
  for (const slot of counterSlots(world, event, name, of, false)) sum += countIn(slot, counter);
  return exactAmount(world, sum);
}

const total = (world: World, players: readonly Player[], field: "score" | "lives"): number =>
  players.reduce((sum, player) => addAmounts(world, sum, player[field]), 0);
