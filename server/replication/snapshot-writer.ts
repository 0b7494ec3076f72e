import { gzipSync } from "node:zlib";
import { Box } from "../../shared/ecs/box.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { List } from "../../shared/ecs/list.ts";
import type { Stage } from "../../shared/level/compiled-level.ts";
import { ByteWriter, type Fields, jsonBytes } from "../../shared/protocol/bytes.ts";
import { Beacon, Header, type LevelMessage, OWN_LENGTH, type TimedEffect } from "../../shared/protocol/snapshot.ts";
import { statsOf } from "../../shared/protocol/stats.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import { linesShowing } from "../../shared/simulation/world/effect-events.ts";
import type { Cue, Player, World } from "../../shared/simulation/world/world.ts";
import type { Ledger } from "./delta-cache.ts";
import type { InputQueue } from "./input-queue.ts";
import { Vicinity } from "./interest-set.ts";
import { recordOwn, recordStats } from "./records.ts";
import { Panorama } from "./whole-level-interest.ts";

/** Units beyond the widest view: room for a sprite larger than its box, and for a camera ahead of the server. */
const MARGIN = 128;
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

const writer = new ByteWriter();
/** Encoded once for all who see the effect. */
const cueBytes = new WeakMap<Cue, Uint8Array>();

function bytesOf(cue: Cue, tick: number): Uint8Array {
  const known = cueBytes.get(cue);
  if (known) return known;
  const bytes = jsonBytes({ ...cue.effect, tick } satisfies TimedEffect);
  cueBytes.set(cue, bytes);
  return bytes;
}

/** A record as it is now, and as the client knows it. */
const pair = (length: number): { now: Fields; known: Fields } => ({
  now: new Float64Array(length),
  known: new Float64Array(length),
});

/** What one client is told about one world: only what is near it, and only what has changed. */
export class Feed {
  private readonly world: World;
  private readonly stats: Stat[];
  private readonly header = pair(Header.length);
  private readonly own = pair(OWN_LENGTH);
  private readonly readings: ReturnType<typeof pair>;
  private readonly objects: Vicinity | Panorama;
  private readonly range = new Box();
  private readonly effects = new List<Uint8Array>();
  private goneFixtures = 0;
  private snapshots = 0;
  private seat = NONE;

  constructor(ledger: Ledger, epoch: number) {
    const { world } = ledger;
    const { characters, extent } = world.stage;
    this.world = world;
    this.objects = isSeenWhole(world.stage) ? new Panorama(ledger) : new Vicinity(ledger);
    this.stats = statsOf(world.stage);
    this.readings = pair(2 * this.stats.length);
    this.header.now[Header.epoch] = epoch;
    this.header.now[Header.anchorX] = Math.round(characters[0]?.x ?? extent.left);
    this.header.now[Header.anchorY] = Math.round(characters[0]?.y ?? extent.bottom);
  }

  /** Call after each tick: keeps that tick's effects for the next snapshot. */
  collect(): void {
    this.keep(this.world.cues.items, this.world.cues.length);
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

    while (this.goneFixtures < world.goneFixtures.length) writer.count(world.goneFixtures[this.goneFixtures++] + 1);
    writer.count(0);
    const settings = this.objects.write(writer, this.range);
    writer.json(settings && jsonBytes(settings));
    for (let i = 0; i < effects.length; i++) writer.json(effects.items[i]);
    writer.json(undefined);
    effects.length = 0;
    const showsBeacons = this.snapshots++ % BEACON_SNAPSHOTS === 0 && world.players.length > 1;
    writer.count(showsBeacons ? 1 : 0);
    if (showsBeacons) writeBeacons(world);
    return writer.take();
  }

  private keep(cues: readonly Cue[], count = cues.length): void {
    const { left, bottom, right, top } = this.range;
    for (let i = 0; i < count && this.effects.length < MAX_WAITING_EFFECTS; i++) {
      const { effect, only } = cues[i];
      const isNear = effect.x >= left && effect.x <= right && effect.y >= bottom && effect.y <= top;
      const concerns = effect.action === "say" ? only === NONE || only === this.seat : isNear;
      if (concerns) this.effects.push(bytesOf(cues[i], this.world.tick));
    }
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
}

const hasRole = ({ role }: Player): boolean => role !== undefined;

/** Whether a feed's range takes in the whole level, wherever its client looks. */
function isSeenWhole({ extent, data }: Stage): boolean {
  const { width, height } = data.config.view;
  return extent.right - extent.left <= 2 * width + MARGIN && extent.top - extent.bottom <= 2 * height + MARGIN;
}

const beacon = pair(Beacon.length);

function writeBeacons({ players, x, y }: World): void {
  beacon.known.fill(0);
  for (const { seat, character } of players) {
    if (character === NONE) continue;
    beacon.now[Beacon.seat] = seat;
    beacon.now[Beacon.x] = Math.round(x[character]);
    beacon.now[Beacon.y] = Math.round(y[character]);
    writer.delta(beacon.known, beacon.now);
  }
}
