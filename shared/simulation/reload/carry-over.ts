import { After } from "../../actions/after.ts";
import { Chase } from "../../components/chase.ts";
import { Health } from "../../components/health.ts";
import { Path } from "../../components/path.ts";
import { Spawner } from "../../components/spawner.ts";
import { archetypeOf, componentsOf, isAlive, loadStatic } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { STATIC } from "../../ecs/flags.ts";
import { usesOf } from "../../level/action-lists.ts";
import { detach } from "../lifecycle/attachments.ts";
import { releaseDead, remove } from "../lifecycle/death.ts";
import { settleSpawns } from "../lifecycle/settle.ts";
import { countSpawned, makeDynamic, spawn, spawnDefAt } from "../lifecycle/spawn.ts";
import { passHeldKeys, takeSlot } from "../players/character-slots.ts";
import { type Fields, record } from "../state/codecs.ts";
import { deriveCaches } from "../state/derive.ts";
import { readEntity, writeEntity } from "../state/entity-state.ts";
import { LEVEL_PROGRESS, PLAYER_PROGRESS } from "../state/fields.ts";
import { type Renumbering, StateReader, StateWriter, TextTable } from "../state/serializer.ts";
import type { Player } from "../world/player.ts";
import { noteStateChange, slotOf, type World } from "../world/world.ts";
import { matchArchetypes, matchPlaced } from "./counterparts.ts";

/** From entities of the old world to those of the new. */
type Matches = Map<number, number>;

/**
 * Makes a fresh world of an edited level go on from where the old one was. What the edit left alone keeps all its
 * state; what it added, moved or changed starts afresh.
 */
export function carryOver(from: World, to: World): void {
  carryProgress(from, to);
  const placed = matchPlaced(from.level, to.level, staticsInPlay(from));
  const carried: Matches = new Map();
  const queued = to.queuedRules.toArray();
  for (const [old, entity] of placed) {
    loadStatic(to, entity);
    if (isStillThere(from, old)) carried.set(old, entity);
    else remove(to, entity);
  }
  carryCharacters(from, to, carried);
  respawn(from, to, placed, carried);
  copyEntities(from, to, carried);
  // Keys that are still down are pressed anew.
  for (const slot of to.slots) passHeldKeys(to, slot, 0);
  for (const contact of from.contacts.inOrderAdded()) {
    const [a, b] = [carried.get(contact.a), carried.get(contact.b)];
    if (a !== undefined && b !== undefined)
      to.contacts.add(a, b, contact.sides, contact.pressing).handled = contact.handled;
  }

  // Only what is new has just appeared.
  const known = new Set([...placed.values(), ...carried.values()]);
  to.queuedRules.length = 0;
  for (const rule of queued) if (!known.has(rule.self) && isAlive(to, rule.self)) to.queuedRules.push(rule);
  releaseDead(to);
  settleSpawns(to);
}

const placementOf = ({ level: { statics, dynamics } }: World, entity: number) =>
  entity < statics.length ? statics.templateOf(entity) : dynamics[entity - statics.length];

/** Whether it is what the level placed under this number, which after a death may be another's. */
function isStillThere(world: World, entity: number): boolean {
  const isSamePreset = archetypeOf(world, entity) === placementOf(world, entity)?.archetype;
  return isAlive(world, entity) && isSamePreset && !world.spawnParents.has(entity);
}

function carryProgress(from: World, to: World): void {
  function copy<Owner>(fields: Fields<Owner>, source: Owner, target: Owner): void {
    const [codec, out] = [record(fields), new StateWriter(new TextTable())];
    codec.write(out, source, from);
    codec.read(new StateReader(out.values, out.table.texts), to, target);
  }

  copy<World>(LEVEL_PROGRESS, from, to);
  to.randomState.set(from.randomState);
  for (const { state } of componentsOf(to, Path)) state.since += from.tick;
  for (const { state } of componentsOf(to, Health)) if (state.safeUntil > 0) state.safeUntil += from.tick;
  // What is carried keeps its serial, so what is new must have later ones.
  for (const entity of to.dynamics.toArray()) to.serial[entity] += from.nextSerial;
  to.nextSerial += from.nextSerial;

  for (const old of from.players) {
    const player = to.seats[old.seat];
    if (!player || old.status !== "playing") continue;
    copy<Player>(PLAYER_PROGRESS, old, player);
    if (from.level.data.config.lives === to.level.data.config.lives && old.lives > 0) player.lives = old.lives;
  }
}

/** The static entities that have state, or that some state names. */
function staticsInPlay(world: World): number[] {
  const named = new Set([
    ...world.goneStatics,
    ...world.level.activeStatics,
    ...world.objectCounters.keys(),
    ...world.dynamics.toArray().map((entity) => world.ground[entity]),
    ...world.contacts.inOrderAdded().flatMap(({ a, b }) => [a, b]),
  ]);
  return [...named].filter((entity) => entity >= 0 && entity < world.level.statics.length);
}

