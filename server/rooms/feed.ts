import { gzipSync } from "node:zlib";
import type { Stat } from "../../shared/format/conditions.ts";
import { Box } from "../../shared/physics/box.ts";
import { isAlive, overlaps } from "../../shared/physics/entities.ts";
import { NONE } from "../../shared/physics/space.ts";
import type { Stage } from "../../shared/physics/stage.ts";
import { ByteWriter, changedFields, type Fields } from "../../shared/protocol/bytes.ts";
import {
  type Extras,
  Field,
  Header,
  type LevelMessage,
  OWN_LENGTH,
  type TimedEffect,
} from "../../shared/protocol/snapshot.ts";
import { statsOf } from "../../shared/protocol/stats.ts";
import type { Player, World } from "../simulation/state.ts";
import type { InputQueue } from "./input-queue.ts";
import { recordObject, recordOwn, recordStats } from "./records.ts";

/** Units beyond the widest view: room for a sprite larger than its box, and for a camera ahead of the server. */
const MARGIN = 128;
/** Units more that an object must go to be dropped, so that one on the edge does not come and go. */
const HYSTERESIS = 48;
/** Snapshots between two lists of where every player is. */
const BEACON_SNAPSHOTS = 10;
/** Effects kept for a client that is not being written to. */
const MAX_WAITING_EFFECTS = 64;

export interface Viewpoint {
  player?: Player;
  /** The seat to watch, for a client with no character. */
  follow?: number;
  queue?: InputQueue;
  running: boolean;
}

const levelMessages = new WeakMap<Stage, Uint8Array>();

/** All that never changes in a level, compressed once for all its rooms. */
export function levelMessage({ stage, actions }: World): Uint8Array {
  const message =
    levelMessages.get(stage) ?? gzipSync(JSON.stringify({ data: stage.data, actions } satisfies LevelMessage));
  levelMessages.set(stage, message);
  return message;
}

// Scratch for all feeds.
const writer = new ByteWriter();
const record = new Float64Array(Field.length);
const keptRange = new Box();

/** A record as it is now, and as the client knows it. */
const pair = (length: number): { now: Fields; known: Fields } => ({
  now: new Float64Array(length),
  known: new Float64Array(length),
});

/** What one client is told about one world: only what is near it, and only what has changed. */
export class Feed {
  private readonly stats: Stat[];
  private readonly header = pair(Header.length);
  private readonly own = pair(OWN_LENGTH);
  private readonly readings: ReturnType<typeof pair>;
  private readonly objects = new Map<number, Fields>();
  private readonly range = new Box();
  private effects: TimedEffect[] = [];
  private goneFixtures = 0;
  private snapshots = 0;
  private seat = NONE;

  constructor(
    private readonly world: World,
    epoch: number,
  ) {
    const { characters, extent } = world.stage;
    this.stats = statsOf(world.stage);
    this.readings = pair(2 * this.stats.length);
    this.header.now[Header.epoch] = epoch;
    this.header.now[Header.anchorX] = Math.round(characters[0]?.x ?? extent.left);
    this.header.now[Header.anchorY] = Math.round(characters[0]?.y ?? extent.bottom);
  }

  /** Call after each tick: keeps that tick's effects for the next snapshot. */
  collect(): void {
    const { cues, tick } = this.world;
    const { left, bottom, right, top } = this.range;
    for (let i = 0; i < cues.length && this.effects.length < MAX_WAITING_EFFECTS; i++) {
      const { effect, only } = cues.items[i];
      const isNear = effect.x >= left && effect.x <= right && effect.y >= bottom && effect.y <= top;
      const concerns = effect.action === "say" ? only === NONE || only === this.seat : isNear;
      if (concerns) this.effects.push({ ...effect, tick });
    }
  }

