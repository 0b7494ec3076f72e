import { z } from "zod";
import type { Level } from "../../format/level.ts";
import type { LoadedGame } from "../../format/resolve/game.ts";
import { parseOrRefuse, unknownMessage } from "../../protocol/client-input.ts";
import { type PlaybackState, SPEEDS } from "../../protocol/replays.ts";
import { Wire } from "../../protocol/wire.ts";
import { SIMULATION_VERSION } from "../../simulation/world/versions.ts";
import type { Roster } from "../members/roster.ts";
import type { Ports } from "../ports/ports.ts";
import { TokenBucket } from "../ports/token-bucket.ts";
import type { Playback } from "../recording/playback.ts";
import type { Replay } from "../recording/replay.ts";
import { SeekablePlayback } from "../recording/seekable-playback.ts";
import type { Broadcast, SnapshotBroadcaster } from "../replication/snapshot-broadcaster.ts";
import { CpuBudget } from "./cpu-budget.ts";
import { type ActivityState, replayState } from "./publish.ts";

/** The viewer is sent the level again after each seek, so one who seeks without end has to wait. */
const SEEKS_PER_SECOND = 2;
const SEEKS_AT_ONCE = 4;

const playbackRequest = z.strictObject({
  paused: z.boolean().optional(),
  speed: z.literal(SPEEDS).optional(),
  seek: z.int().min(0).optional(),
});

export interface ReplayOpening {
  loaded: Pick<LoadedGame, "game" | "version">;
  level: Level;
  replay: Replay;
}

const seekBudget = new CpuBudget();

/** Shows a replay to one viewer, who gets it as a spectator gets a live game. */
export class ReplayViewing {
  /** Each seek starts a new one, since the viewer's world starts afresh. */
  stage: Broadcast & { is: "replay" };
  readonly loaded: ReplayOpening["loaded"];
  readonly level: Level;
  private readonly replay: Replay;
  private readonly seeks: TokenBucket;
  private readonly seekable: SeekablePlayback;
  /** The viewer starts it, once the art has loaded. */
  private paused = true;
  private speed = 1;
  /** The part of a tick that has built up, at speeds under 1. */
  private tickShare = 0;
  private sought: number | undefined;
  /** The playback state that the viewer was last sent, as JSON. */
  private told = "";

  constructor(
    { engine, clock }: Ports,
    private readonly roster: Roster,
    private readonly broadcaster: SnapshotBroadcaster,
    { loaded, level, replay }: ReplayOpening,
  ) {
    this.loaded = loaded;
    this.level = level;
    this.replay = replay;
    this.seeks = new TokenBucket(clock, SEEKS_PER_SECOND, SEEKS_AT_ONCE);
    this.seekable = new SeekablePlayback(engine, { game: loaded.game, level, replay });
    this.stage = this.newStage(1);
  }

  receive(type: string | number, payload: unknown): void {
    if (type === "playback") {
      const { paused, speed, seek } = parseOrRefuse(playbackRequest, payload, "bad_message", "playback");
      this.paused = paused ?? this.paused;
      this.speed = speed ?? this.speed;
      if (seek !== undefined) this.sought = Math.min(seek, this.replay.ticks);
    } else if (type !== Wire.watch) {
      throw unknownMessage(type);
    }
    // At once, since a short seek may be over before the next report.
    this.told = "";
    this.report();
  }

  /** Returns false, since it collects the effects of the ticks that it runs itself. */
  tick(): boolean {
    if (this.sought !== undefined) this.seek(this.sought);
    else if (!this.paused) this.play();
    return false;
  }

  stream(): void {
    if (this.sought === undefined) this.broadcaster.stream(this.stage, false, !this.paused);
  }

  /** The playback's position is sent along with each state. */
  state(): ActivityState {
    this.report();
    return replayState(this.loaded, this.level, this.playback, this.stage.epoch);
  }

  private get playback(): Playback {
    return this.seekable.playback;
  }

  private report(): void {
    const { playback, replay, sought, paused, speed } = this;
    const now: PlaybackState = { tick: sought ?? playback.world.tick, seeking: sought !== undefined, paused, speed };
    if (playback.differsAt !== undefined)
      now.differs = replay.simulationVersion > SIMULATION_VERSION ? "simulation" : "other";
    // Only a client that has spoken is sure to be listening.
    if (JSON.stringify(now) === this.told || this.broadcaster.size === 0) return;
    this.told = JSON.stringify(now);
    for (const peer of this.roster.peers) peer.send("playback", now);
  }

  private play(): void {
    for (this.tickShare += this.speed; this.tickShare >= 1; this.tickShare--) {
      if (this.playback.done) continue;
      this.seekable.tick();
      this.broadcaster.collect();
    }
    this.paused = this.playback.done;
  }

  /** A seek may take more than one tick of the room. */
  private seek(target: number): void {
    let isOnTheWay = true;
    seekBudget.spend(() => {
      isOnTheWay = this.seekable.approach(target);
      return isOnTheWay;
    });
    if (isOnTheWay || !this.seeks.take()) return;
    this.sought = undefined;
    this.stage = this.newStage(this.stage.epoch + 1);
  }

  private newStage(epoch: number): ReplayViewing["stage"] {
    return { is: "replay", world: this.playback.world, epoch, controls: new Map() };
  }
}
