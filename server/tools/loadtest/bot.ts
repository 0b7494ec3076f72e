import type { Room } from "@colyseus/sdk";
import type { WebSocket } from "ws";
import { ByteReader } from "../../../shared/protocol/bytes.ts";
import { DeltaRow } from "../../../shared/protocol/delta.ts";
import { InputBatcher, slowdownFor } from "../../../shared/protocol/input.ts";
import { Header } from "../../../shared/protocol/snapshot.ts";
import { type LevelOffer, Wire } from "../../../shared/protocol/wire.ts";
import { BotInput } from "./bot-input.ts";
import { record } from "./histogram.ts";
import type { Moment } from "./recovery.ts";
import type { BotSample } from "./sample.ts";

/** What a browser on a good line asks for. */
const REWIND_TICKS = 10;

export type BotCounts = Omit<BotSample, "seconds" | "clients" | "load">;

/** One SDK client that costs the server just what a browser does. Of each snapshot it reads only the header. */
export class Bot {
  onSnapshot: ((moment: Moment) => void) | undefined;
  private header = new DeltaRow();
  private playing: { botInput: BotInput; batcher: InputBatcher; last: number } | undefined;
  /** Changes of input that the server has yet to acknowledge. */
  private unanswered: { number: number; at: number }[] = [];

  constructor(
    readonly room: Room,
    private readonly counts: () => BotCounts,
    private readonly latency: number,
  ) {
    room.reconnection.enabled = false;
    this.socket.addEventListener("message", ({ data }) => {
      counts().bytes += (data as ArrayBuffer).byteLength;
    });
    room.onMessage("*", () => {});
    // As a browser that has the level in its cache.
    room.onMessage(Wire.levelOffer, (bytes: Uint8Array) => {
      const { id, size }: LevelOffer = JSON.parse(new TextDecoder().decode(bytes));
      room.send(Wire.watch, { receipt: { offer: id, received: size } });
    });
    room.onMessage(Wire.level, () => this.delayed(() => this.startLevel()));
    room.onMessage(Wire.snapshot, (bytes: Uint8Array) => this.delayed(() => this.read(bytes)));
    room.send(Wire.watch, {});
  }

  get socket(): WebSocket {
    return (this.room.connection.transport as unknown as { ws: WebSocket }).ws;
  }

  play(ticks: number): void {
    const { playing } = this;
    const header = this.header.values;
    if (!playing || !header[Header.running]) return;
    playing.batcher.skipTo(header[Header.ack]);
    for (let i = 0; i < ticks; i++) {
      if (Math.random() < slowdownFor(header[Header.backlog])) continue;
      const input = playing.botInput.next();
      if (input !== playing.last) this.unanswered.push({ number: playing.batcher.nextNumber, at: performance.now() });
      playing.last = input;
      playing.batcher.add(input);
    }
    const message = playing.batcher.flush(REWIND_TICKS, header[Header.steady] === 1);
    if (!message) return;
    this.counts().messagesSent++;
    this.delayed(() => this.room.connection.isOpen && this.room.sendBytes(Wire.input, message));
  }

  private startLevel(): void {
    this.header = new DeltaRow();
    this.playing = undefined;
  }

  private read(snapshot: Uint8Array): void {
    const header = this.header.read(new ByteReader(snapshot)).values;
    this.counts().snapshots++;
    this.onSnapshot?.({
      at: performance.now(),
      epoch: header[Header.epoch],
      tick: header[Header.tick],
      running: Boolean(header[Header.running]),
    });
    if (!this.playing || !header[Header.running]) this.unanswered = [];
    if (!this.playing && this.room.state.epoch === header[Header.epoch]) {
      const batcher = new InputBatcher(header[Header.epoch], header[Header.ack]);
      this.playing = { botInput: new BotInput([...this.room.state.actions]), batcher, last: 0 };
    }
    while (this.unanswered.length > 0 && this.unanswered[0].number < header[Header.ack]) {
      record(this.counts().inputMs, performance.now() - this.unanswered[0].at);
      this.unanswered.shift();
    }
  }

  /** Half of the round trip. It is added here, so that it costs the server nothing and works against any server. */
  private delayed(run: () => void): void {
    if (this.latency > 0) setTimeout(run, this.latency / 2);
    else run();
  }
}
