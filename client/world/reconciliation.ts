import { STATIC } from "../../shared/ecs/flags.ts";
import { EMPTY } from "../../shared/ecs/list.ts";
import type { CompiledLevel } from "../../shared/level/compiled-level.ts";
import { findStaticPairContacts } from "../../shared/physics/contacts/find-contacts.ts";
import { addContacts, readAppearance, readState, type SentContact } from "../../shared/protocol/entity-rows.ts";
import { Header, type SnapshotDecoder } from "../../shared/protocol/snapshot.ts";
import { createStaticWorld } from "../../shared/simulation/create-world.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { changesByItself } from "../../shared/simulation/lifecycle/spawn.ts";
import { deriveCaches } from "../../shared/simulation/state/derive.ts";
import { clearEntity, resetStatic } from "../../shared/simulation/state/entity-state.ts";
import { readLevelState, readSlots } from "../../shared/simulation/state/level-state.ts";
import { StateReader } from "../../shared/simulation/state/serializer.ts";
import { noteStateChange, type World } from "../../shared/simulation/world/world.ts";

/** A world for a browser to predict. It holds nothing that changes until `restoreSnapshot` fills it. */
export function createPredictedWorld(engine: Engine, level: CompiledLevel, simulationVersion: number): World {
  const world = createStaticWorld(engine, level, { seed: 0, simulationVersion });
  world.isPredicted = true;
  return world;
}

/** Undoes all that was predicted, and makes the world what the latest snapshot says. */
export function restoreSnapshot(world: World, snapshot: SnapshotDecoder, goneStatics: readonly number[] = []): void {
  const { header, levelState, slots, texts } = snapshot;
  clearPrediction(world);
  for (const entity of goneStatics) clearEntity(world, entity);

  readLevelState(new StateReader(levelState.values, texts), world);
  const player = world.seats[header.values[Header.seat]];
  if (player) {
    readSlots(new StateReader(slots.values, texts), world);
    player.held = header.values[Header.held];
  }
  // Other players press nothing here: what they do arrives with the snapshots.
  for (const other of world.players) other.inputCount = 0;
  restoreEntities(world, snapshot);
}

function clearPrediction(world: World): void {
  for (const entity of world.dynamics.toArray()) clearEntity(world, entity);
  for (const entity of [...world.statefulStatics, ...world.goneStatics]) {
    resetStatic(world, entity);
    if (!changesByItself(world, entity)) continue;
    // It stands still until a snapshot gives its state, which it does only in range.
    world.components[entity] = EMPTY;
    world.listenersByEntity.delete(entity);
  }
  world.statefulStatics.clear();
  for (const list of [world.goneStatics, world.freeEntities, world.releasedEntities, world.dead, world.unsettled])
    list.length = 0;
  world.queuedRules.length = world.notices.length = 0;
  world.contacts.clear();
  world.previousContacts.clear();
}

function restoreEntities(world: World, { common, owned, texts }: SnapshotDecoder): void {
  const dynamics: number[] = [];
  const contacts = new Map<number, SentContact[]>();
  for (const [entity, { row, isAppearance }] of new Map([...common, ...owned])) {
    if (isAppearance) readAppearance(row.values, world, entity);
    else contacts.set(entity, readState(new StateReader(row.values, texts), world, entity));
    if (world.flags[entity] & STATIC) noteStateChange(world, entity);
    else dynamics.push(entity);
  }
  // In order of appearance, which is the order in which the server moves them.
  deriveCaches(
    world,
    dynamics.sort((a, b) => world.serial[a] - world.serial[b]),
  );
  addContacts(world, contacts);
  if (world.tick > 0) findStaticPairContacts(world);
}
