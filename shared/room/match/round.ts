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
import type { Ports } from "../ports/ports.ts";
import { randomId } from "../recording/random-id.ts";
import { Recorder } from "../recording/recorder.ts";
import { type Ending, NO_REPLAY, type RoundObserver, type RoundPlan } from "../recording/round-observer.ts";
import { InputQueue } from "../replication/input-queue.ts";
import type { Controls } from "../replication/snapshot-broadcaster.ts";
import type { RestoredRoom } from "./saved-room.ts";

/** Reading the clock after every system costs more than most systems do, so only some ticks are profiled. */
const PROFILE_EVERY = 13;
const now = (): number => performance.now();

type Outline = Omit<RoundPlan, "id" | "seed" | "maxEntities">;

/**
 * One world, from its first tick to its outcome. Its seed and the calls to `join`, `leave` and `tick` are all that
 * decides what happens in it.
 */
export class Round {
  readonly plan: RoundPlan;
  readonly level: Level;
  /** The game's, with the level's own settings. */
  readonly config: Config;
  /** Tells this world's inputs and snapshots from those of the one before, which may still be on their way. */
  readonly epoch: number;
  /** In its match, from 1. */
  readonly number: number;
  readonly world: World;
  /** By seat. */
  readonly controls = new Map<number, Controls>();
  replayStatus = NO_REPLAY;
  readonly recorder: Recorder | undefined;
  private observers: RoundObserver[];
  private hasEnded = false;

  constructor(
    private readonly ports: Ports,
    outline: Outline,
    { epoch, number }: { epoch: number; number: number },
    restored?: RestoredRoom,
  ) {
    const { engine, limits, observer, roundObservers = [] } = ports;
    const drawn = { id: randomId(10), seed: ports.drawSeed(), maxEntities: limits.entities };
    const { id, seed, maxEntities } = restored?.saved.flow.round ?? drawn;
    const plan = { ...outline, id, seed, maxEntities };
    const { loaded, level } = plan;
    this.plan = plan;
    this.level = level;
    this.config = levelData(loaded.game, level).config;
    this.epoch = epoch;
    this.number = number;
    refuseIfTooActive(compiledLevelOf(engine, loaded.game, level), limits.activeObjects);
    this.recorder = plan.carriedOver ? undefined : new Recorder(engine, plan, limits.replayBytes);
    this.observers = [this.recorder, ...roundObservers.map((observe) => observe(plan))].flatMap((one) => one ?? []);
    this.world = restored?.playback.world ?? this.attempt(() => createWorld(engine, loaded.game, level, plan));
    this.world.work.isAlwaysBounded = true;
    if (restored) this.resume(restored);
    if (observer.systemsTimed) this.world.profile = new Float64Array(engine.systems.length);
  }

  join(seat: number, counters?: Counts, queue = this.newQueue()): Player {
    for (const observer of this.observers) observer.joining?.(seat, counters);
    const player = this.attempt(() => addPlayer(this.world, seat, counters));
    this.controls.set(seat, { player, queue });
    return player;
  }

  leave(seat: number): void {
    if (!this.controls.delete(seat)) return;
    for (const observer of this.observers) observer.leaving?.(seat);
    this.attempt(() => removePlayer(this.world, seat));
  }

  /** A player starts over with other counters, while their page goes on numbering its inputs. */
  joinAgain(seat: number, counters?: Counts): Player {
    const queue = this.controls.get(seat)?.queue;
    this.leave(seat);
    return this.join(seat, counters, queue);
  }

  /** A new connection numbers its inputs from the start. */
  resetInputs(seat: number): void {
    const controls = this.controls.get(seat);
    if (controls) controls.queue = this.newQueue();
  }

  tick(): void {
    const { world } = this;
    for (const { queue, player } of this.controls.values()) queue.apply(player);
    for (const observer of this.observers) observer.ticking?.(world);
    world.clock = world.profile && world.tick % PROFILE_EVERY === 0 ? now : undefined;
    this.attempt(this.tickWorld);
    if (world.profile && world.clock) {
      this.ports.observer.systemsTimed?.(world.profile);
      world.profile.fill(0);
    }
    if (world.status !== "playing") this.end({ how: "finished", world });
  }

  abandon(): void {
    this.end({ how: "abandoned", world: this.world });
  }

  /** Only the first ending counts. The recorder goes on, since comings and goings in the results change the world too. */
  end(ending: Ending): void {
    const { recorder, observers } = this;
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.observers = recorder ? [recorder] : [];
    for (const observer of observers) observer.ended?.(ending);
    if (!recorder || ending.how === "abandoned") return;
    const replay = ending.how === "crashed" ? recorder.crash(ending.error) : recorder.finish(ending.world);
    void this.ports.store.keepReplay(this.plan, replay).then((status) => {
      this.replayStatus = status;
    });
  }

  private resume({ saved, recording, playback }: RestoredRoom): void {
    const { world } = this;
    this.recorder?.resume(recording, playback);
    for (const player of world.players)
      if (!player.computer) this.controls.set(player.seat, { player, queue: this.newQueue() });
    // They were logged when they first came.
    world.notices.length = 0;
    this.replayStatus = saved.flow.round.replayStatus;
    this.hasEnded = this.replayStatus.saved === "yes";
    // The last process may have stopped before it had saved the result.
    if (world.status !== "playing") this.end({ how: "finished", world });
  }

  private newQueue(): InputQueue {
    return new InputQueue(this.epoch, this.ports.development?.scriptable);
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

/** Starting each active object takes time, for which all the other rooms would wait. */
function refuseIfTooActive({ dynamics, activeStatics }: CompiledLevel, limit: number): void {
  const count = dynamics.length + activeStatics.length;
  if (count > limit)
    throw new LimitError(`${count} objects move or have components, and --limit-active-objects is ${limit}.`);
}
