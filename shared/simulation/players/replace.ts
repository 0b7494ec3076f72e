import { Health } from "../../components/health.ts";
import { PlayerControl } from "../../components/player.ts";
import { type Archetype, rulesBetween } from "../../ecs/archetype.ts";
import type { StoredComponent } from "../../ecs/component-table.ts";
import { archetypeOf, componentOf } from "../../ecs/entities.ts";
import { BODY, REMOTE, TILE } from "../../ecs/flags.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import { inheritAttachments } from "../lifecycle/attachments.ts";
import { remove } from "../lifecycle/death.ts";
import { modifierOf, setObjectModifiers } from "../lifecycle/object-modifiers.ts";
import { setSpawnParent, spawn, startOf } from "../lifecycle/spawn.ts";
import { withModifiers } from "../world/modifiers.ts";
import { waitForServer } from "../world/prediction.ts";
import { inheritReferences } from "../world/references.ts";
import type { ActionEvent } from "../world/system.ts";
import { slotOf, type World } from "../world/world.ts";
import { grantAirJumps } from "./air-jumps.ts";
import { passHeldKeys } from "./character-slots.ts";

/** Units of work to hand everything over to the new object. */
const REPLACE_WORK = 400;

/**
 * Swaps a living object for one of another archetype, which takes over its place in the game. Returns the new one.
 * `keep` is given for a `replace` with that field, and holds the two objects of its event.
 */
export function replace(world: World, old: number, archetype: Archetype, keep?: ActionEvent): number {
  if (world.flags[old] & REMOTE) waitForServer();
  world.work.spend(REPLACE_WORK + world.slots.length + world.players.length);
  // A size that the level gave, to a tile or a tall door, belongs to the place and stays.
  const plain = archetypeNamed(world.level, archetypeOf(world, old).preset.name).preset;
  const isTile = (world.flags[old] & TILE) !== 0;
  const unmodified = world.objectModifiers.get(old) ?? { width: world.width[old], height: world.height[old] };
  const sizeOf = (side: "width" | "height"): number =>
    isTile || unmodified[side] !== plain[side] ? unmodified[side] : archetype.preset[side];
  const size = { width: sizeOf("width"), height: sizeOf("height") };
  const width = keep && modifierOf(world, old, "width") ? world.width[old] : size.width;
  const height = keep && modifierOf(world, old, "height") ? world.height[old] : size.height;
  const staysBody = (world.flags[old] & archetype.flags & BODY) !== 0;
  const velocity = staysBody ? { x: world.vx[old], y: world.vy[old] } : archetype.preset.velocity;
  const x = world.x[old] + (world.width[old] - width) / 2;

  remove(world, old);
  const spawnDef = { archetype, x, y: world.y[old], width, height, velocity, origin: world.origin[old], isTile };
  const heir = spawn(world, spawnDef, world.owner[old]);
  if (staysBody) {
    world.facing[heir] = world.facing[old];
    world.ground[heir] = world.ground[old];
  }
  const spawnParent = world.spawnParents.get(old);
  if (spawnParent) setSpawnParent(world, heir, spawnParent);
  const counters = world.objectCounters.get(old);
  if (counters) world.objectCounters.set(heir, counters);
  if (world.recordsStarts) world.starts.set(heir, startOf(world, old));
  if (keep) keepState(world, old, heir, size);
  inheritReferences(world, old, heir);
  inheritContacts(world, old, heir, keep);
  inheritSlot(world, old, heir, keep !== undefined);
  inheritAttachments(world, old, heir);
  return heir;
}

/** Health, modifiers and waiting actions pass to the heir, whose size without modifiers is `size`. */
function keepState(world: World, old: number, heir: number, size: { width: number; height: number }): void {
  const idOf = ({ settings }: StoredComponent): unknown => (settings as { id?: string }).id;
  for (const component of world.components[heir]) {
    const before = world.components[old].find((one) => one.type === component.type && idOf(one) === idOf(component));
    if (!before?.modifiers.length) continue;
    component.modifiers = before.modifiers;
    component.settings = withModifiers(component.settings, before.modifiers);
    world.modified.push(component);
  }
  const [before, after] = [old, heir].map((entity) => componentOf(world, entity, Health));
  if (before && after) {
    after.state.health = Math.min(before.state.health, after.settings.maxHealth ?? Number.POSITIVE_INFINITY);
    after.state.safeUntil = before.state.safeUntil;
  }
  const delays = world.delays.get(old);
  if (delays) world.delays.set(heir, delays);
  const modifiers = world.objectModifiers.get(old)?.modifiers;
  if (!modifiers) return;
  world.objectModifiers.set(heir, { ...size, modifiers });
  setObjectModifiers(world, heir, modifiers);
}

/** What stood on a switch still stands on it once it is replaced by its pressed form: it has not left or entered. */
function inheritContacts(world: World, old: number, heir: number, keep: ActionEvent | undefined): void {
  for (let contact = world.contacts.firstOf(old); contact; contact = contact.nextOf(old)) {
    const other = contact.otherThan(old);
    const isBeingHandled = other === keep?.self || other === keep?.other;
    if (!contact.handled && !isBeingHandled && !world.previousContacts.between(old, other)) continue;
    world.contacts.add(heir, other, contact.sidesOf(old), contact.pressing).handled = true;
    if (rulesBetween(archetypeOf(world, other), archetypeOf(world, heir)).length > 0) contact.sides = 0;
  }
}

function inheritSlot(world: World, old: number, heir: number, lasts: boolean): void {
  const slot = slotOf(world, old);
  if (!slot) return;
  slot.entity = heir;
  if (lasts) slot.archetype = archetypeOf(world, heir);
  if (slot.player?.slot === slot) passHeldKeys(world, slot, slot.player.held);
  const [before, after] = [old, heir].map((entity) => componentOf(world, entity, PlayerControl));
  if (!before || !after) return;
  Object.assign(after.state, before.state);
  grantAirJumps(world, after.state, before.settings, after.settings);
}