/** A character whose preset was edited keeps only its place, and one that is now out of bounds not even that. */
function carryCharacters(from: World, to: World, carried: Matches): void {
  const { bounds } = to.level;
  const archetypes = matchArchetypes(from.level, to.level);
  const unmatched = new Set(to.slots);
  const shared = to.level.data.config.characters === "share";
  for (const old of from.slots) {
    const slot = [...unmatched].find(
      ({ spawnDef, player }) =>
        spawnDef.archetype.preset.name === old.spawnDef.archetype.preset.name &&
        (shared || player?.seat === old.player?.seat),
    );
    if (!slot) continue;
    unmatched.delete(slot);
    slot.checkpoint = old.checkpoint;
    const player = old.player?.slot === old ? to.seats[old.player.seat] : undefined;
    if (player && (!slot.player || slot.player === player)) takeSlot(to, player, slot);
    if (old.entity === NONE || slot.entity === NONE) continue;

    const x = from.x[old.entity];
    const y = from.y[old.entity];
    if (x < bounds.left || x > bounds.right || y < bounds.bottom) continue;
    const archetype = archetypes[from.archetype[old.entity]];
    if (archetype && archetypes[old.spawnDef.archetype.index] === slot.spawnDef.archetype) {
      // A rule may have turned it into another preset.
      to.population[to.archetype[slot.entity]]--;
      to.population[archetype.index]++;
      to.archetype[slot.entity] = archetype.index;
      slot.archetype = archetypes[old.archetype.index] ?? slot.archetype;
      carried.set(old.entity, slot.entity);
    }
    to.x[slot.entity] = x;
    to.y[slot.entity] = y;
    to.facing[slot.entity] = from.facing[old.entity];
    to.unsettled.push(slot.entity);
  }
}

/** What rules have spawned, or turned into another preset, comes again unless its preset was edited. */
function respawn(from: World, to: World, placed: Matches, carried: Matches): void {
  const archetypes = matchArchetypes(from.level, to.level);
  const origins = new Map([...placed].map(([old, entity]) => [placementOf(from, old).origin, to.origin[entity]]));
  for (const old of from.dynamics.toArray()) {
    const archetype = archetypes[from.archetype[old]];
    if (!archetype || !isAlive(from, old) || isStillThere(from, old) || slotOf(from, old)) continue;
    const origin = origins.get(from.origin[old]) ?? NONE;
    carried.set(old, spawn(to, { ...spawnDefAt(archetype, from.x[old], from.y[old]), origin }));
  }
}

function copyEntities(from: World, to: World, carried: Matches): void {
  const out = new StateWriter(new TextTable());
  for (const old of carried.keys()) writeEntity(out, from, old);
  const renumbering = renumberingOf(from, to, carried);
  const input = new StateReader(out.values, out.table.texts, renumbering);
  for (const [old, entity] of carried) {
    if (!(from.flags[old] & STATIC)) makeDynamic(to, entity);
    const origin = to.origin[entity];
    readEntity(input, to, entity);
    to.origin[entity] = origin;
    if (to.components[entity].length > 0 || to.objectCounters.has(entity)) noteStateChange(to, entity);
    if (!(to.flags[entity] & STATIC)) to.unsettled.push(entity);
  }
  deriveCaches(to, to.dynamics.toArray());

  // A component's state is plain numbers, which the tables cannot tell from entities.
  for (const { state } of componentsOf(to, Chase)) state.target = renumbering.entity(state.target);
  for (const { state } of componentsOf(to, Spawner)) state.alive = 0;
  for (const spawnParent of to.spawnParents.values()) countSpawned(to, spawnParent, 1);
  // What the edit took away neither carries nor waits any longer.
  for (const [entity, { carrier }] of to.attachments) if (carrier === NONE) detach(to, entity);
  for (const [entity, delays] of to.delays)
    to.delays.set(
      entity,
      delays.filter(({ use }) => use !== NONE),
    );
}

function renumberingOf(from: World, to: World, carried: Matches): Renumbering {
  const archetypes = matchArchetypes(from.level, to.level);
  const [before, after] = [from, to].map(({ level }) =>
    usesOf(level.archetypes, After).map((use) => JSON.stringify(use)),
  );
  const entity = (old: number): number => carried.get(old) ?? NONE;
  return {
    entity,
    // A static entity's serial follows from its number.
    serial: (old) => (old < 0 ? -1 - entity(-1 - old) : old),
    archetype: (old) => archetypes[old]?.index ?? NONE,
    seat: (old) => (to.seats[old] ? old : NONE),
    delay: (old) => after.indexOf(before[old]),
  };
}
