import { AIM_BITS } from "../input/aim.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";

/** Inputs in a message while nothing changes, which makes twenty messages a second. A change goes at once. */
export const BATCH_INPUTS = 3;
/** The same on a steady line, where the server repeats the last input until it hears of a change. */
export const HEARTBEAT_INPUTS = 20;
export const MAX_MESSAGE_INPUTS = 40;

/** The share by which a client samples input more slowly, to work off the inputs that sit waiting on the server. */
export const slowdownFor = (backlog: number): number => Math.min(0.1, 0.02 * Math.max(0, backlog - 1));

export interface InputMessage {
  /** The world that it is meant for. */
  epoch: number;
  /** The number of its first input. */
  first: number;
  /** Ticks by which the sender sees other players late. */
  rewind: number;
  /** Whether the server may repeat the last input, up to the next heartbeat. */
  repeats?: boolean;
  /** For each tick, a mask over the level's valid actions, with the angle where it has pointer aim. */
  inputs: number[];
}

const writer = new ByteWriter();

export function encodeInput({ epoch, first, rewind, repeats = false, inputs }: InputMessage): Uint8Array {
  for (const value of [epoch, first, rewind, Number(repeats), ...inputs]) writer.varint(value);
  return writer.take().slice();
}

export function decodeInput(bytes: Uint8Array): InputMessage | undefined {
  const reader = new ByteReader(bytes);
  const [epoch, first, rewind, repeats] = [reader.varint(), reader.varint(), reader.varint(), reader.varint()];
  const inputs: number[] = [];
  while (!reader.done && inputs.length < MAX_MESSAGE_INPUTS) inputs.push(reader.varint());
  const isWhole = Math.min(epoch, first, rewind, repeats) >= 0 && !inputs.includes(-1) && reader.done;
  if (!isWhole || inputs.length === 0 || first >= 2 ** 30) return undefined;
  return { epoch, first, rewind, repeats: repeats > 0, inputs };
}

/** Gathers a client's inputs into messages. */
export class InputBatcher {
  private inputs: number[] = [];
  private last = 0;
  private urgent = false;
  private aimHasMoved = false;
  /** Whether the server is repeating the last input that was sent. */
  private repeats = false;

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
    const aimBits = this.hasAim ? AIM_BITS : 0;
    const changed = input ^ this.last;
    // A pointer moves in every tick, so its angle waits for the batch, unless the server would repeat the old one.
    this.urgent ||= (this.repeats ? changed : changed & ~aimBits) !== 0;
    this.aimHasMoved ||= (changed & aimBits) !== 0;
    this.last = input;
    this.inputs.push(input);
  }

  /** While the page was stalled, the server may have repeated inputs that were never made. Their numbers are used up. */
  skipTo(ack: number): void {
    if (ack <= this.nextNumber) return;
    this.sent = ack;
    this.inputs = [];
    this.urgent = true;
  }

  /** A message, if one is due. `isSteady` is the server's word on the line. */
  flush(rewind: number, isSteady = false): Uint8Array | undefined {
    const { epoch, inputs } = this;
    const batch = this.urgent ? 1 : this.repeats && isSteady ? HEARTBEAT_INPUTS : BATCH_INPUTS;
    if (inputs.length < batch) return undefined;
    this.repeats = isSteady && !this.aimHasMoved;
    const message = encodeInput({ epoch, first: this.sent, rewind, repeats: this.repeats, inputs });
    this.sent = this.nextNumber;
    this.inputs = [];
    this.urgent = this.aimHasMoved = false;
    return message;
  }
}