  /** The next snapshot, good until any feed writes another. */
  write(viewpoint: Viewpoint): Uint8Array {
    const { world, header, own, readings } = this;
    const watched = this.aim(viewpoint);
    if (header.now[Header.controls]) recordOwn(world, header.now[Header.focus], own.now);
    recordStats(world, this.stats, watched, readings.now);
    writer.delta(header.known, header.now);
    writer.delta(own.known, own.now);
    writer.delta(readings.known, readings.now);

    while (this.goneFixtures < world.goneFixtures.length) writer.count(world.goneFixtures[this.goneFixtures++] + 1);
    writer.count(0);
    this.writeRemovals();
    const extras: Extras = { settings: this.writeChanges() };
    if (this.effects.length > 0) extras.effects = this.effects.splice(0);
    if (this.snapshots++ % BEACON_SNAPSHOTS === 0 && world.players.length > 1) extras.beacons = beaconsOf(world);
    if (extras.settings || extras.effects || extras.beacons) writer.rest(JSON.stringify(extras));
    return writer.take();
  }

  /** Fills in the header and the range. Returns the player whose view this is. */
  private aim({ player, follow, queue, running }: Viewpoint): Player | undefined {
    const { world } = this;
    const header = this.header.now;
    const followed = follow === undefined ? undefined : world.seats[follow];
    const watched = player?.role ? player : followed?.role ? followed : (world.players.find(hasRole) ?? player);
    const focus = watched?.character ?? NONE;
    this.seat = player?.seat ?? NONE;
    header[Header.tick] = world.tick;
    header[Header.ack] = queue?.ack ?? 0;
    header[Header.backlog] = queue?.backlog ?? 0;
    header[Header.focus] = focus;
    header[Header.controls] = focus !== NONE && watched === player ? 1 : 0;
    header[Header.seat] = this.seat;
    header[Header.running] = running ? 1 : 0;
    if (focus !== NONE) {
      header[Header.anchorX] = Math.round(world.x[focus]);
      header[Header.anchorY] = Math.round(world.y[focus]);
    }

    // A client shows up to twice the game's view, and keeps its camera inside the level.
    const { extent, data } = world.stage;
    const { width, height } = data.config.view;
    const x = header[Header.anchorX];
    const y = header[Header.anchorY];
    this.range
      .set(
        Math.min(x, extent.right - width) - width,
        Math.min(y, extent.top - height) - height,
        Math.max(x, extent.left + width) + width,
        Math.max(y, extent.bottom + height) + height,
      )
      .pad(MARGIN);
    return watched;
  }

  private writeRemovals(): void {
    const { world, objects, range } = this;
    keptRange.set(range.left, range.bottom, range.right, range.top).pad(HYSTERESIS);
    objects.forEach((known, entity) => {
      const isSame = isAlive(world, entity) && world.serial[entity] === known[Field.serial];
      if (isSame && overlaps(world, entity, keptRange)) return;
      objects.delete(entity);
      writer.count(entity + 1);
    });
    writer.count(0);
  }

  private writeChanges(): Extras["settings"] {
    const { world, objects, range } = this;
    let settings: Extras["settings"];
    for (let i = 0; i < world.movers.length; i++) {
      const entity = world.movers.items[i];
      if (!overlaps(world, entity, keptRange) || !isAlive(world, entity)) continue;
      let known = objects.get(entity);
      if (!known) {
        if (!overlaps(world, entity, range)) continue;
        known = new Float64Array(Field.length);
        objects.set(entity, known);
      }
      recordObject(world, entity, record);
      const changed = changedFields(known, record);
      if (changed === 0) continue;
      writer.count(entity + 1);
      writer.delta(known, record, changed);
      if (changed & (1 << Field.revision)) {
        settings ??= [];
        settings.push([entity, Object.fromEntries(world.parts[entity].map((part) => [part.type.type, part.settings]))]);
      }
    }
    writer.count(0);
    return settings;
  }
}

const hasRole = ({ role }: Player): boolean => role !== undefined;

const beaconsOf = ({ players, x, y }: World): Extras["beacons"] =>
  players
    .filter(({ character }) => character !== NONE)
    .map(({ seat, character }) => [seat, Math.round(x[character]), Math.round(y[character])]);
