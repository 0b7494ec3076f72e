import type { Component } from "../components/define.ts";
import { Health } from "../components/health.ts";
import { archetypeOf, componentOf, isAlive, loadStatic, placeDynamic } from "../ecs/entities.ts";
import { NONE } from "../ecs/entity-store.ts";
import { ONE_WAY, REMOTE, SOLID, STATIC, TILE } from "../ecs/flags.ts";
import { headingOf } from "../physics/controllers/vehicle.ts";
import { isSafe } from "../simulation/combat/damage.ts";
import { changeOf, modifierOf } from "../simulation/lifecycle/object-modifiers.ts";
import { clearEntity, readEntity, writeEntity } from "../simulation/state/entity-state.ts";
import type { StateReader, StateWriter } from "../simulation/state/serializer.ts";
import { playerOf, type World } from "../simulation/world/world.ts";
import { numbered } from "./numbered.ts";
import { POSES, poseOf } from "./pose.ts";

// An object travels in one of two forms: its state, for a client that predicts it, or else just its appearance.

/** All that it takes to simulate an entity, with its contacts, so that a touch is not entered twice. */
export function writeState(out: StateWriter, world: World, entity: number): void {
  writeEntity(out, world, entity);
  for (let contact = world.contacts.firstOf(entity); contact; contact = contact.nextOf(entity)) {
    out.put(contact.otherThan(entity) + 1);
    out.put(contact.sidesOf(entity));
    out.put(Number(contact.pressing));
  }
  out.put(0);
}

export interface SentContact {
  other: number;
  sides: number;
  pressing: boolean;
}

/** Returns the contacts, newest first, which must wait until every entity is there. */
export function readState(input: StateReader, world: World, entity: number): SentContact[] {
  readEntity(input, world, entity);
  loadStatic(world, world.ground[entity]);
  const contacts: SentContact[] = [];
  for (let other = input.take() - 1; other !== NONE; other = input.take() - 1)
    contacts.push({ other, sides: input.take(), pressing: input.take() === 1 });
  return contacts;
}

/** Adds each entity's contacts in the order that the server has them, since its `exit` rules run in that order. */
export function addContacts(world: World, byEntity: ReadonlyMap<number, SentContact[]>): void {
  function addUpTo(entity: number, last: number): void {
    const waiting = byEntity.get(entity);
    for (let contact = waiting?.pop(); contact && contact.other !== last; contact = waiting?.pop()) {
      const { other, sides, pressing } = contact;
      addUpTo(other, entity);
      loadStatic(world, other);
      if (isAlive(world, other)) world.contacts.add(entity, other, sides, pressing).handled = true;
    }
  }
  for (const entity of byEntity.keys()) addUpTo(entity, NONE);
}

/** The numbers of an appearance. */
export const Appearance = numbered(
  ...(["x", "y", "vx", "vy", "look", "ground", "health"] as const),
  ...(["serial", "archetype", "owner", "width", "height", "flipped", "sprite"] as const),
);

/** The bits of `flipped`: what is now the opposite of what its preset says. */
export const Flipped = { solid: 1, oneWay: 2, visible: 4 } as const;

/** The bits of `look`. The lowest three hold the pose. */
export const Look = { pose: 7, facesLeft: 8, blinking: 16, controlled: 32, tile: 64 } as const;
/** Above those bits is one more than a vehicle's heading, in whole degrees. */
const HEADING_SHIFT = 7;

export function headingIn(appearance: ArrayLike<number>): number | undefined {
  const heading = appearance[Appearance.look] >> HEADING_SHIFT;
  return heading === 0 ? undefined : heading - 1;
}

/** Positions are in sixteenths of a unit. Those of solids are not rounded, so that prediction can stand on them. */
const POSITION_SCALE = 16;
export const HEALTH_SCALE = 100;

export const xOf = (appearance: ArrayLike<number>): number => appearance[Appearance.x] / POSITION_SCALE;
export const yOf = (appearance: ArrayLike<number>): number => appearance[Appearance.y] / POSITION_SCALE;

