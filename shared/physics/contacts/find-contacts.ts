import { areRelated, walls } from "../../ecs/archetype.ts";
import { opposite } from "../../ecs/box.ts";
import { archetypeOf, isAlive, sweptBoxOf } from "../../ecs/entities.ts";
import { ALIVE, COLLIDABLE, HAS_STATIC_RULES, SHAPED, STATIC, TILE } from "../../ecs/flags.ts";
import type { Contact } from "../contact-list.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { queryStatics } from "../queries.ts";
import { SweepHit, sweep } from "../sweep.ts";

const ACTIVE = ALIVE | COLLIDABLE;
/** Units of work to sweep two boxes. */
const PAIR_WORK = 8;
const hit = new SweepHit();

/** Overlaps between dynamic entities to allow, beyond a few for each: enough for 128 players on one spot. */
const OVERLAP_ALLOWANCE = 8192;
let maxContacts = 0;

/**
 * Adds every overlap that a rule could care about to the contacts that movement has recorded. Returns false if it had
 * to leave some out, since the pairs in a pile of entities grow with the square of its size.
 */
export function findContacts(world: PhysicsWorld): boolean {
  const { dynamics, flags } = world;
  for (let i = 0; i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    if ((flags[entity] & (ACTIVE | HAS_STATIC_RULES)) === (ACTIVE | HAS_STATIC_RULES))
      findStaticContacts(world, entity);
  }
  maxContacts = world.contacts.length + OVERLAP_ALLOWANCE + 4 * dynamics.length;
  const isComplete = world.broadphase.forEachPair(world, testDynamicPair, world.corrections.metersAllWork);

  findStaticPairContacts(world);
  world.contacts.sortByTime();
  return isComplete;
}

export function findStaticPairContacts(world: PhysicsWorld): void {
  const { staticPairs: pairs } = world.level;
  world.work.spend(pairs.length);
  for (let i = 0; i < pairs.length; i += 2) {
    if (isActiveStatic(world, pairs[i]) && isActiveStatic(world, pairs[i + 1])) testPair(world, pairs[i], pairs[i + 1]);
  }
}

function findStaticContacts(world: PhysicsWorld, entity: number): void {
  const { nearby } = world;
  const first = nearby.length;
  queryStatics(world, sweptBoxOf(world, entity, world.area), nearby);
  for (let i = first; i < nearby.length; i++) {
    if (isActiveStatic(world, nearby.items[i])) testPair(world, entity, nearby.items[i]);
  }
  nearby.length = first;
}

function testDynamicPair(world: PhysicsWorld, a: number, b: number): boolean {
  testPair(world, a, b);
  return world.contacts.length <= maxContacts;
}

/** A body that is not simulated in this tick keeps its contacts with solids. */
export function keepPressing(world: PhysicsWorld, entity: number): void {
  for (let contact = world.previousContacts.firstOf(entity); contact; contact = contact.nextOf(entity)) {
    if (contact.pressing && isAlive(world, contact.otherThan(entity)))
      world.contacts.add(contact.a, contact.b, contact.sides, true);
  }
}

const isActiveStatic = (world: PhysicsWorld, staticEntity: number): boolean =>
  (world.flags[staticEntity] & (ACTIVE | STATIC)) === (ACTIVE | STATIC);

function testPair(world: PhysicsWorld, a: number, b: number): void {
  world.work.spend(PAIR_WORK);
  if (!sweep(world, a, b, hit)) return;
  const archetypeA = world.level.classExamples[world.archetype[a]];
  const archetypeB = world.level.classExamples[world.archetype[b]];
  if (!areRelated(archetypeA, archetypeB) || world.contacts.between(a, b)) return;

  const previous = world.previousContacts.between(a, b);
  if (hit.stillOverlap) {
    // An overlap keeps the side on which it began.
    if (previous) {
      addOverlap(world, a, b, previous.sidesOf(a));
      return;
    }
  } else if (previous || walls(archetypeA, archetypeB) || walls(archetypeB, archetypeA)) {
    // They are separating, or a body went round a solid's corner and only the straight sweep crosses it.
    return;
  }
  const side = sideAcrossSeam(world, a, b) || opposite(sideAcrossSeam(world, b, a)) || hit.side;
  const contact = addOverlap(world, a, b, side);
  if (hit.fast) contact.time = hit.time;
}

/** Call straight after the sweep. */
function addOverlap({ contacts, flags, pair }: PhysicsWorld, a: number, b: number, side: number): Contact {
  const contact = contacts.add(a, b, side, false);
  if ((flags[a] | flags[b]) & SHAPED) contact.setNormal(a, pair.normalX, pair.normalY);
  return contact;
}

/** An overlap with a tile goes on from one with its neighbour, and so has the same side. 0 if there is none. */
function sideAcrossSeam(world: PhysicsWorld, entity: number, tile: number): number {
  if (!(world.flags[tile] & TILE)) return 0;
  for (let contact = world.previousContacts.firstOf(entity); contact; contact = contact.nextOf(entity)) {
    world.work.spend(4);
    if (!contact.pressing && continuesSurface(world, contact.otherThan(entity), tile)) return contact.sidesOf(entity);
  }
  return 0;
}

/** Whether something is another living tile of the same preset, so that the two make one surface. */
export const continuesSurface = (world: PhysicsWorld, other: number, tile: number): boolean =>
  other !== tile &&
  (world.flags[other] & (ALIVE | TILE)) === (ALIVE | TILE) &&
  archetypeOf(world, other).preset.name === archetypeOf(world, tile).preset.name;
