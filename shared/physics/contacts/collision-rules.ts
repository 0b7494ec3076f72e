import { rulesBetween } from "../../ecs/archetype.ts";
import { archetypeOf, isAlive } from "../../ecs/entities.ts";
import { TILE } from "../../ecs/flags.ts";
import type { CollisionRule } from "../../format/rules.ts";
import type { ContactList } from "../contact-list.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { continuesSurface } from "./find-contacts.ts";

/** `sides` are the owner's that touch, or for an exit that touched. */
export type RuleRunner = (rule: CollisionRule, self: number, other: number, sides: number) => void;

/** Finds the rules that this tick's contacts set off, and hands them to `run` in a fixed order. */
export function matchCollisionRules(world: PhysicsWorld, run: RuleRunner): void {
  const { contacts, previousContacts } = world;

  // Exits come first, so that stepping from one pressure plate to the next leaves the door open.
  for (let i = 0; i < previousContacts.length; i++) previousContacts.items[i].handled = false;
  for (let i = 0; i < previousContacts.length; i++) {
    const contact = previousContacts.items[i];
    const { a, b } = contact;
    const aIsAlive = isAlive(world, a);
    const bIsAlive = isAlive(world, b);
    const now = aIsAlive && bIsAlive ? contacts.between(a, b) : undefined;
    if (now?.sidesOf(a) === contact.sides) continue;
    if (aIsAlive) matchExits(world, a, b, contact.sides, now?.sidesOf(a) ?? 0, run);
    if (bIsAlive) matchExits(world, b, a, contact.sidesOf(b), now?.sidesOf(b) ?? 0, run);
    contact.handled = true;
  }

  for (let i = 0; i < contacts.length; i++) {
    const contact = contacts.items[i];
    if (contact.handled) continue;
    const { a, b } = contact;
    const before = previousContacts.between(a, b);
    if (!isAlive(world, a) || !isAlive(world, b)) {
      // Only a touch that was entered, and has not been exited above, is left for the survivor to exit.
      if (!before || before.handled) contact.sides = 0;
      continue;
    }
    matchTouches(world, a, b, contact.sides, before?.sidesOf(a) ?? 0, run);
    matchTouches(world, b, a, contact.sidesOf(b), before?.sidesOf(b) ?? 0, run);
    contact.handled = true;
  }
}

function matchTouches(
  world: PhysicsWorld,
  self: number,
  other: number,
  now: number,
  before: number,
  run: RuleRunner,
): void {
  if (now === before && !world.level.hasStayRule[world.archetype[self]]) return;
  const rules = rulesBetween(archetypeOf(world, self), archetypeOf(world, other));
  world.work.spend(2 * rules.length);
  for (let i = 0; i < rules.length; i++) {
    const { rule, sides } = rules[i];
    if (!(sides & now) || rule.when === "exit" || (rule.when === "enter" && sides & before)) continue;
    if (hasSeam(world, world.contacts, self, other, sides, true)) continue;
    if (rule.when === "enter" && hasSeam(world, world.previousContacts, self, other, sides, false)) continue;
    run(rule, self, other, sides & now);
  }
}

function matchExits(
  world: PhysicsWorld,
  self: number,
  other: number,
  before: number,
  now: number,
  run: RuleRunner,
): void {
  const rules = rulesBetween(archetypeOf(world, self), archetypeOf(world, other));
  world.work.spend(2 * rules.length);
  for (let i = 0; i < rules.length; i++) {
    const { rule, sides } = rules[i];
    if (rule.when !== "exit" || !(sides & before) || sides & now) continue;
    if (hasSeam(world, world.contacts, self, other, sides, false)) continue;
    if (hasSeam(world, world.previousContacts, self, other, sides, true)) continue;
    run(rule, self, other, sides & before);
  }
}

/** Whether `tile` only continues a surface: `self` touches, on those sides, another living tile of its preset. */
function hasSeam(
  world: PhysicsWorld,
  list: ContactList,
  self: number,
  tile: number,
  sides: number,
  handled: boolean,
): boolean {
  const { flags } = world;
  if (!(flags[tile] & TILE) || flags[self] & TILE) return false;
  for (let contact = list.firstOf(self); contact; contact = contact.nextOf(self)) {
    world.work.spend(3);
    const counts = (contact.handled || !handled) && contact.sidesOf(self) & sides;
    if (counts && continuesSurface(world, contact.otherThan(self), tile)) return true;
  }
  return false;
}
