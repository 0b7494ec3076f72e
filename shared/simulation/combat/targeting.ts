import { Health } from "../../components/health.ts";
import { isAny } from "../../ecs/archetype.ts";
import { archetypeOf, componentOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, STATIC } from "../../ecs/flags.ts";
import { staticsTagged } from "../world/lookups.ts";
import { teamOf } from "../world/teams.ts";
import type { World } from "../world/world.ts";

interface Sight {
  range: number;
  targets?: string[];
}

type Filter = (world: World, seeker: number, other: number, sight: Sight) => boolean;

/** An object itself, what spawned it, and anything else of the same player. */
export const sharesOwner = (world: World, attacker: number, other: number): boolean =>
  attacker === other ||
  (world.owner[attacker] !== NONE && world.owner[attacker] === world.owner[other]) ||
  world.spawnParents.get(attacker)?.parentSerial === world.serial[other];

export function areFriends(world: World, attacker: number, other: number): boolean {
  const team = teamOf(world, attacker);
  return team !== undefined && team === teamOf(world, other);
}

const isFoe: Filter = (world, seeker, other, { targets }) => {
  const qualifies = targets
    ? isAny(archetypeOf(world, other), targets)
    : world.flags[other] & CHARACTER || (componentOf(world, other, Health) && teamOf(world, seeker) !== undefined);
  return Boolean(qualifies) && !sharesOwner(world, seeker, other) && !areFriends(world, seeker, other);
};

const isChaseTarget: Filter = (world, seeker, other, sight) =>
  sight.targets
    ? other !== seeker && isAny(archetypeOf(world, other), sight.targets)
    : (world.flags[other] & CHARACTER) !== 0 && isFoe(world, seeker, other, sight);

/** What to shoot at: a foe with one of the tags, or with no tags one that moves; for an object on no team, a character. */
export const nearestFoe = (world: World, seeker: number, sight: Sight): number => nearest(world, seeker, sight, isFoe);

/** What to follow: anything with one of the tags, friend or not, or with no tags a foe's character. */
export const nearestChaseTarget = (world: World, seeker: number, sight: Sight): number =>
  nearest(world, seeker, sight, isChaseTarget);

/** Scratch: the best so far, and the square of its distance. */
const best = { entity: NONE, distance: Number.NaN };

function nearest(world: World, seeker: number, sight: Sight, accepts: Filter): number {
  const { dynamics } = world;
  best.entity = NONE;
  best.distance = sight.range * sight.range;
  for (let i = 0; i < dynamics.length; i++) consider(world, seeker, dynamics.items[i], sight, accepts);
  for (let i = 0; sight.targets && i < sight.targets.length; i++) {
    for (const staticEntity of staticsTagged(world, sight.targets[i])) {
      if (world.flags[staticEntity] & STATIC) consider(world, seeker, staticEntity, sight, accepts);
    }
  }
  return best.entity;
}

function consider(world: World, seeker: number, other: number, sight: Sight, accepts: Filter): void {
  const { x, y, width, height } = world;
  world.work.spendPairs(1, 2);
  const dx = x[other] + width[other] / 2 - x[seeker] - width[seeker] / 2;
  const dy = y[other] + height[other] / 2 - y[seeker] - height[seeker] / 2;
  if (dx * dx + dy * dy > best.distance || !isAlive(world, other) || !accepts(world, seeker, other, sight)) return;
  best.entity = other;
  best.distance = dx * dx + dy * dy;
}
