import { Health } from "../../components/health.ts";
import { isAny } from "../../ecs/archetype.ts";
import { isAlive, kindOf, partOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, FIXED } from "../../ecs/flags.ts";
import { sideOf } from "../lifecycle/spawn.ts";
import { fixturesTagged } from "../rules/targets.ts";
import type { World } from "../world/world.ts";

interface Sight {
  range: number;
  targets?: string[];
}

type Filter = (world: World, seeker: number, other: number, sight: Sight) => boolean;

/** An object itself, what spawned it, and anything else of the same player. */
export const isKin = (world: World, attacker: number, other: number): boolean =>
  attacker === other ||
  (world.owner[attacker] !== NONE && world.owner[attacker] === world.owner[other]) ||
  world.lineages.get(attacker)?.parentSerial === world.serial[other];

export function areFriends(world: World, attacker: number, other: number): boolean {
  const side = sideOf(world, attacker);
  return side !== undefined && side === sideOf(world, other);
}

const isFoe: Filter = (world, seeker, other, { targets }) => {
  const qualifies = targets
    ? isAny(kindOf(world, other), targets)
    : world.flags[other] & CHARACTER || (partOf(world, other, Health) && sideOf(world, seeker) !== undefined);
  return Boolean(qualifies) && !isKin(world, seeker, other) && !areFriends(world, seeker, other);
};

const isQuarry: Filter = (world, seeker, other, sight) =>
  sight.targets
    ? other !== seeker && isAny(kindOf(world, other), sight.targets)
    : (world.flags[other] & CHARACTER) !== 0 && isFoe(world, seeker, other, sight);

/** What to shoot at: a foe with one of the tags, or with no tags one that moves; for an object on no team, a character. */
export const nearestFoe = (world: World, seeker: number, sight: Sight): number => nearest(world, seeker, sight, isFoe);

/** What to follow: anything with one of the tags, friend or not, or with no tags a foe's character. */
export const nearestQuarry = (world: World, seeker: number, sight: Sight): number =>
  nearest(world, seeker, sight, isQuarry);

/** Scratch: the best so far, and the square of its distance. */
const best = { entity: NONE, distance: Number.NaN };

function nearest(world: World, seeker: number, sight: Sight, accepts: Filter): number {
  const { movers } = world;
  best.entity = NONE;
  best.distance = sight.range * sight.range;
  for (let i = 0; i < movers.length; i++) consider(world, seeker, movers.items[i], sight, accepts);
  for (let i = 0; sight.targets && i < sight.targets.length; i++) {
    for (const fixture of fixturesTagged(world, sight.targets[i])) {
      if (world.flags[fixture] & FIXED) consider(world, seeker, fixture, sight, accepts);
    }
  }
  return best.entity;
}

function consider(world: World, seeker: number, other: number, sight: Sight, accepts: Filter): void {
  const { x, y, width, height } = world;
  const dx = x[other] + width[other] / 2 - x[seeker] - width[seeker] / 2;
  const dy = y[other] + height[other] / 2 - y[seeker] - height[seeker] / 2;
  if (dx * dx + dy * dy > best.distance || !isAlive(world, other) || !accepts(world, seeker, other, sight)) return;
  best.entity = other;
  best.distance = dx * dx + dy * dy;
}