/** All that it takes to draw an entity. */
export function writeAppearance(row: Float64Array, world: World, entity: number): Float64Array {
  const flags = world.flags[entity];
  const x = world.x[entity] * POSITION_SCALE;
  const y = world.y[entity] * POSITION_SCALE;
  row[Appearance.x] = flags & SOLID ? x : Math.round(x);
  row[Appearance.y] = flags & SOLID ? y : Math.round(y);
  row[Appearance.vx] = Math.round(world.vx[entity]);
  row[Appearance.vy] = Math.round(world.vy[entity]);
  // What carries it matters; which tile it is on does not.
  const carrier = world.attachments.get(entity)?.carrier ?? world.ground[entity];
  row[Appearance.ground] = world.flags[carrier] & STATIC ? 0 : carrier + 1;
  row[Appearance.serial] = world.serial[entity];
  row[Appearance.archetype] = world.archetype[entity];
  row[Appearance.owner] = world.owner[entity] + 1;
  row[Appearance.width] = world.width[entity];
  row[Appearance.height] = world.height[entity];
  row[Appearance.flipped] = flippedOf(world, entity);
  // The number of the `modify` that gave it another.
  row[Appearance.sprite] = modifierOf(world, entity, "sprite")?.source ?? 0;

  const health = componentOf(world, entity, Health);
  const share = health ? health.state.health / fullHealth(health) : 1;
  row[Appearance.health] = Math.ceil(Math.min(1, share || 0) * HEALTH_SCALE);
  row[Appearance.look] =
    POSES.indexOf(poseOf(world, entity)) |
    (world.facing[entity] < 0 ? Look.facesLeft : 0) |
    (health && isSafe(world, entity) ? Look.blinking : 0) |
    (playerOf(world, entity)?.character === entity ? Look.controlled : 0) |
    (flags & TILE ? Look.tile : 0) |
    ((Math.round(headingOf(world, entity) ?? -1) + 1) << HEADING_SHIFT);
  return row;
}

function flippedOf(world: World, entity: number): number {
  const { flags, preset } = archetypeOf(world, entity);
  const changed = flags ^ world.flags[entity];
  const visible = changeOf(world, entity, "visible") ?? preset.visible;
  return (
    (changed & SOLID ? Flipped.solid : 0) |
    (changed & ONE_WAY ? Flipped.oneWay : 0) |
    (visible === preset.visible ? 0 : Flipped.visible)
  );
}

/** Puts a remote object in a predicted world, to be met and hit. */
export function readAppearance(row: ArrayLike<number>, world: World, entity: number): void {
  const look = row[Appearance.look];
  clearEntity(world, entity);
  placeDynamic(world, entity, {
    archetype: world.level.archetypes[row[Appearance.archetype]],
    x: xOf(row),
    y: yOf(row),
    width: row[Appearance.width],
    height: row[Appearance.height],
    velocity: { x: row[Appearance.vx], y: row[Appearance.vy] },
    origin: NONE,
    isTile: (look & Look.tile) !== 0,
  });
  const flipped = row[Appearance.flipped];
  world.flags[entity] ^= (flipped & Flipped.solid ? SOLID : 0) | (flipped & Flipped.oneWay ? ONE_WAY : 0);
  world.flags[entity] |= REMOTE;
  world.facing[entity] = look & Look.facesLeft ? -1 : 1;
  world.ground[entity] = row[Appearance.ground] - 1;
  world.owner[entity] = row[Appearance.owner] - 1;
  world.serial[entity] = row[Appearance.serial];
  const health = componentOf(world, entity, Health);
  if (!health) return;
  health.state.health = (fullHealth(health) * row[Appearance.health]) / HEALTH_SCALE;
  health.state.safeUntil = look & Look.blinking ? Number.POSITIVE_INFINITY : 0;
}

const fullHealth = ({ settings }: Component<typeof Health>): number => settings.maxHealth ?? settings.health;
