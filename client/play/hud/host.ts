import type { Bindings } from "../../input/bindings.ts";

/** The engine's own words on the play screen, as keys of the client's locale files. */
export type PlayText =
  | `stat.${"score" | "health" | "lives" | "time" | "timeLeft" | "players"}`
  | `feedback.${"knockout" | "down" | "held" | "hold" | "respawn" | "outOf" | "place"}`;

export interface SeatAppearance {
  name: string;
  /** As `#rrggbb`: the team's colour where it has one, or else the player's own. */
  color: string;
  /** 1 is first, and 0 is undecided. */
  place?: number;
}

/** What drawing and input need from the page around them. All is read live, as often as every frame. */
export interface PlayHost {
  /** The address of a game's file, from its path in the game's folder. */
  assetUrl(path: string): string;
  /** From 0 to 1. */
  volume(): number;
  /** From 0 to 1. */
  musicVolume(): number;
  /** The screen shake setting. Reduced motion is honoured whatever this says. */
  shake(): boolean;
  /** The game's keys with the user's changes. Return the same object until they change. */
  bindings(): Bindings;
  /** False for a spectator and while a menu is open: all actions are then released, and touch controls hidden. */
  acceptsInput(): boolean;
  /** The language tag in use, for numbers. */
  language(): string;
  text(key: PlayText, values?: Record<string, string>): string;
  /** An input action's name for people. */
  actionName(action: string): string;
  /** One of the game's own texts, translated by its locale files or else as typed. */
  gameText(text: string): string;
  /** This client's seat, or -1 for a spectator. */
  /** Whether something hides all of the game, so that there is no need to draw it. */
  isCovered?(): boolean;
  ownSeat(): number;
  /** Who sits in a seat, computer rivals included. */
  seat(seat: number): SeatAppearance | undefined;
  /** The winners' seats, during the moment of victory. */
  celebrating(): readonly number[];
  /** Told every frame of a race who is ahead: the seats, the leader's first. */
  noteRaceOrder(seats: readonly number[]): void;
  /** Anything but `undefined` switches the debug overlay on. */
  debug(): { tickMs?: number; pingMs?: number } | undefined;
}
