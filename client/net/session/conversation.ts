import { signal } from "@preact/signals";
import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import type { ChatLine, ClientMessages } from "../../../shared/protocol/messages.ts";

const HISTORY = 50;

type Send = <Type extends "chat" | "mute">(type: Type, payload: ClientMessages[Type]) => void;

/** A room's chat as one member has it. It lasts from the lobby into a match, and through reconnections. */
export class Conversation {
  readonly lines = signal<(ChatLine & { id: number })[]>([]);
  /** What has been typed and not yet sent. */
  readonly draft = signal("");
  /** Session ids. The room keeps this list, and sends none of their lines. */
  readonly muted = signal<readonly string[]>([]);
  private received = 0;
  /** The last line sent, until the room has passed it on. */
  private unanswered = "";

  constructor(private readonly send: Send) {}

  sendDraft(): void {
    this.unanswered = this.draft.value.trim();
    this.draft.value = "";
    if (this.unanswered) this.send("chat", { text: this.unanswered });
  }

  toggleMute(id: string): void {
    this.send("mute", { id, muted: !this.muted.value.includes(id) });
  }

  onLine(line: ChatLine, isOwn: boolean): void {
    if (isOwn) this.unanswered = "";
    this.lines.value = [...this.lines.value, { ...line, id: ++this.received }].slice(-HISTORY);
  }

  onMuted(ids: string[]): void {
    this.muted.value = ids;
    this.lines.value = this.lines.value.filter(({ from }) => !ids.includes(from));
  }

  /** Puts a refused line back in the field. */
  onRefused(code: ErrorCode): void {
    if (code === "chat_too_long" || code === "too_fast") this.draft.value ||= this.unanswered;
  }
}
