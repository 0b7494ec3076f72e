import { randomInt } from "node:crypto";
import type { Config } from "../../shared/format/config.ts";
import { type Game, levelData } from "../../shared/format/game.ts";
import type { Level } from "../../shared/format/level.ts";
import { addPlayer, type Player, removePlayer } from "../simulation/players.ts";
import { tick } from "../simulation/tick.ts";
import { createWorld, type World } from "../simulation/world.ts";
import type { RoomContext } from "./context.ts";
import { InputQueue } from "./input-queue.ts";

/** Reading the clock after every system costs more than most systems do, so only some ticks are profiled. */
const PROFILE_EVERY = 13;
const now = (): number => performance.now();

/** A human player's hold on a world. */
export interface Controls {
  readonly player: Player;
  queue: InputQueue;
}

/**
 * One world, from its first tick to its outcome. Its seed and the calls to `join`, `leave` and `step` are all that
 * decides what happens in it.
 */
export class Round {
  readonly seed = randomInt(2 ** 32);
  readonly level: Level;
  /** The game's, with the level's own settings. */
  readonly config: Config;
  /** Tells this world's inputs and snapshots from those of the one before, which may still be on their way. */
  readonly epoch: number;
  readonly world: World;
  /** By seat. */
  readonly controls = new Map<number, Controls>();
  private readonly context: RoomContext;

  constructor(context: RoomContext, game: Game, level: Level, epoch: number) {
    const { engine, limits, observer } = context;
    this.context = context;
    this.level = level;
    this.config = levelData(game, level).config;
    this.epoch = epoch;
    this.world = createWorld(engine, game, level, { seed: this.seed, maxEntities: limits.entities });
    if (observer.systemsTimed) this.world.profile = new Float64Array(engine.systems.length);
  }

  join(seat: number): void {
    this.controls.set(seat, { player: addPlayer(this.world, seat), queue: new InputQueue(this.epoch) });
  }

  leave(seat: number): void {
    if (this.controls.delete(seat)) removePlayer(this.world, seat);
  }

  /** A new connection numbers its inputs from the start. */
  rejoin(seat: number): void {
    const controls = this.controls.get(seat);
    if (controls) controls.queue = new InputQueue(this.epoch);
  }

  step(): void {
    const { world } = this;
    for (const { queue, player } of this.controls.values()) queue.apply(player);
    world.clock = world.profile && world.tick % PROFILE_EVERY === 0 ? now : undefined;
    tick(world);
    if (world.profile && world.clock) {
      this.context.observer.systemsTimed?.(world.profile);
      world.profile.fill(0);
    }
  }
}
