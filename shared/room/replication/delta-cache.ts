import { isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, STATIC } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import { ByteWriter } from "../../protocol/bytes.ts";
import { DeltaRow } from "../../protocol/delta.ts";
import { Appearance, writeAppearance, writeState } from "../../protocol/entity-rows.ts";
import { entityCode, writeMarkers } from "../../protocol/snapshot.ts";
import { writeLevelState } from "../../simulation/state/level-state.ts";
import { StateWriter, TextTable } from "../../simulation/state/serializer.ts";
import { isRemoteFor } from "../../simulation/world/prediction.ts";
import type { World } from "../../simulation/world/world.ts";

/** Units: further than any level reaches. */
const ANYWHERE = 2 ** 29;

const appearance = new Float64Array(Appearance.length);

/** One object in one form, for as long as it lives. */
export class CacheEntry {
  // Its box in whole units, which V8 keeps inside the object. Every interest area reads them, so that is worth much.
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  owner = NONE;
  readonly row = new DeltaRow();
  /** The last round of snapshots in which its row was brought up to date. */
  updatedIn = NONE;
  /** Where that update lies in the cache's `changes`. */
  start = 0;
  end = 0;
  /** The byte range of the full row in `changes`. It is encoded when a client first needs it. */
  wholeStart = 0;
  wholeEnd = 0;
  /** For an interest set to tell what it holds already. */
  mark = NONE;

  constructor(
    readonly entity: number,
    readonly serial: number,
    readonly isAppearance: boolean,
  ) {}
}

/**
 * A world's state, for the clients that are written to in the same ticks. Whatever any of them can see is read and
 * encoded once, and their snapshots copy the bytes.
 */
export class DeltaCache {
  /** Counts the times that those clients have been written to. */
  sequence = 0;
  /** Each object as any client gets it: the state of what is no player's, and the appearance of the rest. */
  readonly common = new List<CacheEntry>();
  readonly changes = new ByteWriter();
  readonly state = new StateWriter(new TextTable());
  private readonly levelState = new DeltaRow();
  private readonly levelChanges = new ByteWriter();
  // Empty until a client needs them.
  private readonly wholeLevelState = new ByteWriter();
  private readonly markers = new ByteWriter();
  private readonly owned: List<CacheEntry>[] = [];
  /** By twice the entity, and one more for its appearance. */
  private readonly entries = new Map<number, CacheEntry>();

  constructor(readonly world: World) {}

  /** Call before writing to the clients. */
  refresh(): void {
    const { world, state } = this;
    const { dynamics, owner, flags } = world;
    this.sequence++;
    for (const list of this.owned) if (list) list.length = 0;
    this.common.length = this.changes.length = this.levelChanges.length = state.length = 0;
    this.wholeLevelState.length = this.markers.length = 0;
    writeLevelState(state, world);
    this.levelState.write(this.levelChanges, state.values, state.length);

    for (const entity of world.statefulStatics) if (flags[entity] & STATIC) this.list(this.common, entity, false);
    for (let i = 0; i < dynamics.length; i++) {
      const entity = dynamics.items[i];
      this.list(this.common, entity, isRemoteFor(world, entity, NONE));
      if (owner[entity] !== NONE && !isRemoteFor(world, entity, owner[entity]))
        this.list(this.ownedBy(owner[entity]), entity, false);
    }
  }

  /** The state of what a player owns, which is for that player alone. */
  ownedBy(seat: number): List<CacheEntry> {
    this.owned[seat + 1] ??= new List();
    return this.owned[seat + 1];
  }

  /** Writes an entry for a client that does not have it. It is encoded once, however many need it. */
  writeWhole(writer: ByteWriter, entry: CacheEntry): void {
    const { changes } = this;
    if (entry.wholeEnd === 0) {
      entry.wholeStart = changes.length;
      changes.varint(entityCode(entry.entity, entry.isAppearance, true));
      entry.row.writeWhole(changes);
      entry.wholeEnd = changes.length;
    }
    writer.copy(changes, entry.wholeStart, entry.wholeEnd);
  }

  writeLevelState(writer: ByteWriter, whole: boolean): void {
    const { levelChanges, wholeLevelState } = this;
    if (whole && wholeLevelState.length === 0) this.levelState.writeWhole(wholeLevelState);
    if (whole) writer.append(wholeLevelState.written);
    else writer.copy(levelChanges, 0, levelChanges.length);
  }

  /** Where every player is. */
  writeMarkers(writer: ByteWriter): void {
    if (this.markers.length === 0) writeMarkers(this.markers, this.world);
    writer.append(this.markers.written);
  }

  update(entry: CacheEntry): void {
    if (entry.updatedIn === this.sequence) return;
    const { changes, world, state } = this;
    const { entity, isAppearance, row } = entry;
    entry.updatedIn = this.sequence;
    entry.start = changes.length;
    entry.wholeEnd = 0;
    changes.varint(entityCode(entity, isAppearance, false));
    state.length = 0;
    if (!isAppearance) writeState(state, world, entity);
    const hasChanged = isAppearance
      ? row.writeChanges(changes, writeAppearance(appearance, world, entity))
      : row.writeChanges(changes, state.values, state.length);
    if (!hasChanged) changes.length = entry.start;
    entry.end = changes.length;
  }

  private list(list: List<CacheEntry>, entity: number, isAppearance: boolean): void {
    const { world, entries } = this;
    if (!isAlive(world, entity)) return;
    const key = 2 * entity + Number(isAppearance);
    let entry = entries.get(key);
    // An entry is left behind when its object dies or changes hands, until the entity needs one again.
    if (entry?.serial !== world.serial[entity] || entry.owner !== world.owner[entity]) {
      entry = new CacheEntry(entity, world.serial[entity], isAppearance);
      entry.owner = world.owner[entity];
      entries.set(key, entry);
    }
    // A player may switch to a character that no one has, wherever it is.
    const margin = world.flags[entity] & CHARACTER && entry.owner === NONE ? ANYWHERE : 0;
    entry.left = (Math.floor(world.x[entity]) - margin) | 0;
    entry.bottom = (Math.floor(world.y[entity]) - margin) | 0;
    entry.right = (Math.ceil(world.x[entity] + world.width[entity]) + margin) | 0;
    entry.top = (Math.ceil(world.y[entity] + world.height[entity]) + margin) | 0;
    list.push(entry);
  }
}
