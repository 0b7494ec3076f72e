import type { Effect } from "../../shared/actions/effects.ts";
import type { TextValues } from "../../shared/expressions/braces.ts";
import type { LevelData } from "../../shared/format/game.ts";
import type { Preset } from "../../shared/format/preset.ts";
import type { Buttons } from "../../shared/input/buttons.ts";
import type { Pose } from "../../shared/protocol/pose.ts";
import type { GhostRun } from "../../shared/protocol/replays.ts";
import type { PlayerMarker } from "../../shared/protocol/snapshot.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import type { ShownQuestion } from "./question.ts";

/** An object as it should be drawn now, in model coordinates. The same render state stands for it all its life. */
export interface RenderState {
  /** For a predicted spawn, it changes as the server's takes over. */
  entity: number;
  /** With the sprite and visibility that `modify` has given it. */
  preset: Preset;
  x: number;
  y: number;
  width: number;
  height: number;
  vx: number;
  vy: number;
  facing: number;
  /** Of a vehicle: degrees anticlockwise from the right. */
  heading?: number;
  pose: Pose;
  blinking: boolean;
  /** The player who owns it, or -1. */
  seat: number;
  /** Whether it is the character that its player controls now. */
  controlled: boolean;
  /** Its health as a share of the most that it can have. */
  health: number;
  /** A record holder's run, shown beside the players. */
  ghost: boolean;
}

/** An object that never moves. It comes with the level, and only its removal is ever sent. */
export interface StaticEntity {
  readonly entity: number;
  readonly preset: Preset;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly isTile: boolean;
}

export interface Reading {
  stat: Stat;
  value: number;
  /** The full value, for hearts and bars. */
  max: number;
}

export interface Area {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** One running level as this client sees it: all that drawing and input need, with the network hidden. */
export interface LevelView {
  readonly data: LevelData;
  /** The level's valid input actions. */
  readonly actions: readonly string[];
  readonly buttons: Buttons;
  /** What the camera may show: the level's `bounds`, or else the box around all that is placed. */
  readonly extent: Area;

  /** Call once a frame, before reading the rest. It sends input, predicts and interpolates up to `now`, in ms. */
  advance(now: number): void;
  /** The moving objects near the camera. One that is missing from a later frame is gone. */
  readonly renderStates: ReadonlySet<RenderState>;
  /** The seat that this client plays, once it has entered the level. */
  readonly seat: number | undefined;
  /** What the camera follows: this player's character, or the one watched. None while it is dead. */
  readonly focus: RenderState | undefined;
  /** The point around which the server sends objects. The camera rests here when there has been no focus yet. */
  readonly anchor: { x: number; y: number };
  /** The static entities still standing in an area. Its cost follows the area, not the level. */
  staticsIn(area: Area): StaticEntity[];
  /** Rises whenever a static entity goes or comes back. */
  readonly staticChanges: number;
  /** The effects that have come due since the last call. */
  takeEffects(): Effect[];
  readonly markers: readonly PlayerMarker[];
  /** The `say` with choices that this player has yet to answer. */
  readonly question: ShownQuestion | undefined;
  readonly readings: readonly Reading[];
  /** The values of the expressions in a sign's text, for the player who reads it. */
  signValues(text: string, sign: number): TextValues | undefined;
  /** Seconds until this player's character returns, while it is dead and will. */
  readonly respawnsIn: number | undefined;

  /** How fast the server runs the level: 1, but for a replay. */
  speed: number;
  /** Adds a ghost that runs this course in step with the own character, or takes it away. */
  showGhost(run: GhostRun | null): void;

  /** For the debug overlay: how far the server has moved the predicted character, in units. */
  readonly correction: { last: number; worst: number };
  /** For the debug overlay: what the predicted character touches, and the normal there. */
  touching(): (Area & { preset?: Preset; normal?: { x: number; y: number } })[];
}
