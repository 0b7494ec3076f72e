import { NONE } from "../../shared/ecs/entity-store.ts";
import type { TimedEffect } from "../../shared/protocol/effects.ts";
import { tick } from "../../shared/simulation/tick.ts";
import { effectOf } from "../../shared/simulation/world/effect-events.ts";
import { setInput } from "../../shared/simulation/world/input.ts";
import type { World } from "../../shared/simulation/world/world.ts";

/** One tick of input that the server has yet to acknowledge. */
export interface PendingInput {
  readonly number: number;
  readonly input: number;
  readonly rewind: number;
}

/** The browser's own run of the simulation, ahead of the server by the inputs that are still on their way. */
export class Prediction {
  private pending: PendingInput[] = [];
  /** The input that wins or loses. Prediction stops just before it, so that nothing final shows unconfirmed. */
  private finalInput: number | undefined;

  /** `rollBack` returns the world to the latest snapshot. */
  constructor(
    private readonly world: World,
    private readonly seat: () => number,
    private readonly rollBack: () => void,
  ) {}

  get pendingCount(): number {
    return this.pending.length;
  }

  get isHeld(): boolean {
    return this.finalInput !== undefined;
  }

  /** With the world at a snapshot, runs again the inputs from `ack` on. Returns their effects. */
  replay(ack: number): TimedEffect[] {
    this.pending = this.pending.filter(({ number }) => number >= ack);
    this.finalInput = undefined;
    return this.pending.flatMap((input) => this.run(input));
  }

  /** Runs one more input. Returns its effects. */
  add(input: PendingInput): TimedEffect[] {
    this.pending.push(input);
    return this.run(input);
  }

  private run({ number, input, rewind }: PendingInput): TimedEffect[] {
    const { world } = this;
    const player = world.seats[this.seat()];
    if (!player?.slot || number >= (this.finalInput ?? Number.POSITIVE_INFINITY)) return [];
    setInput(player, input);
    player.rewind = rewind;
    tick(world);
    if (world.status === "playing" && player.status === "playing") {
      const events = world.effects.toArray().filter(({ only }) => only === NONE || only === player.seat);
      return events.map((event) => ({ ...effectOf(event), tick: world.tick }));
    }
    this.finalInput = number;
    this.rollBack();
    for (const earlier of this.pending) this.run(earlier);
    return [];
  }
}
