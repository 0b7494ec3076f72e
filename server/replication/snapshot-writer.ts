import { gzipSync } from "node:zlib";
import { Box } from "../../shared/ecs/box.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { List } from "../../shared/ecs/list.ts";
import type { CompiledLevel } from "../../shared/level/compiled-level.ts";
import { ByteWriter, type Fields, jsonBytes } from "../../shared/protocol/bytes.ts";
import {
  Header,
  type LevelMessage,
  OWN_LENGTH,
  PlayerMarker,
  type TimedEffect,
} from "../../shared/protocol/snapshot.ts";
import { statsOf } from "../../shared/protocol/stats.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import { linesShowing } from "../../shared/simulation/world/effect-events.ts";
import type { EffectEvent, Player, World } from "../../shared/simulation/world/world.ts";
import type { DeltaCache } from "./delta-cache.ts";
import type { InputQueue } from "./input-queue.ts";
import { InterestSet } from "./interest-set.ts";
import { recordOwn, recordStats } from "./records.ts";
import { WholeLevelInterest } from "./whole-level-interest.ts";

/** Units beyond the widest view: room for a sprite larger than its box, and for a camera ahead of the server. */
const MARGIN = 128;
/** Snapshots between two lists of where every player is. */
const MARKER_SNAPSHOTS = 10;
/** Effects kept for a client that is not being written to. */
const MAX_WAITING_EFFECTS = 64;

export interface Viewpoint {
  player?: Player;
  /** The seat to watch, for a client with no character. */
  follow?: number;
  queue?: InputQueue;
  running: boolean;
}

const levelMessages = new WeakMap<CompiledLevel, Uint8Array>();

/** All that never changes in a level, compressed once for all its rooms. */
export function levelMessage({ level, actions }: World): Uint8Array {
  const message =
    levelMessages.get(level) ?? gzipSync(JSON.stringify({ data: level.data, actions } satisfies LevelMessage));
  levelMessages.set(level, message);
  return message;
}

const writer = new ByteWriter();
/** Encoded once for all who see the effect. */
const effectBytes = new WeakMap<EffectEvent, Uint8Array>();

function bytesOf(emitEffect: EffectEvent, tick: number): Uint8Array {
  const known = effectBytes.get(emitEffect);
  if (known) return known;
  const bytes = jsonBytes({ ...emitEffect.effect, tick } satisfies TimedEffect);
  effectBytes.set(emitEffect, bytes);
  return bytes;
}

/** A record as it is now, and as the client knows it. */
const pair = (length: number): { now: Fields; known: Fields } => ({
  now: new Float64Array(length),
  known: new Float64Array(length),
});

/** What one client is told about one world: only what is near it, and only what has changed. */
export class SnapshotWriter {
  private readonly world: World;
  private readonly stats: Stat[];
  private readonly header = pair(Header.length);
  private readonly own = pair(OWN_LENGTH);
  private readonly readings: ReturnType<typeof pair>;
  private readonly objects: InterestSet | WholeLevelInterest;
  private readonly range = new Box();
  private readonly effects = new List<Uint8Array>();
  private goneStatics = 0;
  private snapshots = 0;
  private seat = NONE;

  constructor(cache: DeltaCache, epoch: number) {
    const { world } = cache;
    const { characters, extent } = world.level;
    this.world = world;
    this.objects = isSeenWhole(world.level) ? new WholeLevelInterest(cache) : new InterestSet(cache);
    this.stats = statsOf(world.level);
    this.readings = pair(2 * this.stats.length);
    this.header.now[Header.epoch] = epoch;
    this.header.now[Header.anchorX] = Math.round(characters[0]?.x ?? extent.left);
    this.header.now[Header.anchorY] = Math.round(characters[0]?.y ?? extent.bottom);
  }

  /** Call after each tick: keeps that tick's effects for the next snapshot. */
  collect(): void {
    this.keep(this.world.effects.items, this.world.effects.length);
  }

  /** The snapshot of the ledger's turn, good until any feed writes another. */
  write(viewpoint: Viewpoint): Uint8Array {
    const { world, header, own, readings, effects } = this;
    const watched = this.aim(viewpoint);
    // A level's opening words are said before anyone has a feed.
    if (this.snapshots === 0) this.keep(linesShowing(world));
    if (header.now[Header.controls]) recordOwn(world, header.now[Header.focus], own.now);
    recordStats(world, this.stats, watched, readings.now);
    writer.delta(header.known, header.now);
    writer.delta(own.known, own.now);
    writer.delta(readings.known, readings.now);

    while (this.goneStatics < world.goneStatics.length) writer.count(world.goneStatics[this.goneStatics++] + 1);
    writer.count(0);
    const settings = this.objects.write(writer, this.range);
    writer.json(settings && jsonBytes(settings));
    for (let i = 0; i < effects.length; i++) writer.json(effects.items[i]);
    writer.json(undefined);
    effects.length = 0;
    const showsMarkers = this.snapshots++ % MARKER_SNAPSHOTS === 0 && world.players.length > 1;
    writer.count(showsMarkers ? 1 : 0);
    if (showsMarkers) writeMarkers(world);
    return writer.take();
  }

  private keep(effects: readonly EffectEvent[], count = effects.length): void {
    const { left, bottom, right, top } = this.range;
    for (let i = 0; i < count && this.effects.length < MAX_WAITING_EFFECTS; i++) {
      const { effect, only } = effects[i];
      const isNear = effect.x >= left && effect.x <= right && effect.y >= bottom && effect.y <= top;
      const collisionMask = effect.action === "say" ? only === NONE || only === this.seat : isNear;
      if (collisionMask) this.effects.push(bytesOf(effects[i], this.world.tick));
    }
  }

  /** Fills in the header and the range. Returns the player whose view this is. */
  private aim({ player, follow, queue, running }: Viewpoint): Player | undefined {
    const { world } = this;
    const header = this.header.now;
    const followed = follow === undefined ? undefined : world.seats[follow];
    const watched = player?.slot ? player : followed?.slot ? followed : (world.players.find(hasSlot) ?? player);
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
    const { extent, data } = world.level;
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
}

const hasSlot = ({ slot }: Player): boolean => slot !== undefined;

/** Whether a feed's range takes in the whole level, wherever its client looks. */
function isSeenWhole({ extent, data }: CompiledLevel): boolean {
  const { width, height } = data.config.view;
  return extent.right - extent.left <= 2 * width + MARGIN && extent.top - extent.bottom <= 2 * height + MARGIN;
}

const marker = pair(PlayerMarker.length);

function writeMarkers({ players, x, y }: World): void {
  marker.known.fill(0);
  for (const { seat, character } of players) {
    if (character === NONE) continue;
    marker.now[PlayerMarker.seat] = seat;
    marker.now[PlayerMarker.x] = Math.round(x[character]);
    marker.now[PlayerMarker.y] = Math.round(y[character]);
    writer.delta(marker.known, marker.now);
  }
}
