import { Client, type Room } from "@colyseus/sdk";
import { signal } from "@preact/signals";
import {
  EditorWire,
  NOT_UNDERSTOOD,
  type PageMessage,
  type Refusal,
  type ServerMessage,
} from "../../../shared/editing/protocol.ts";
import { requestEditor } from "../../net/api/editing.ts";
import { startHeartbeat } from "../../net/transport/heartbeat.ts";

const RETRY_MS = 500;

/** The page's line to the editing session. After a drop it keeps trying to get back. */
export class Connection {
  readonly isOpen = signal(false);
  /** Whether the server is there, but wants the link of its new start. */
  readonly needsLink = signal(false);
  private room: Room | undefined;
  private partBytes = 0;
  private isClosed = false;

  /** `onDrop` is told if the last message was the cause. `onOtherFolder` means that another game now has the name. */
  constructor(
    private readonly target: { game: string; folder: string },
    readonly page: string,
    private readonly onMessage: (message: ServerMessage) => void,
    private readonly onDrop: (wasNotUnderstood: boolean) => void,
    private readonly onOtherFolder: () => void,
  ) {
    void this.connect();
  }

  /** Does nothing while the line is down. */
  send(message: PageMessage): void {
    const { room, partBytes } = this;
    if (!room?.connection.isOpen || !this.isOpen.peek()) return;
    const bytes = new TextEncoder().encode(JSON.stringify(message));
    for (let start = 0; start < bytes.length; start += partBytes) {
      const end = start + partBytes;
      room.sendBytes(end < bytes.length ? EditorWire.part : EditorWire.lastPart, bytes.subarray(start, end));
    }
  }

  /** Stores an image or a sound in `assets/`, and gives its name there. */
  async upload(file: File): Promise<{ name: string } | Refusal> {
    try {
      return await (
        await requestEditor(this.target.game, "asset", { name: file.name }, { method: "POST", body: file })
      ).json();
    } catch {
      return { code: "failed", file: file.name };
    }
  }

  close(): void {
    this.isClosed = true;
    if (this.room?.connection.isOpen) void this.room.leave();
  }

  private async connect(): Promise<void> {
    if (this.isClosed) return;
    try {
      const { game, folder } = this.target;
      const response = await requestEditor(game, "seat", { page: this.page, folder }, { method: "POST" });
      this.needsLink.value = response.status === 403;
      if (response.status === 409) this.onOtherFolder();
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      this.attach(await new Client(new URL(".", location.href).href).consumeSeatReservation(await response.json()));
    } catch {
      setTimeout(() => this.connect(), RETRY_MS);
    }
  }

  private attach(room: Room): void {
    this.room = room;
    room.reconnection.enabled = false;
    room.onMessage(EditorWire.message, (text: string) => {
      const message: ServerMessage = JSON.parse(text);
      if (message.type === "welcome") [this.partBytes, this.isOpen.value] = [message.partBytes, true];
      this.onMessage(message);
    });
    const onClosed = (code?: number): void => {
      stopHeartbeat();
      room.removeAllListeners();
      this.isOpen.value = false;
      this.onDrop(code === NOT_UNDERSTOOD);
      setTimeout(() => this.connect(), RETRY_MS);
    };
    const stopHeartbeat = startHeartbeat(room, () => {}, onClosed);
    room.onLeave(onClosed);
    if (this.isClosed) this.close();
  }
}
