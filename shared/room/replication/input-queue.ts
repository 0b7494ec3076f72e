import { AIM_BITS } from "../../input/aim.ts";
import { decodeInput, HEARTBEAT_INPUTS, type InputMessage } from "../../protocol/input.ts";
import { MAX_REWIND_TICKS } from "../../simulation/world/lag-compensation.ts";
import type { Player } from "../../simulation/world/player.ts";
import { LineQuality } from "./line-quality.ts";

/** Ticks that a character waits for late input. After that it moves on with nothing pressed. */
const INPUT_GRACE_TICKS = 15;
/** Waiting inputs, beyond those owed, past which the oldest are dropped. */
const MAX_WAITING = 16;
/** Inputs to keep of those that piled up while the player counted as silent. */
const KEPT_AFTER_SILENCE = 6;
/** Ticks over which the queue's shortest length is watched. */
const WINDOW = 30;

/**
 * One player's inputs, from the socket to the tick. Each tick earns one input, so sending faster moves no one faster;
 * if an input is late the server waits for it and then catches up, so it makes exactly the moves that the client predicted.
 * On a steady line the client sends only its changes, ahead of their tick, and the server repeats the last input.
 */
export class InputQueue {
  /** One more than the number of the last input applied. */
  ack = 0;
  /** Inputs that sat in the queue all through the last window, and so were only adding delay. */
  backlog = 0;

  private readonly arrivals: { message: InputMessage; due: number }[] = [];
  private readonly inputs: number[] = [];
  private readonly line = new LineQuality();
  /** The number after those of `inputs`. */
  private received = 0;
  private last = 0;
  /** The number before which `last` may be repeated. */
  private repeatsUntil = 0;
  private rewind = 0;
  private inputDebt = 0;
  private silent = true;
  private shortest = Number.POSITIVE_INFINITY;
  private age = 0;

  /** A `scriptable` queue hands over only what a playtest can say: one input every tick, and no rewind. */
  constructor(
    private readonly epoch: number,
    private readonly scriptable = false,
  ) {}

  get isSteady(): boolean {
    return this.line.isSteady && !this.scriptable;
  }

  /**
   * Returns false if the message is malformed. One meant for an earlier world is let go. `delay` is how many ticks were
   * due before it came: a room that runs its ticks together must not let those see it.
   */
  receive(bytes: Uint8Array, delay = 0): boolean {
    const message = decodeInput(bytes);
    if (!message) return false;
    if (message.epoch !== this.epoch) return true;
    this.arrivals.push({ message, due: this.age + delay });
    this.admitArrivals();
    return true;
  }

  private admitArrivals(): void {
    const { arrivals } = this;
    while (arrivals.length > 0 && (arrivals[0].due <= this.age || arrivals.length > MAX_WAITING)) {
      this.admit(arrivals[0].message);
      arrivals.shift();
    }
  }

  private admit({ first, inputs, rewind, repeats }: InputMessage): void {
    const end = first + inputs.length;
    const lead = end - (this.received - this.inputs.length);
    this.received = Math.max(this.received, first);
    for (let i = 0; i < inputs.length; i++) {
      const wasRepeated = first + i < this.received;
      const isChange = ((inputs[i] ^ this.last) & ~AIM_BITS) !== 0;
      this.last = inputs[i];
      // A change that missed its tick takes the next, so that no press is lost.
      if (wasRepeated && isChange) this.line.noteMissedChange();
      if (!wasRepeated || isChange) this.enqueueLast();
    }
    this.line.noteLead(lead);
    this.repeatsUntil = repeats ? end + HEARTBEAT_INPUTS : 0;
    this.rewind = Math.min(rewind, MAX_REWIND_TICKS);
    this.keepNewest(this.silent ? KEPT_AFTER_SILENCE : this.inputDebt + MAX_WAITING);
  }

  private enqueueLast(): void {
    this.inputs.push(this.last);
    this.received++;
  }

  /** Hands the player their inputs for the coming tick. */
  apply(player: Player): void {
    const { inputs } = this;
    this.admitArrivals();
    if (inputs.length === 0 && this.received < this.repeatsUntil) this.enqueueLast();
    const isLate = inputs.length === 0;
    this.inputDebt++;
    this.silent = isLate && (this.silent || this.inputDebt > INPUT_GRACE_TICKS);
    if (this.scriptable) this.giveOneInput(player);
    else this.giveOwedInputs(player);
    this.ack = Math.max(0, this.received - inputs.length);

    this.shortest = Math.min(this.shortest, isLate && !this.silent ? -1 : inputs.length);
    if (++this.age % WINDOW === 0) this.closeWindow();
  }

  private giveOwedInputs(player: Player): void {
    const { inputs } = this;
    // Catching up takes one extra input a tick, so that others see no jump.
    const catchesUp = this.inputDebt > 1 && (this.silent || (this.backlog > 1 && inputs.length > 1));
    player.inputCount = catchesUp ? 2 : inputs.length > 0 || this.silent ? 1 : 0;
    player.rewind = this.rewind;
    for (let i = 0; i < player.inputCount; i++) player.inputs[i] = inputs.shift() ?? 0;
    this.inputDebt -= player.inputCount;
    if (catchesUp && this.backlog > 0) this.backlog--;
  }

  /** In place of a late input the last one is repeated. The late one still follows, so no press is lost. */
  private giveOneInput(player: Player): void {
    const input = this.inputs.shift();
    if (input !== undefined || this.silent) {
      player.inputs[0] = input ?? 0;
      this.inputDebt = 0;
    }
    player.inputCount = 1;
    player.rewind = 0;
  }

  private closeWindow(): void {
    this.line.closeWindow();
    this.backlog = Math.max(0, this.shortest);
    // A client whose clock runs a little slow would otherwise use up all its grace in time.
    if (this.shortest >= 0 && this.backlog <= 1 && this.inputDebt > 0) this.inputDebt--;
    this.shortest = Number.POSITIVE_INFINITY;
  }

  /** What was pressed in the dropped inputs still counts, but not where they aimed. */
  private keepNewest(count: number): void {
    const { inputs } = this;
    if (inputs.length <= count) return;
    const dropped = inputs.splice(0, inputs.length - count);
    inputs[0] |= dropped.reduce((pressed, input) => pressed | input) & ~dropped[0] & ~AIM_BITS;
  }
}
