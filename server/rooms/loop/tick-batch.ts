import type { Connection } from "../session/connection.ts";
import type { Member } from "../session/roster.ts";

interface Input {
  readonly member: Member;
  readonly connection: Connection | undefined;
  readonly frame: Buffer;
}

/** Who does what an agenda has put off. */
interface Worker {
  takeInput(member: Member, frame: Buffer): void;
  runTick(): void;
}

/**
 * The ticks that a room owes, and the inputs that came between them. No one sees a tick before the next snapshot, so
 * they wait for that and run in one go, in their order. It comes to the same, and the room is fetched from memory once.
 */
export class TickBatch {
  /** A gap is a tick. */
  private items: (Input | undefined)[] = [];
  private ticks = 0;

  constructor(private readonly worker: Worker) {}

  addInput(member: Member, frame: Buffer): void {
    this.items.push({ member, connection: member.connection, frame });
  }

  /** Does all that is owed, once that is `batch` ticks. */
  addTick(batch: number): void {
    const { items, worker } = this;
    items.push(undefined);
    if (++this.ticks < batch) return;
    this.items = [];
    this.ticks = 0;
    for (const input of items) {
      if (!input) worker.runTick();
      // The seat, or the numbering of its steps, may be another connection's by now.
      else if (input.member.connection === input.connection) worker.takeInput(input.member, input.frame);
    }
  }
}
