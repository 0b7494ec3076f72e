import type { Level } from "../../../shared/format/level.ts";
import type { Phase } from "../../../shared/protocol/room-state.ts";
import { carryPositions } from "../../../shared/simulation/players/carry-positions.ts";
import { concludeRound, type Match, startMatch } from "../../../shared/simulation/players/match.ts";
import { TICK_RATE } from "../../../shared/time.ts";
import type { LoadedGame } from "../../content/load/load.ts";
import type { RoomContext } from "../services/context.ts";
import type { Roster } from "./roster.ts";
import { Round } from "./round.ts";

const RESULTS_SECONDS = 6;
const FINAL_RESULTS_SECONDS = 15;

/** Takes a room through countdown, play and results, round after round. The match decides what comes next. */
export class MatchFlow {
  loaded: LoadedGame;
  match: Match;
  round: Round;
  /** The match's number for this round. The match itself moves on as soon as the round ends. */
  roundNumber = 1;
  phase: Phase = "playing";
  /** Rises with each new round and phase. */
  revision = 0;
  /** Of the countdown or the results. */
  private ticksLeft = 0;
  private epoch = 0;
  private readonly context: RoomContext;
  private readonly roster: Roster;

  constructor(context: RoomContext, loaded: LoadedGame, level: Level | undefined, roster: Roster) {
    this.context = context;
    this.loaded = loaded;
    this.roster = roster;
    this.match = startMatch(loaded.game, level);
    this.round = this.openRound();
  }

  get secondsLeft(): number {
    return Math.ceil(this.ticksLeft / TICK_RATE);
  }

  /** Returns whether the world ran a tick. With no player, it is paused. */
  tick(): boolean {
    if (this.round.controls.size === 0) return false;
    if (this.phase === "playing") {
      this.round.tick();
      if (this.round.world.status !== "playing") this.showResults();
      return true;
    }
    if (this.awaitsLonePlayer || --this.ticksLeft > 0) return false;
    if (this.phase === "results") this.moveOn();
    else this.enter("playing", 0);
    return false;
  }

  startMatch(level: Level | undefined, carriedOver = false): void {
    this.round.abandon();
    this.match = startMatch(this.loaded.game, level);
    this.round = this.openRound(carriedOver);
  }

  moveOn(): void {
    if (this.match.over) this.startMatch(this.match.level);
    else this.round = this.openRound();
  }

  /** Starts the level again from a new version of the game. Those in mid-play go on from where they stood. */
  reload(loaded: LoadedGame): void {
    const { round: before, phase } = this;
    const level = loaded.game.levels.find(({ id }) => id === before.level.id);
    this.loaded = loaded;
    const carriedOver = level !== undefined && phase === "playing";
    this.startMatch(level, carriedOver);
    if (!carriedOver) return;
    carryPositions(before.world, this.round.world);
    this.enter("playing", 0);
  }

  /** Someone alone keeps nobody waiting, so their countdown is paused while they load the level or invite a friend. */
  private get awaitsLonePlayer(): boolean {
    if (this.phase !== "countdown" || this.round.controls.size !== 1) return false;
    const [seat] = this.round.controls.keys();
    return this.roster.inSeat(seat)?.busy === true;
  }

  private openRound(carriedOver = false): Round {
    const { loaded, roster, match } = this;
    const profileOf = (seat: number) => roster.inSeat(seat);
    const round = new Round(this.context, { loaded, level: match.level, carriedOver, profileOf }, ++this.epoch);
    for (const seat of roster.seats) round.join(seat);
    const countdown = round.config.mode === "coop" ? 0 : round.config.countdown;
    this.roundNumber = this.match.round;
    this.enter(countdown > 0 ? "countdown" : "playing", countdown);
    return round;
  }

  private showResults(): void {
    concludeRound(this.match, this.loaded.game, this.round.world);
    this.enter("results", this.match.over ? FINAL_RESULTS_SECONDS : RESULTS_SECONDS);
  }

  private enter(phase: Phase, seconds: number): void {
    this.phase = phase;
    this.revision++;
    this.ticksLeft = Math.ceil(seconds * TICK_RATE);
  }
}
