import { NONE } from "../../ecs/entity-store.ts";
import { ByteWriter, jsonBytes } from "../../protocol/bytes.ts";
import { DeltaRow } from "../../protocol/delta.ts";
import { END_OF_EFFECTS, writeEffect } from "../../protocol/effects.ts";
import { Header } from "../../protocol/snapshot.ts";
import { statsOf, writeStats } from "../../protocol/stats.ts";
import type { Stat } from "../../schema/conditions.ts";
import { writeSlots } from "../../simulation/state/level-state.ts";
import { linesShowing } from "../../simulation/world/effect-events.ts";
import type { Player } from "../../simulation/world/player.ts";
import type { EffectEvent, World } from "../../simulation/world/world.ts";
import type { DeltaCache } from "./delta-cache.ts";
import type { InputQueue } from "./input-queue.ts";
import { InterestArea } from "./interest-area.ts";
import { InterestSet } from "./interest-set.ts";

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

const writer = new ByteWriter();

/** What one client is told about one world: only what is near it, and only what has changed. */
export class SnapshotWriter {
  private readonly world: World;
  private readonly stats: Stat[];
  private readonly header = new Float64Array(Header.length);
  private readonly readings: Float64Array;
  private readonly sent = { header: new DeltaRow(), slots: new DeltaRow(), stats: new DeltaRow() };
  private readonly common: InterestSet;
  private readonly owned: InterestSet;
  private area: InterestArea;
  private readonly effects = new ByteWriter();
  private effectCount = 0;
  /** How many of the world's gone statics, and of its texts, the client has been sent. */
  private goneStatics = 0;
  private texts = 0;
  private sequence = NONE;
  private snapshots = 0;
  private seat = NONE;

  constructor(
    private readonly cache: DeltaCache,
    epoch: number,
  ) {
    const { world } = cache;
    const { characters, extent } = world.level;
    this.world = world;
    this.common = new InterestSet(cache);
    this.owned = new InterestSet(cache);
    this.stats = statsOf(world.level);
    this.readings = new Float64Array(2 * this.stats.length);
    this.header[Header.epoch] = epoch;
    this.header[Header.simulationVersion] = world.simulationVersion;
    this.header[Header.anchorX] = Math.round(characters[0]?.x ?? extent.left);
    this.header[Header.anchorY] = Math.round(characters[0]?.y ?? extent.bottom);
    this.area = InterestArea.at(cache, this.header[Header.anchorX], this.header[Header.anchorY]);
  }

  /** Call after each tick: keeps that tick's effects for the next snapshot. */
  collect(): void {
    this.keep(this.world.effects.items, this.world.effects.length);
  }

  /** A snapshot of the cache as it is, good until any snapshot writer writes another. */
  write(viewpoint: Viewpoint): Uint8Array {
    const { world } = this;
    const seatBefore = this.seat;
    const watched = this.aim(viewpoint);
    // What was said to a player as they took their seat was not yet known to be for this client.
    if (this.snapshots > 0 && this.seat !== seatBefore)
      this.keep(linesShowing(world).filter(({ only }) => only !== NONE));
    this.writeRows(viewpoint.player, watched);
    while (this.goneStatics < world.goneStatics.length) writer.varint(world.goneStatics[this.goneStatics++] + 1);
    writer.varint(0);
    this.area.write(writer, this.common);
    this.owned.write(writer, this.cache.ownedBy(this.seat).toArray());
    this.writeTextsAndEffects();
    const showsMarkers = this.snapshots++ % MARKER_SNAPSHOTS === 0 && world.players.length > 1;
    writer.varint(Number(showsMarkers));
    if (showsMarkers) this.cache.writeMarkers(writer);
    return writer.take();
  }

  private writeRows(player: Player | undefined, watched: Player | undefined): void {
    const { world, cache, sent } = this;
    const { state } = cache;
    sent.header.write(writer, this.header);
    state.length = 0;
    if (player) writeSlots(state, world, player);
    sent.slots.write(writer, state.values, state.length);
    writeStats(world, this.stats, watched, this.readings);
    sent.stats.write(writer, this.readings);

    const isBehind = this.sequence !== cache.sequence - 1;
    this.sequence = cache.sequence;
    writer.varint(Number(isBehind));
    cache.writeLevelState(writer, isBehind);
  }

  private writeTextsAndEffects(): void {
    const { effects } = this;
    const { texts } = this.cache.state.table;
    writer.json(this.texts < texts.length ? jsonBytes(texts.slice(this.texts)) : undefined);
    this.texts = texts.length;
    // A level's opening words are said before anyone is written to.
    if (this.snapshots === 0) this.keep(linesShowing(this.world));
    writer.copy(effects, 0, effects.length);
    writer.varint(END_OF_EFFECTS);
    effects.length = this.effectCount = 0;
  }

  private keep(effects: readonly EffectEvent[], count = effects.length): void {
    for (let i = 0; i < count && this.effectCount < MAX_WAITING_EFFECTS; i++) {
      const { action, x, y, only } = effects[i];
      const isNear = this.area.range.contains(x, y);
      const isText = action.action === "say" || action.action === "held";
      if (isText ? only !== NONE && only !== this.seat : !isNear) continue;
      writeEffect(this.effects, this.cache.state.table, effects[i], this.world.tick);
      this.effectCount++;
    }
  }

  /** Fills in the header, and finds the area. Returns the player whose view this is. */
  private aim({ player, follow, queue, running }: Viewpoint): Player | undefined {
    const { world, header } = this;
    const followed = follow === undefined ? undefined : world.seats[follow];
    const watched = player?.slot ? player : followed?.slot ? followed : (world.players.find(hasSlot) ?? player);
    const focus = watched?.character ?? NONE;
    this.seat = player?.seat ?? NONE;
    header[Header.tick] = world.tick;
    header[Header.ack] = queue?.ack ?? 0;
    header[Header.backlog] = queue?.backlog ?? 0;
    header[Header.steady] = queue?.isSteady ? 1 : 0;
    header[Header.focus] = focus;
    header[Header.held] = player?.held ?? 0;
    header[Header.seat] = this.seat;
    header[Header.running] = running ? 1 : 0;
    if (focus !== NONE) {
      header[Header.anchorX] = Math.round(world.x[focus]);
      header[Header.anchorY] = Math.round(world.y[focus]);
    }
    const x = header[Header.anchorX];
    const y = header[Header.anchorY];
    if (!this.area.cell.contains(x, y)) this.area = InterestArea.at(this.cache, x, y);
    return watched;
  }
}

const hasSlot = ({ slot }: Player): boolean => slot !== undefined;
