import { Path } from "../../shared/components/path.ts";
import { PlayerControl } from "../../shared/components/player.ts";
import { BOTTOM, LEFT, RIGHT } from "../../shared/ecs/box.ts";
import { componentOf, dropDeadDynamics, placeDynamic, removeComponents } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, BODY } from "../../shared/ecs/flags.ts";
import { findContacts } from "../../shared/physics/contacts/find-contacts.ts";
import { aimAlongPath } from "../../shared/physics/controllers/path.ts";
import { depenetrate } from "../../shared/physics/movement/depenetrate.ts";
import { beginMovement } from "../../shared/physics/movement/move.ts";
import type { PhysicsWorld } from "../../shared/physics/physics-world.ts";
import type { Fields } from "../../shared/protocol/bytes.ts";
import {
  Field,
  Header,
  Look,
  OWN_COLUMNS,
  OWN_STATE,
  POSITION_SCALE,
  type SnapshotDecoder,
} from "../../shared/protocol/snapshot.ts";

export type SettingsByType = Record<string, unknown>;

/** Makes a space's movers those of the latest snapshot, or as many of them as `wanted` picks. */
export function restore(
  space: PhysicsWorld,
  decoder: SnapshotDecoder,
  modified: ReadonlyMap<number, SettingsByType>,
  wanted: (entity: number, record: Fields) => boolean,
): void {
  for (const entity of space.dynamics.toArray()) {
    space.flags[entity] &= ~ALIVE;
    removeComponents(space, entity);
  }
  dropDeadDynamics(space);
  space.tick = decoder.header[Header.tick];

  // In order of appearance, which is the order in which the server moves them.
  const objects = [...decoder.objects].sort(([, a], [, b]) => a[Field.serial] - b[Field.serial]);
  for (const [entity, record] of objects)
    if (wanted(entity, record)) placeObject(space, entity, record, modified.get(entity));
  const own = decoder.header[Header.controls] ? decoder.header[Header.focus] : NONE;
  if (own !== NONE) placeOwn(space, own, decoder.own);

  // What touches now has been entered already, so the next step must find it among the previous contacts.
  beginMovement(space);
  for (const entity of space.dynamics.toArray()) {
    const ground = space.ground[entity];
    if (!(space.flags[ground] & ALIVE)) space.ground[entity] = NONE;
    else space.contacts.add(entity, ground, BOTTOM, true);
    // A rounded position may lie a hair inside the floor.
    if (space.flags[entity] & BODY && entity !== own) depenetrate(space, entity);
  }
  findContacts(space);
}

function placeObject(space: PhysicsWorld, entity: number, record: Fields, settings: SettingsByType | undefined): void {
  const look = record[Field.look];
  placeDynamic(space, entity, {
    archetype: space.level.archetypes[record[Field.archetype]],
    x: record[Field.x] / POSITION_SCALE,
    y: record[Field.y] / POSITION_SCALE,
    width: record[Field.width],
    height: record[Field.height],
    velocity: { x: record[Field.vx], y: record[Field.vy] },
    origin: NONE,
    isTile: (look & Look.tile) !== 0,
  });
  space.facing[entity] = look & Look.facesLeft ? -1 : 1;
  if (look & Look.againstWall) space.blocked[entity] = look & Look.facesLeft ? LEFT : RIGHT;
  space.ground[entity] = record[Field.ground] - 1;
  space.owner[entity] = record[Field.owner] - 1;
  space.serial[entity] = record[Field.serial];
  for (const component of space.components[entity])
    component.settings = settings?.[component.type.type] ?? component.settings;

  const path = componentOf(space, entity, Path);
  if (!path) return;
  path.state.x = record[Field.pathX];
  path.state.y = record[Field.pathY];
  path.state.since = record[Field.pathSince];
  path.state.covered = record[Field.pathCovered];
  aimAlongPath(space, path, 0);
  space.x[entity] += space.motion.dx;
  space.y[entity] += space.motion.dy;
}

function placeOwn(space: PhysicsWorld, entity: number, record: Fields): void {
  const state = componentOf(space, entity, PlayerControl)?.state;
  if (!state) return;
  for (const [i, column] of OWN_COLUMNS.entries()) space[column][entity] = record[i];
  for (const [i, key] of OWN_STATE.entries()) state[key] = record[OWN_COLUMNS.length + i];
}
