import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Connection } from "../../../server/colyseus/room/connection.ts";
import type { SyncedRoom } from "../../../server/colyseus/room/synced-state.ts";
import type { JoinRequest } from "../../../server/colyseus/services/join-request.ts";
import type { RoomServices } from "../../../server/colyseus/services/room-services.ts";
import { parseOrRefuse, unknownMessage } from "../../protocol/client-input.ts";
import { type PlaybackState, SPEEDS } from "../../protocol/replays.ts";
import { Wire } from "../../protocol/wire.ts";
import { SIMULATION_VERSION } from "../../simulation/world/versions.ts";
import { type Member, Roster } from "../members/roster.ts";
import { readWatchRequest } from "../messages/watch.ts";
import { TokenBucket } from "../ports/token-bucket.ts";
import type { LoadedReplay, Playback } from "../recording/playback.ts";
import { SeekablePlayback } from "../recording/seekable-playback.ts";
import { type Broadcast, SnapshotBroadcaster } from "../replication/snapshot-broadcaster.ts";
import type { RoomMode } from "./activity.ts";
import { publishReplay } from "./publish.ts";

/** The viewer is sent the level again after each seek, so one who seeks without end has to wait. */
const SEEKS_PER_SECOND = 2;
const SEEKS_AT_ONCE = 4;

const playbackRequest = z.strictObject({
  paused: z.boolean().optional(),
  speed: z.literal(SPEEDS).optional(),
  seek: z.int().min(0).optional(),
});

/** Shows a replay to one viewer, who gets it as a spectator gets a live game. */
export class ReplayMode implements RoomMode {
  readonly roster: Roster;
  revision = 0;
  private readonly broadcaster = new SnapshotBroadcaster();
  private readonly seeks = new TokenBucket(SEEKS_PER_SECOND, SEEKS_AT_ONCE);
  private readonly seekable: SeekablePlayback;
  private broadcast: Broadcast;
  /** The viewer starts it, once the art has loaded. */
  private paused = true;
  private speed = 1;
  /** Of a tick, at speeds under 1. */
  private tickShare = 0;
  private sought: number | undefined;
  private told: PlaybackState | undefined;

  constructor(
    private readonly services: Pick<RoomServices, "engine" | "cpuBudget" | "limits">,
    private readonly loadedReplay: LoadedReplay,
  ) {
    this.roster = new Roster(services.limits);
    this.seekable = new SeekablePlayback(services.engine, loadedReplay);
    this.broadcast = this.newBroadcast();
  }

  get config() {
    return this.playback.world.level.data.config;
  }

  /** They were logged when the round was played. */
  get notices(): string[] {
    return [];
  }

  vacancies(spectate: boolean): number {
    return spectate ? 1 - this.roster.members.size : 0;
  }

  join(id: string, request: JoinRequest, connection: Connection): void {
    this.roster.add(id, request, connection);
  }

  drop(member: Member): void {
    if (member.connection) this.broadcaster.remove(member.connection);
    member.connection = undefined;
  }

  rejoin(member: Member, connection: Connection): void {
    member.connection = connection;
  }

  leave(member: Member): void {
    this.drop(member);
    this.roster.remove(member);
  }

  receiveInput(): string {
    return "A replay takes no input.";
  }

  onMessage(sender: Member, type: string | number, payload: unknown): void {
    if (type === Wire.watch) {
      if (sender.connection) this.broadcaster.watch(sender.connection, sender, readWatchRequest(payload));
    } else if (type === "playback") {
      const { paused, speed, seek } = parseOrRefuse(playbackRequest, payload, "bad_message", "playback");
      this.paused = paused ?? this.paused;
      this.speed = speed ?? this.speed;
      if (seek !== undefined) this.sought = Math.min(seek, this.loadedReplay.replay.ticks);
    } else {
      throw unknownMessage(type);
    }
    // At once, since a short seek may be over before the next report.
    this.told = undefined;
    this.report();
  }

  tick(): boolean {
    if (this.sought !== undefined) this.seek(this.sought);
    else if (!this.paused) this.play();
    return false;
  }

  stream(): void {
    if (this.sought === undefined) this.broadcaster.stream(this.broadcast, false, !this.paused);
  }

  publish(state: SyncedRoom): void {
    publishReplay(state, this.loadedReplay, this.playback, this.broadcast.epoch);
    this.report();
  }

  describe() {
    const { game, level } = this.loadedReplay.replay;
    return { game: game.id, version: game.version, level, host: "", players: 0, maxPlayers: 0 };
  }

  private get playback(): Playback {
    return this.seekable.playback;
  }

  private report(): void {
    const { playback, loadedReplay, sought, paused, speed } = this;
    const now: PlaybackState = { tick: sought ?? playback.world.tick, seeking: sought !== undefined, paused, speed };
    if (playback.differsAt !== undefined)
      now.differs = loadedReplay.replay.simulationVersion > SIMULATION_VERSION ? "simulation" : "other";
    // Only a client that has spoken is sure to be listening.
    if (isDeepStrictEqual(now, this.told) || this.broadcaster.size === 0) return;
    this.told = now;
    for (const connection of this.roster.connections) connection.send("playback", now);
  }

  private play(): void {
    for (this.tickShare += this.speed; this.tickShare >= 1; this.tickShare--) {
      if (this.playback.done) continue;
      this.seekable.tick();
      this.broadcaster.collect();
    }
    this.paused = this.playback.done;
  }

  /** It may take more than one tick of the room. */
  private seek(target: number): void {
    let isOnTheWay = true;
    this.services.cpuBudget.spend(() => {
      isOnTheWay = this.seekable.approach(target);
      return isOnTheWay;
    });
    if (isOnTheWay || !this.seeks.take()) return;
    this.sought = undefined;
    this.broadcast = this.newBroadcast();
  }

  private newBroadcast(): Broadcast {
    return { world: this.playback.world, epoch: ++this.revision, controls: new Map() };
  }
}
