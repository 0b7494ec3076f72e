import { NONE } from "../../ecs/entity-store.ts";
import type { Rule, Side } from "../../format/rules.ts";
import type { Condition } from "../../schema/conditions.ts";
import type { Action } from "../../schema/fields.ts";
import type { Evaluator } from "../expressions/parameters.ts";
import { MAX_CHAIN_DEPTH, MAX_CHAINED_RULES, reportLimit } from "../world/limits.ts";
import type { Player } from "../world/player.ts";
import { ignoreUnpredictable, waitForServer } from "../world/prediction.ts";
import type { ActionEvent, ActionHandler } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";
import { allHold } from "./measures.ts";

/** Units of work for an action, and the pairs that version 2 counted for one. */
const ACTION_WORK = 40;
const ACTION_PAIRS = 20;
/** Units of work to see whether a rule applies. */
const RULE_WORK = 15;
/** The actions that leave every box where it is, so that `dynamicIndex` stays good. Any other may be left out. */
const MOVES_NOTHING = new Set([
  ...["after", "animate", "particles", "say", "shake", "signal", "sound"],
  ...["change_counter", "set_counter", "change_score", "set_score", "change_health", "destroy"],
  ...["jump_self", "launch", "set_velocity", "turn", "branch", "choose"],
]);

// One event for each level of nesting. Ticks never interleave, so all worlds share them.
const events: ActionEvent[] = [];
let nesting = 0;

/** The rule of an object that appears with no health. */
export const DIE: Rule = { if: [], actions: [{ action: "destroy", target: "self" }] };

/** An event that is good until the next call. */
export function eventFor(world: World, self: number, other = NONE, player?: Player): ActionEvent {
  events[nesting] ??= { self, other, side: undefined, player };
  const event = events[nesting];
  event.self = self;
  event.other = other;
  event.side = undefined;
  event.player = player ?? playerOf(world, self) ?? playerOf(world, other);
  return event;
}

/** What an action does to one of the pair is the other's doing. */
export const causeFor = (victim: number, { self, other }: ActionEvent): number => (victim === self ? other : self);

export const holdsFor = (world: World, conditions: readonly Condition[], self: number): boolean =>
  conditions.length === 0 || areKnownToHold(world, conditions, eventFor(world, self));

function areKnownToHold(world: World, conditions: readonly Condition[], event: ActionEvent): boolean {
  world.work.spend(RULE_WORK * (1 + conditions.length));
  try {
    return allHold(world, conditions, event);
  } catch (error) {
    ignoreUnpredictable(error);
    return false;
  }
}

/** Runs a rule now, if its conditions hold. Returns whether they did. */
export function runRule(world: World, rule: Rule, self: number, other: number, side?: Side): boolean {
  const event = eventFor(world, self, other);
  event.side = side;
  if (!areKnownToHold(world, rule.if, event)) return false;
  runActions(world, rule.actions, event, rule);
  return true;
}

/** `source` is the rule, or the component's settings, that a message about a limit should name. */
export function runActions(world: World, actions: readonly Action[], event: ActionEvent, source?: object): void {
  const { running } = world;
  const { source: outerSource, self: outerSelf, other: outerOther } = running;
  running.source = source ?? outerSource;
  running.self = event.self;
  running.other = event.other;
  nesting++;
  try {
    // A weapon that uses itself again nests rather than queues.
    if (source && outerSource && !countChained(world)) return;
    for (let i = 0; i < actions.length; i++) runAction(world, actions[i], event);
  } catch (error) {
    ignoreUnpredictable(error);
  } finally {
    nesting--;
    running.source = outerSource;
    running.self = outerSelf;
    running.other = outerOther;
  }
}

function runAction(world: World, action: Action, event: ActionEvent): void {
  const handlers = world.actionHandlers.get(action.action) as ActionHandler[] | undefined;
  // It is a plugin's.
  if (!handlers && world.isPredicted) waitForServer();
  if (!handlers) throw new Error(`no system carries out the action ${JSON.stringify(action.action)}`);
  world.work.spendPairs(ACTION_PAIRS, ACTION_WORK);
  const evaluator = world.evaluators.size > 0 ? (world.evaluators.get(action) as Evaluator | undefined) : undefined;
  const parameters = evaluator ? evaluator(world, event, nesting) : action;
  const mayMove =
    !MOVES_NOTHING.has(action.action) || handlers.length > 1 || world.pluginActions.includes(action.action);
  const wasStill = mayMove && world.dynamicIndex.restart(false);
  for (let i = 0; i < handlers.length; i++) handlers[i](event, parameters);
  if (wasStill) world.dynamicIndex.restart(true);
}

/** Counts one more thing that the running rule sets off, and returns whether it may still run in this tick. */
function countChained(world: World): boolean {
  const depth = Math.max(world.running.depth, nesting - 2);
  if (depth >= MAX_CHAIN_DEPTH) reportLimit(world, `it set itself off ${MAX_CHAIN_DEPTH} times in a row`);
  else if (depth > 0 && ++world.chainedRuleCount > MAX_CHAINED_RULES) {
    reportLimit(world, `rules set each other off ${MAX_CHAINED_RULES} times in one tick`);
  } else return true;
  return false;
}

/**
 * Rules that other rules set off wait for the lifecycle phase, where a chain can be counted and cut.
 * Returns false at a limit.
 */
export function queueRule(world: World, rule: Rule, self: number, other: number): boolean {
  const isAllowed = countChained(world);
  world.work.spend(RULE_WORK);
  if (isAllowed) world.queuedRules.push({ rule, self, other, depth: world.running.depth + 1 });
  return isAllowed;
}

export function runQueuedRules(world: World): void {
  const { queuedRules, running } = world;
  for (let i = 0; i < queuedRules.length; i++) {
    const { rule, self, other, depth } = queuedRules.items[i];
    running.depth = depth;
    runRule(world, rule, self, other);
  }
  running.depth = queuedRules.length = world.chainedRuleCount = 0;
}
