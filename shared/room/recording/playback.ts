import { TOO_MUCH_WORK } from "../../ecs/work-meter.ts";
import type { Game } from "../../format/game.ts";
import type { Level } from "../../format/level.ts";
import { createWorld } from "../../simulation/create-world.ts";
import type { Engine } from "../../simulation/engine/engine.ts";
import { addPlayer, removePlayer } from "../../simulation/players/players.ts";
import { hashWorld } from "../../simulation/state/hash.ts";
import { restoreWorld, type SavedWorld, saveWorld } from "../../simulation/state/save.ts";
import { tick } from "../../simulation/tick.ts";
import type { World } from "../../simulation/world/world.ts";
import { type Profile, type Replay, ReplayError } from "./replay.ts";
import { type Entry, freshControls, Mark, shortHash, type TapePosition, TapeReader } from "./tape.ts";

/** A replay with the game that it was played in. */
export interface LoadedReplay {
  replay: Replay;
  game: Game;
  level: Level;
}

/** As much of a replay as it takes to run it. A round that is still going on has that much too. */
export interface PlayedRound extends Omit<LoadedReplay, "replay"> {
  replay: Pick<
    Replay,
    "simulationVersion" | "seed" | "maxEntities" | "lineup" | "kept" | "arrivals" | "tape" | "ticks"
  > &
    Partial<Pick<Replay, "hash" | "ending" | "error">>;
}

/** A moment of a playback, to go on from. */
export interface SavedPlayback {
  tick: number;
  world: SavedWorld;
  position: TapePosition;
  next: Entry | undefined;
  arrivals: number;
  profiles: Map<number, Profile>;
  controls: number[][];
}

/** Runs a replay again, a tick at a time. It plays on after a difference, for those who want to see it anyway. */
export class Playback {
  readonly world: World;
  /** By seat. */
  profiles = new Map<number, Profile>();
  /** The last tick whose hash was as recorded, before any that was not. */
  matchedAt: number | undefined;
  differsAt: number | undefined;
  /** What the simulation threw. */
  crash: { error: unknown } | undefined;

  private readonly replay: PlayedRound["replay"];
  private readonly tape: TapeReader;
  private controls: number[][] = [];
  private next: Entry | undefined;
  private arrivals = 0;

  constructor(engine: Engine, { replay, game, level }: PlayedRound) {
    this.replay = replay;
    this.world = createWorld(engine, game, level, replay);
    this.tape = new TapeReader(replay.tape);
    this.readOn();
  }

  /** Where a recorder would stand that had written all that has been read. */
  get reading(): { tick: number; controls: number[][] } {
    return { tick: this.tape.position.tick, controls: this.controls };
  }

  /** Takes up the tape at its position, with no entry read ahead. */
  readOn(): void {
    this.next = this.tape.next();
    this.attempt(() => this.catchUp());
  }

  get done(): boolean {
    return this.crash !== undefined || this.world.tick >= this.replay.ticks || this.world.status !== "playing";
  }

  tick(): void {
    const { world } = this;
    for (const player of world.players) {
      if (player.computer) continue;
      [player.inputCount, player.inputs[0], player.inputs[1], player.rewind] = this.controls[player.seat];
    }
    // A room of an earlier version, restored after an upgrade, may have been ended at this version's limit.
    world.work.isAlwaysBounded = this.replay.error === TOO_MUCH_WORK && world.tick >= this.replay.ticks - 1;
    this.attempt(() => {
      tick(world);
      this.catchUp();
    });
  }

  save(): SavedPlayback {
    const { tape, next, arrivals, profiles, controls } = this;
    const reading = structuredClone({ next, arrivals, profiles, controls });
    return { tick: this.world.tick, world: saveWorld(this.world), position: tape.position, ...reading };
  }

  restore({ tick: _, world, position, ...reading }: SavedPlayback): void {
    restoreWorld(this.world, world);
    this.tape.position = position;
    this.crash = undefined;
    Object.assign(this, structuredClone(reading));
  }

  /** Does what was done between the last tick and the next. */
  private catchUp(): void {
    const { world, replay } = this;
    for (; this.next?.tick === world.tick; this.next = this.tape.next()) this.apply(this.next);
    if (this.done && replay.hash !== undefined) this.compare(hashWorld(world) === replay.hash);
  }

  private apply({ mark, seat, value }: Entry): void {
    const { world } = this;
    if (mark === Mark.hash) {
      this.compare(shortHash(hashWorld(world)) === value);
    } else if (mark === Mark.join) {
      this.controls[seat] = freshControls();
      const { counters, ...profile } = this.replay.arrivals[this.arrivals++] ?? { name: "", color: "" };
      this.profiles.set(seat, profile);
      addPlayer(world, seat, counters);
    } else if (!this.profiles.has(seat) || (mark === Mark.inputCount && value > 2)) {
      throw new ReplayError(`is damaged: its inputs make no sense at tick ${world.tick}.`);
    } else if (mark === Mark.leave) {
      this.profiles.delete(seat);
      removePlayer(world, seat);
    } else {
      this.controls[seat][mark] = value;
    }
  }

  private compare(matches: boolean): void {
    if (!matches) this.differsAt ??= this.world.tick;
    if (this.differsAt === undefined) this.matchedAt = this.world.tick;
  }

  private attempt(change: () => void): void {
    try {
      change();
    } catch (error) {
      if (error instanceof ReplayError) throw error;
      this.crash = { error };
      if (this.replay.ending !== "crashed") this.differsAt ??= this.world.tick;
    }
  }
}
