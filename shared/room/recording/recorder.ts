import type { Finisher } from "../../protocol/replays.ts";
import type { Engine } from "../../simulation/engine/engine.ts";
import { hashWorld } from "../../simulation/state/hash.ts";
import { LAYOUT, saveWorld } from "../../simulation/state/save.ts";
import type { Counts } from "../../simulation/world/kept-counters.ts";
import { SIMULATION_VERSION } from "../../simulation/world/versions.ts";
import type { World } from "../../simulation/world/world.ts";
import { PACKAGE_VERSION } from "../../version.ts";
import type { Playback, SavedPlayback } from "./playback.ts";
import { pluginAdditions } from "./plugins.ts";
import { messageOf, type Profile, type Replay } from "./replay.ts";
import type { RoundObserver, RoundPlan } from "./round-observer.ts";
import { freshControls, Mark, shortHash, TapeWriter } from "./tape.ts";

/** Ticks between hashes. One costs as much as several ticks do. */
const HASH_TICKS = 120;
/** About what a name and a colour take. */
const ARRIVAL_BYTES = 128;

type Plan = Pick<
  RoundPlan,
  "loaded" | "level" | "seed" | "maxEntities" | "lineup" | "kept" | "profileOf" | "simulationVersion"
>;
type Outcome = Pick<Replay, "ending" | "error" | "hash" | "result">;

/** A round's inputs so far. */
export interface Recording {
  ticks: number;
  tape: Uint8Array;
  arrivals: Replay["arrivals"];
}

/** Builds with one version number may lay a saved world out differently, and each must refuse the other's. */
export const CHECKPOINT_VERSION = `${PACKAGE_VERSION}+${LAYOUT}`;

/** A moment of a recording, from which a playback can go on. */
export interface Checkpoint {
  engineVersion: string;
  hash: string;
  playback: Omit<SavedPlayback, "next">;
}

/** Writes down a round as it is played. A tick in which no control changes writes and allocates nothing. */
export class Recorder implements RoundObserver {
  private readonly tape = new TapeWriter();
  private arrivals: Replay["arrivals"] = [];
  /** By seat: the controls as the tape has them. */
  private controls: number[][] = [];
  private ticks = 0;
  /** How things stood when the tape ran out. */
  private cut: Outcome | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly plan: Plan,
    private readonly maxBytes = Number.POSITIVE_INFINITY,
  ) {}

  /** None once the tape has run out. It is good until the next entry. */
  get recording(): Recording | undefined {
    return this.cut ? undefined : { ticks: this.ticks, tape: this.tape.written, arrivals: this.arrivals };
  }

  /** None where a plugin may keep state outside the world. */
  checkpoint(world: World): Checkpoint | undefined {
    if (this.engine.hasPluginSystems) return undefined;
    const humans = world.players.filter(({ computer }) => !computer);
    const playback = {
      tick: this.ticks,
      world: saveWorld(world),
      position: this.tape.position,
      arrivals: this.arrivals.length,
      profiles: new Map(humans.map(({ seat }) => [seat, this.profileOf(seat)])),
      controls: structuredClone(this.controls),
    };
    return { engineVersion: CHECKPOINT_VERSION, hash: hashWorld(world), playback };
  }

  /** Goes on with a recording that `playback` has run to its end. */
  resume({ ticks, tape, arrivals }: Recording, { reading }: Playback): void {
    this.tape.resume(tape, reading.tick);
    this.controls = reading.controls;
    this.arrivals = arrivals;
    this.ticks = ticks;
  }

  joining(seat: number, counters?: Counts): void {
    if (this.cut) return;
    this.controls[seat] = freshControls();
    this.arrivals.push({ ...this.profileOf(seat), ...(counters && { counters }) });
    this.tape.write(this.ticks, Mark.join, seat);
  }

  leaving(seat: number): void {
    if (!this.cut) this.tape.write(this.ticks, Mark.leave, seat);
  }

  ticking(world: World): void {
    if (this.tape.length + this.arrivals.length * ARRIVAL_BYTES > this.maxBytes) this.cut ??= this.outcomeOf(world);
    if (this.cut) return;
    if (this.ticks % HASH_TICKS === 0) this.tape.write(this.ticks, Mark.hash, 0, shortHash(hashWorld(world)));
    for (let i = 0; i < world.players.length; i++) {
      const { seat, computer, inputCount, inputs, rewind } = world.players[i];
      if (computer) continue;
      this.note(seat, Mark.inputCount, inputCount);
      this.note(seat, Mark.firstInput, inputs[0]);
      this.note(seat, Mark.secondInput, inputs[1]);
      this.note(seat, Mark.rewind, rewind);
    }
    this.ticks++;
  }

  finish(world: World): Replay {
    return this.replay(this.cut ?? this.outcomeOf(world));
  }

  /** The tape ends with whatever was being done when the error was thrown. */
  crash(error: unknown): Replay {
    const result: Replay["result"] = { status: "playing", players: [] };
    return this.replay(this.cut ?? { ending: "crashed", error: messageOf(error), result });
  }

  private note(seat: number, mark: number, value: number): void {
    if (this.controls[seat][mark] === value) return;
    this.controls[seat][mark] = value;
    this.tape.write(this.ticks, mark, seat, value);
  }

  private profileOf(seat: number): Profile {
    const { name = `Player ${seat + 1}`, color = "" } = this.plan.profileOf(seat) ?? {};
    return { name, color };
  }

  private outcomeOf(world: World): Outcome {
    const result = resultOf(world, (seat) => this.profileOf(seat));
    return { ending: world.status === "playing" ? "stopped" : "finished", hash: hashWorld(world), result };
  }

  private replay(outcome: Outcome): Replay {
    const { loaded, level, seed, maxEntities, lineup, kept } = this.plan;
    return {
      engineVersion: PACKAGE_VERSION,
      simulationVersion: this.plan.simulationVersion ?? SIMULATION_VERSION,
      plugins: pluginAdditions(this.engine),
      recordedAt: new Date().toISOString(),
      game: { id: loaded.game.id, version: loaded.version },
      level: level.id,
      seed,
      maxEntities,
      ...(lineup && { lineup }),
      ...(kept && { kept }),
      arrivals: [...this.arrivals],
      tape: this.tape.finish(),
      ticks: this.ticks,
      ...outcome,
    };
  }
}

export function resultOf(world: World, profileOf: (seat: number) => Profile): Replay["result"] {
  const { maxPlayers } = world.level.data.config;
  const players = world.players.map(({ seat, computer, score, deaths, status, place, finishedAt }): Finisher => {
    const profile = computer ? { name: `CPU ${seat - maxPlayers + 1}`, color: "" } : profileOf(seat);
    // JSON has no infinity and no minus zero.
    return {
      seat,
      ...profile,
      computer,
      score: Number.isFinite(score) ? score + 0 : 0,
      deaths,
      status,
      place,
      finishedAt,
    };
  });
  return { status: world.status, players };
}
