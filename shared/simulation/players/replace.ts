import { Player } from "../../components/player.ts";
import { type Kind, rulesBetween } from "../../ecs/archetype.ts";
import { kindOf, partOf } from "../../ecs/entities.ts";
import { BODY, TILE } from "../../ecs/flags.ts";
import { kindNamed } from "../../level/compiled-level.ts";
import { remove } from "../lifecycle/death.ts";
import { adopt, spawn } from "../lifecycle/spawn.ts";
import { roleOf, type World } from "../world/world.ts";
import { passHeldKeys } from "./character-slots.ts";

/** Swaps a living object for one of another kind, which takes over its place in the game. Returns the new one. */
export function replace(world: World, old: number, kind: Kind): number {
  // A size that the level gave, to a tile or a tall door, belongs to the place and stays.
  const plain = kindNamed(world.stage, kindOf(world, old).preset.name).preset;
  const isTile = (world.flags[old] & TILE) !== 0;
  const width = isTile || world.width[old] !== plain.width ? world.width[old] : kind.preset.width;
  const height = isTile || world.height[old] !== plain.height ? world.height[old] : kind.preset.height;
  const staysBody = (world.flags[old] & kind.flags & BODY) !== 0;
  const velocity = staysBody ? { x: world.vx[old], y: world.vy[old] } : kind.preset.velocity;
  const x = world.x[old] + (world.width[old] - width) / 2;

  remove(world, old);
  const seed = { kind, x, y: world.y[old], width, height, velocity, origin: world.origin[old], isTile };
  const heir = spawn(world, seed, world.owner[old]);
  if (staysBody) {
    world.facing[heir] = world.facing[old];
    world.ground[heir] = world.ground[old];
  }
  const lineage = world.lineages.get(old);
  if (lineage) adopt(world, heir, lineage);
  const counters = world.objectCounters.get(old);
  if (counters) world.objectCounters.set(heir, counters);
  inheritContacts(world, old, heir);
  inheritRole(world, old, heir);
  return heir;
}

/** What stood on a switch still stands on it once it is replaced by its pressed form: it has not left or entered. */
function inheritContacts(world: World, old: number, heir: number): void {
  for (let contact = world.contacts.firstOf(old); contact; contact = contact.nextOf(old)) {
    const other = contact.otherThan(old);
    if (!contact.handled && !world.previousContacts.between(old, other)) continue;
    world.contacts.add(heir, other, contact.sidesOf(old), contact.pressing).handled = true;
    if (rulesBetween(kindOf(world, other), kindOf(world, heir)).length > 0) contact.sides = 0;
  }
}

function inheritRole(world: World, old: number, heir: number): void {
  const role = roleOf(world, old);
  if (!role) return;
  role.entity = heir;
  if (role.player?.role === role) passHeldKeys(world, role, role.player.held);
  Object.assign(partOf(world, heir, Player)?.state ?? {}, partOf(world, old, Player)?.state);
}
