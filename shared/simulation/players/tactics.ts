import { Body } from "../../components/body.ts";
import type { Component } from "../../components/define.ts";
import { PlayerControl } from "../../components/player.ts";
import type { Rival, Tactic } from "../../components/rival.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { isVehicle } from "../../physics/controllers/vehicle.ts";
import type { Pathfinder } from "../../physics/pathfinding/pathfinder.ts";
import { DT } from "../../time.ts";
import { evaluate } from "../expressions/evaluate.ts";
import { allHold } from "../rules/measures.ts";
import { distanceBetween } from "../rules/narrowing.ts";
import { eventFor } from "../rules/rules.ts";
import { targetsOf } from "../rules/targets.ts";
import { bitOf } from "../world/input.ts";
import type { World } from "../world/world.ts";

type RivalPart = Component<typeof Rival>;

/** The tangent of 22.5°, which is halfway between two of the eight directions. */
const HALF_DIAGONAL = Math.SQRT2 - 1;
/** The tangent of the angle within which a vehicle counts as on course. */
const ON_COURSE = 0.1;
/** Of a tactic's targets, so many of the nearest are tried for a way. Each try may search the whole level. */
const MAX_TRIES = 12;
/** Units of work to put one of them in order. */
const SORT_WORK = 50;

/** The first tactic that applies, if any. Its destination is kept until the next choice. */
export function chooseTactic(world: World, rival: RivalPart, pathfinder: Pathfinder): Tactic | undefined {
  const { entity: self, settings, state } = rival;
  const { x, y, width, height } = world;
  const applies = (tactic: Tactic, other: number): boolean => {
    const event = eventFor(world, self, other);
    if (!allHold(world, tactic.if, event)) return false;
    const anchor = other === NONE ? self : other;
    const read = (value: number | string): number =>
      typeof value === "string" ? evaluate(world, value, event) : value;
    state.toX = read(tactic.x ?? x[anchor] + (width[anchor] - width[self]) / 2);
    state.toY = read(tactic.y ?? y[anchor] + (height[anchor] - height[self]) / 2);
    return true;
  };
  const { route } = pathfinder;
  const mayHaveWay = (): boolean =>
    !settings.pathfind || findsRoute(rival, pathfinder) || route.isThere || route.isUnknown;
  const chosen = settings.tactics.find((tactic) => {
    for (const other of candidatesFor(world, self, tactic)) {
      if (!applies(tactic, other)) return false;
      if (mayHaveWay()) return true;
    }
    return false;
  });
  state.hasTactic = Number(chosen !== undefined);
  return chosen;
}

/** What may be `other`, from the nearest on. */
function candidatesFor(world: World, self: number, { target }: Tactic): number[] {
  if (!target) return [NONE];
  const targets = targetsOf(world, eventFor(world, self), target);
  world.work.spend(SORT_WORK * targets.length);
  return targets
    .filter((entity) => entity !== self)
    .map((entity) => ({ entity, distance: distanceBetween(world, self, entity) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_TRIES)
    .map(({ entity }) => entity);
}

const findsRoute = ({ entity, state }: RivalPart, pathfinder: Pathfinder): boolean =>
  pathfinder.findPlace(entity, { x: state.toX, y: state.toY });

/** The directions to hold in this tick, to go for the destination. */
export function directionsFor(world: World, rival: RivalPart, pathfinder: Pathfinder): number {
  const { entity, settings, state } = rival;
  const character = componentOf(world, entity, PlayerControl);
  if (!character) return 0;
  const rail = componentOf(world, entity, Body)?.settings.axis;
  const route = settings.pathfind && findsRoute(rival, pathfinder) ? pathfinder.route : undefined;
  const dx = rail === "y" ? 0 : (route?.dx ?? state.toX - world.x[entity]);
  const dy = rail === "x" ? 0 : (route?.dy ?? state.toY - world.y[entity]);
  // Any nearer, and a step would take it past.
  const step = character.settings.walkSpeed * DT;
  if (Math.abs(dx) <= step && Math.abs(dy) <= step) return 0;
  if (isVehicle(character)) {
    const { aimX, aimY } = character.state;
    const ahead = dx * aimX + dy * aimY;
    const leftward = dy * aimX - dx * aimY;
    const turn = Math.abs(leftward) > ahead * ON_COURSE ? bitOf(world, leftward < 0 ? "right" : "left") : 0;
    // At full throttle it would circle a point inside its turn for ever.
    return turn | (ahead > Math.abs(leftward) ? bitOf(world, "up") : 0);
  }
  // On a route it lines up with each node, or it would catch on corners.
  const share = character.settings.topDown && !route ? HALF_DIAGONAL : 0;
  const across = Math.abs(dx) > Math.max(step, Math.abs(dy) * share) ? bitOf(world, dx < 0 ? "left" : "right") : 0;
  const upward = Math.abs(dy) > Math.max(step, Math.abs(dx) * share) ? bitOf(world, dy < 0 ? "down" : "up") : 0;
  return across | upward;
}
