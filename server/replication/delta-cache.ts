import { isAlive } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { List } from "../../shared/ecs/list.ts";
import { ByteWriter, changedFields, type Fields } from "../../shared/protocol/bytes.ts";
import { Field, objectCode } from "../../shared/protocol/snapshot.ts";
import type { World } from "../../shared/simulation/world/world.ts";
import { recordObject } from "./records.ts";

const scratch = new Float64Array(Field.length);

/** One moving object, for as long as it lives. */
export class Entry {
  // Its box in whole units, which V8 keeps inside the object. Every feed reads them, so that is worth much.
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  readonly record: Fields = new Float64Array(Field.length);
  /** How many times the record has changed. */
  version = 0;
  /** Of its components' settings. */
  revision = 0;
  /** The last turns in which it was alive, and in which its record was brought up to date. */
  seenIn = NONE;
  recordedIn = NONE;
  /** Where the change to this version lies in the ledger's `changes`, if it was made in this turn. */
  start = 0;
  end = 0;
  /** For a vicinity to tell what it holds already. */
  mark = NONE;

  constructor(
    readonly entity: number,
    readonly serial: number,
  ) {}
}

/**
 * A world's moving objects, for the clients that are written to in the same ticks. Each object that any of them can
 * see is read and encoded once a turn, and the feeds copy the bytes.
 */
export class DeltaCache {
  turn = 0;
  /** Those alive in this turn. */
  readonly entries = new List<Entry>();
  readonly changes = new ByteWriter();
  private readonly byEntity = new Map<number, Entry>();

  constructor(readonly world: World) {}

  /** Call before a round of snapshots. */
  beginTurn(): void {
    const { world, entries, byEntity } = this;
    const { dynamics, serial, x, y, width, height } = world;
    this.turn++;
    entries.length = this.changes.length = 0;
    for (let i = 0; i < dynamics.length; i++) {
      const entity = dynamics.items[i];
      if (!isAlive(world, entity)) continue;
      let entry = byEntity.get(entity);
      // An entity's entry is left behind when it dies, until the entity is used again.
      if (entry?.serial !== serial[entity]) {
        entry = new Entry(entity, serial[entity]);
        byEntity.set(entity, entry);
      }
      entry.seenIn = this.turn;
      entry.left = Math.floor(x[entity]) | 0;
      entry.bottom = Math.floor(y[entity]) | 0;
      entry.right = Math.ceil(x[entity] + width[entity]) | 0;
      entry.top = Math.ceil(y[entity] + height[entity]) | 0;
      entries.push(entry);
    }
  }

  update(entry: Entry): void {
    if (entry.recordedIn === this.turn) return;
    const { changes } = this;
    entry.recordedIn = this.turn;
    entry.start = changes.length;
    recordObject(this.world, entry.entity, scratch);
    const changed = changedFields(entry.record, scratch);
    if (changed !== 0) {
      changes.count(objectCode(entry.entity, false));
      changes.delta(entry.record, scratch, changed);
      entry.version++;
      entry.revision = scratch[Field.revision] | 0;
    }
    entry.end = changes.length;
  }
}
