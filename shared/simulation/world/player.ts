import type { Archetype } from "../../ecs/archetype.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import type { Vector } from "../../schema/fields.ts";
import type { Question } from "./sparse-state.ts";

export type Status = "playing" | "won" | "lost";

export type BotState = {
  /** What it holds until it next thinks, jump aside. */
  plan: number;
  heading: number;
  detourUntil: number;
  jumpUntil: number;
  wantsDown: number;
};

export class Player {
  score = 0;
  deaths = 0;
  status: Status = "playing";
  /** 1 is first; 0 until it is decided. */
  place = 0;
  /** The tick by which they had won or lost. */
  finishedAt = NONE;
  /** The character that they control, alive or waiting to return. */
  slot: CharacterSlot | undefined = undefined;
  question: Question | undefined = undefined;
  readonly counters = new Map<string, number>();

  /**
   * Their input for the next tick, as masks over the world's `actions`: usually one, none while it is late, two
   * while catching up. Left alone, the last one repeats.
   */
  inputCount = 1;
  readonly inputs = [0, 0];
  /** Ticks by which they see the others late. Their attacks are judged against that view. */
  rewind = 0;
  /** What is held now, and what was pressed in this tick. */
  held = 0;
  pressed = 0;
  /** What a computer player has decided. */
  readonly bot: BotState = { plan: 0, heading: 1, detourUntil: 0, jumpUntil: 0, wantsDown: 0 };

  constructor(
    readonly seat: number,
    readonly computer: boolean,
    /** An index in the game's `teams`, or -1. */
    public teamIndex: number,
    /** The name of the team that they are on, also in a game with no teams. */
    public team: string,
    public lives: number,
  ) {}

  /** The entity that they control, or -1. */
  get character(): number {
    return this.slot?.entity ?? NONE;
  }
}

/** One of the level's characters, through all its deaths. */
export interface CharacterSlot {
  readonly spawnDef: SpawnDef;
  /** What it returns as: the level's own, until a `replace` with `keep`. */
  archetype: Archetype;
  player: Player | undefined;
  entity: number;
  /** While it is dead, the tick at which it returns. */
  returnsAt: number;
  /** Its last checkpoint. */
  checkpoint: ReturnPoint | undefined;
  /** Who gets the credit if it falls to its death soon. */
  lastHit: { by: Player; at: number } | undefined;
}

/** Where the middle of a character's feet will be when it returns, and a vehicle's heading there. */
export interface ReturnPoint extends Vector {
  readonly heading: number;
}
