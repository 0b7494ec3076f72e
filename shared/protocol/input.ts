import { AIM_BITS } from "../input/aim.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";

/** Inputs in a message while nothing changes, which makes twenty messages a second. A change goes at once. */
export const BATCH_INPUTS = 3;
export const MAX_MESSAGE_INPUTS = 32;

/** The share by which a client samples input more slowly, to work off the inputs that sit waiting on the server. */
export const slowdownFor = (backlog: number): number => Math.min(0.1, 0.02 * Math.max(0, backlog - 1));

export interface InputMessage {
  /** The world that it is meant for. */
  epoch: number;
  /** The number of its first input. */
  first: number;
  /** Ticks by which the sender sees other players late. */
  rewind: number;
  /** For each tick, a mask over the level's valid actions, with the angle where it has pointer aim. */
  inputs: number[];
}

const writer = new ByteWriter();

export function encodeInput({ epoch, first, rewind, inputs }: InputMessage): Uint8Array {
  for (const value of [epoch, first, rewind, ...inputs]) writer.count(value);
  return writer.take().slice();
}

export function decodeInput(bytes: Uint8Array): InputMessage | undefined {
  const reader = new ByteReader(bytes);
  const message: InputMessage = { epoch: reader.count(), first: reader.count(), rewind: reader.count(), inputs: [] };
  while (!reader.done && message.inputs.length < MAX_MESSAGE_INPUTS) message.inputs.push(reader.count());
  const isWhole = Math.min(message.epoch, message.first, message.rewind, ...message.inputs) >= 0;
  return isWhole && reader.done && message.inputs.length > 0 && message.first < 2 ** 30 ? message : undefined;
}

/** Gathers a client's inputs into messages. */
export class InputBatcher {
  private inputs: number[] = [];
  private last = 0;
  private urgent = false;

  /** `sent` numbers the inputs: it is how many there have been. */
  constructor(
    private readonly epoch: number,
    private sent: number,
    private readonly hasAim = false,
  ) {}

  get nextNumber(): number {
    return this.sent + this.inputs.length;
  }

  add(input: number): void {
    // A pointer moves in every tick, and its angle can wait for the batch.
    this.urgent ||= ((input ^ this.last) & ~(this.hasAim ? AIM_BITS : 0)) !== 0;
    this.last = input;
    this.inputs.push(input);
  }

  /** A message, if one is due. */
  flush(rewind: number): Uint8Array | undefined {
    if (!this.urgent && this.inputs.length < BATCH_INPUTS) return undefined;
    const message = encodeInput({ epoch: this.epoch, first: this.sent, rewind, inputs: this.inputs });
    this.sent = this.nextNumber;
    this.inputs = [];
    this.urgent = false;
    return message;
  }
}
