import { areRelated, walls } from "../../ecs/archetype.ts";
import { opposite } from "../../ecs/box.ts";
import { isAlive, kindOf, sweptBoxOf } from "../../ecs/entities.ts";
import type { Space } from "../../ecs/entity-store.ts";
import { ALIVE, COLLIDABLE, FEELS_FIXTURES, FIXED, TILE } from "../../ecs/flags.ts";
import { Meeting, meet } from "../sweep.ts";

const PRESENT = ALIVE | COLLIDABLE;
const meeting = new Meeting();

/** Overlaps between movers to allow, beyond a few for each: enough for 128 players on one spot. */
const CROWD_ALLOWANCE = 8192;
let mostContacts = 0;

/**
 * Adds every overlap that a rule could care about to the contacts that movement has noted. Returns false if it had
 * to leave some out, since pairs in a heap grow with the square of its size.
 */
export function findContacts(space: Space): boolean {
  const { movers, flags, stage } = space;
  for (let i = 0; i < movers.length; i++) {
    const entity = movers.items[i];
    if ((flags[entity] & (PRESENT | FEELS_FIXTURES)) === (PRESENT | FEELS_FIXTURES)) meetFixtures(space, entity);
  }
  mostContacts = space.contacts.length + CROWD_ALLOWANCE + 4 * movers.length;
  const isComplete = space.crowd.forEachPair(space, meetMover);

  const { fixturePairs: pairs } = stage;
  for (let i = 0; i < pairs.length; i += 2) {
    if (isStanding(space, pairs[i]) && isStanding(space, pairs[i + 1])) testPair(space, pairs[i], pairs[i + 1]);
  }
  space.contacts.sortByTime();
  return isComplete;
}

function meetFixtures(space: Space, entity: number): void {
  const { nearby } = space;
  const first = nearby.length;
  space.stage.grid.search(sweptBoxOf(space, entity, space.area), nearby);
  for (let i = first; i < nearby.length; i++) {
    if (isStanding(space, nearby.items[i])) testPair(space, entity, nearby.items[i]);
  }
  nearby.length = first;
}

function meetMover(space: Space, a: number, b: number): boolean {
  testPair(space, a, b);
  return space.contacts.length <= mostContacts;
}

/** A body that sits out a tick goes on pressing against what it pressed against. */
export function keepPressing(space: Space, entity: number): void {
  for (let contact = space.previousContacts.firstOf(entity); contact; contact = contact.nextOf(entity)) {
    if (contact.pressing && isAlive(space, contact.otherThan(entity)))
      space.contacts.add(contact.a, contact.b, contact.sides, true);
  }
}

const isStanding = (space: Space, fixture: number): boolean =>
  (space.flags[fixture] & (PRESENT | FIXED)) === (PRESENT | FIXED);

function testPair(space: Space, a: number, b: number): void {
  if (!meet(space, a, b, meeting)) return;
  const kindA = kindOf(space, a);
  const kindB = kindOf(space, b);
  if (!areRelated(kindA, kindB) || space.contacts.between(a, b)) return;

  const previous = space.previousContacts.between(a, b);
  if (meeting.stillOverlap) {
    // An overlap keeps the side on which it began.
    if (previous) {
      space.contacts.add(a, b, previous.sidesOf(a), false);
      return;
    }
  } else if (previous || walls(kindA, kindB) || walls(kindB, kindA)) {
    // They are parting; or a body went round a solid's corner, which only the straight line cuts.
    return;
  }
  const side = sideAcrossSeam(space, a, b) || opposite(sideAcrossSeam(space, b, a)) || meeting.side;
  const contact = space.contacts.add(a, b, side, false);
  if (meeting.fast) contact.time = meeting.time;
}

/** An overlap with a tile goes on from one with its neighbour, and so has the same side. 0 if there is none. */
function sideAcrossSeam(space: Space, entity: number, tile: number): number {
  if (!(space.flags[tile] & TILE)) return 0;
  for (let contact = space.previousContacts.firstOf(entity); contact; contact = contact.nextOf(entity)) {
    if (!contact.pressing && continues(space, contact.otherThan(entity), tile)) return contact.sidesOf(entity);
  }
  return 0;
}

/** Whether something is another living tile of the same preset, so that the two make one surface. */
export const continues = (space: Space, other: number, tile: number): boolean =>
  other !== tile &&
  (space.flags[other] & (ALIVE | TILE)) === (ALIVE | TILE) &&
  kindOf(space, other).preset.name === kindOf(space, tile).preset.name;
