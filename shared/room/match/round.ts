import { randomBytes, randomInt } from "node:crypto";
import type { RoomContext } from "../../../server/colyseus/services/context.ts";
import type { Config } from "../../format/config.ts";
import { levelData } from "../../format/game.ts";
import type { Level } from "../../format/level.ts";
import { LimitError } from "../../format/limits.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { compiledLevelOf, createWorld } from "../../simulation/create-world.ts";
import { addPlayer, removePlayer } from "../../simulation/players/players.ts";
import { tick } from "../../simulation/tick.ts";
import type { Counts } from "../../simulation/world/kept-counters.ts";
import type { Player } from "../../simulation/world/player.ts";
import type { World } from "../../simulation/world/world.ts";
import { Recorder } from "../recording/recorder.ts";
import type { Ending, ReplayStatus, RoundObserver, RoundPlan } from "../recording/round-observer.ts";
import { InputQueue } from "../replication/input-queue.ts";
import type { Controls } from "../replication/snapshot-broadcaster.ts";
import type { RestoredRoom, SavedRound } from "./saved-room.ts";

/** Reading the clock after every system costs more than most systems do, so only some ticks are profiled. */
const PROFILE_EVERY = 13;
const now = (): number => performance.now();

type Outline = Omit<RoundPlan, "id" | "seed" | "maxEntities" | "announce">;

/**
 * One world, from its first tick to its outcome. Its seed and the calls to `join`, `leave` and `tick` are all that
 * decides what happens in it.
 */
export class Round {
  readonly level: Level;
  /** The game's, with the level's own settings. */
  readonly config: Config;
  /** Tells this world's inputs and snapshots from those of the one before, which may still be on their way. */
  readonly epoch: number;
  readonly world: World;
  /** By seat. */
  readonly controls = new Map<number, Controls>();
  readonly replayStatus: ReplayStatus = { replay: "", saved: "", record: false };
  /** It goes on after the outcome, since those who come and go during the results change the world too. */
  readonly recorder: Recorder | undefined;
  private readonly plan: RoundPlan;
  private readonly context: RoomContext;
  private readonly roundObservers: RoundObserver[];

  constructor(context: RoomContext, outline: Outline, epoch: number, restored?: RestoredRoom) {
    const { engine, limits, observer, roundObservers = [] } = context;
    const announce = (replayStatus: ReplayStatus) => Object.assign(this.replayStatus, replayStatus);
    const drawn = { id: randomBytes(10).toString("hex"), seed: randomInt(2 ** 32), maxEntities: limits.entities };
    const { id, seed, maxEntities } = restored?.saved.flow.round ?? drawn;
    const plan = { ...outline, id, seed, maxEntities, announce };
    this.plan = plan;
    const { loaded, level } = plan;
    this.context = context;
    this.level = level;
    this.config = levelData(loaded.game, level).config;
    this.epoch = epoch;
    refuseIfTooActive(compiledLevelOf(engine, loaded.game, level), limits.activeObjects);
    this.roundObservers = roundObservers.flatMap((observe) => observe(plan) ?? []);
    this.recorder = plan.carriedOver ? undefined : new Recorder(engine, plan, limits.replayBytes);
    this.world = restored?.playback.world ?? this.attempt(() => createWorld(engine, loaded.game, level, plan));
    if (restored) this.resume(restored);
    if (observer.systemsTimed) this.world.profile = new Float64Array(engine.systems.length);
  }

  save(): SavedRound {
    const { id, seed, maxEntities, lineup, kept } = this.plan;
    const { level, epoch, replayStatus } = this;
    return { id, seed, maxEntities, lineup, kept, level: level.id, epoch, replayStatus };
  }

  join(seat: number, counters?: Counts): Player {
    this.recorder?.joining(seat, counters);
    for (const observeRound of this.roundObservers) observeRound.joining?.(seat, counters);
    const player = this.attempt(() => addPlayer(this.world, seat, counters));
    this.controls.set(seat, { player, queue: this.newQueue() });
    return player;
  }

  leave(seat: number): void {
    if (!this.controls.delete(seat)) return;
    this.recorder?.leaving(seat);
    for (const observeRound of this.roundObservers) observeRound.leaving?.(seat);
    this.attempt(() => removePlayer(this.world, seat));
  }

  /** A new connection numbers its inputs from the start. */
  rejoin(seat: number): void {
    const controls = this.controls.get(seat);
    if (controls) controls.queue = this.newQueue();
  }

  tick(): void {
    const { world } = this;
    for (const { queue, player } of this.controls.values()) queue.apply(player);
    this.recorder?.ticking(world);
    for (const observeRound of this.roundObservers) observeRound.ticking?.(world);
    world.clock = world.profile && world.tick % PROFILE_EVERY === 0 ? now : undefined;
    this.attempt(this.tickWorld);
    if (world.profile && world.clock) {
      this.context.observer.systemsTimed?.(world.profile);
      world.profile.fill(0);
    }
    if (world.status !== "playing") this.end({ how: "finished", world });
  }

  abandon(): void {
    this.end({ how: "abandoned", world: this.world });
  }

  /** Observers are notified of the first ending only. */
  end(ending: Ending): void {
    const observers = this.roundObservers.splice(0);
    const replay = observers.length > 0 ? this.replayOf(ending) : undefined;
    for (const observeRound of observers) observeRound.ended?.(ending, replay);
  }

  private replayOf(ending: Ending) {
    if (ending.how === "crashed") return this.recorder?.crash(ending.error);
    return ending.how === "finished" ? this.recorder?.finish(ending.world) : undefined;
  }

  private resume({ saved, recording, playback }: RestoredRoom): void {
    const { world } = this;
    this.recorder?.resume(recording, playback);
    for (const player of world.players)
      if (!player.computer) this.controls.set(player.seat, { player, queue: this.newQueue() });
    // They were logged when they first came.
    world.notices.length = 0;
    Object.assign(this.replayStatus, saved.flow.round.replayStatus);
    if (world.status === "playing") return;
    // The last process may have stopped before it had saved the result.
    if (this.replayStatus.saved === "yes") this.roundObservers.length = 0;
    else this.end({ how: "finished", world });
  }

  private newQueue(): InputQueue {
    return new InputQueue(this.epoch, this.context.development?.scriptable);
  }

  private readonly tickWorld = (): void => tick(this.world);

  private attempt<T>(change: () => T): T {
    try {
      return change();
    } catch (error) {
      this.end({ how: "crashed", error });
      throw error;
    }
  }
}

/** Starting each of them takes time, for which all the other rooms would wait. */
function refuseIfTooActive({ dynamics, activeStatics }: CompiledLevel, limit: number): void {
  const count = dynamics.length + activeStatics.length;
  if (count > limit)
    throw new LimitError(`${count} objects move or have components, and --limit-active-objects is ${limit}.`);
}
