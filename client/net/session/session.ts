import type { Room } from "@colyseus/sdk";
import { computed, signal } from "@preact/signals";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import { type ErrorCode, errorCodeOf } from "../../../shared/protocol/errors.ts";
import type {
  ChatLine,
  ClientMessages,
  GameProblem,
  ProgressStatus,
  ServerMessages,
} from "../../../shared/protocol/messages.ts";
import type { PlaybackState } from "../../../shared/protocol/replays.ts";
import type { PlayerState, RoomState } from "../../../shared/protocol/room-state.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import type { LevelView } from "../../world/level-view.ts";
import { asFailure, Failure } from "../api/failure.ts";
import { startHeartbeat } from "./heartbeat.ts";
import { returnToRoom } from "./matchmaking.ts";
import { forgetSeat, rememberSeat } from "./stored-seat.ts";
import { type Watch, watchRoom } from "./watch.ts";

const CHAT_HISTORY = 50;

/**
 * A client's membership of one room, as signals. It outlives any one connection: after a drop it takes the seat again.
 */
export class Session {
  /** Undefined until the first state has come. */
  readonly state = signal<RoomState>();
  readonly view = signal<LevelView>();
  readonly connected = signal(true);
  readonly ping = signal<number>();
  /** Known only on a development server. */
  readonly tickMs = signal<number>();
  readonly chat = signal<(ChatLine & { id: number })[]>([]);
  /** Session ids whose chat is hidden. */
  readonly muted = signal<ReadonlySet<string>>(new Set());
  /** The last message that the server would not act on. */
  readonly rejection = signal<{ code: ErrorCode }>();
  readonly problems = signal<GameProblem[]>([]);
  readonly restarting = signal(false);
  /** Only in a game that saves progress. */
  readonly progress = signal<ProgressStatus>();
  readonly progressReset = signal<{ done: boolean }>();
  /** Why the session has ended, unless the player chose to leave. */
  readonly failure = signal<Failure>();
  /** The seat that a spectator follows. */
  readonly following = signal<number>();
  /** In a room that shows a replay. */
  readonly playback = signal<PlaybackState>();

  readonly id: string;
  readonly me = computed((): PlayerState | undefined => this.state.value?.players[this.id]);
  /** As a spectator, or as someone late for a race. */
  readonly watching = computed(() => this.spectating || this.id in (this.state.value?.spectators ?? {}));
  readonly isHost = computed(() => this.state.value?.host === this.id);

  private readonly left = new AbortController();
  private watch?: Watch;
  /** The server has said that the room goes on in another process. */
  private isMoving = false;
  private detach = () => {};

  constructor(
    private room: Room,
    readonly spectating: boolean,
  ) {
    this.id = room.sessionId;
    this.attach(room);
  }

  send<Type extends keyof ClientMessages>(type: Type, payload: ClientMessages[Type]): void {
    this.room.send(type as string, payload);
  }

  reportBusy(busy: boolean): void {
    if (this.room.connection.isOpen) this.room.send(Wire.busy, busy);
  }

  follow(seat: number): void {
    this.following.value = seat;
    this.watch?.follow(seat);
  }

  toggleMute(id: string): void {
    const muted = new Set(this.muted.value);
    if (!muted.delete(id)) muted.add(id);
    this.muted.value = muted;
  }

  leave(): void {
    if (this.left.signal.aborted) return;
    this.left.abort();
    this.detach();
    forgetSeat();
    if (this.room.connection.isOpen) void this.room.leave();
  }

  /** Ends the session because the game cannot be shown. Only the first cause is reported. */
  fail(error: unknown): void {
    this.failure.value ??= asFailure(error, "game_broken");
    this.leave();
  }

  private attach(room: Room): void {
    const isReturn = room !== this.room;
    this.room = room;
    this.isMoving = false;
    this.connected.value = true;
    rememberSeat({ code: room.roomId, token: room.reconnectionToken, spectating: this.spectating });
    room.onStateChange(() => {
      const state: RoomState = room.state.toJSON();
      if (state.protocol !== PROTOCOL_VERSION) {
        this.detach();
        this.connected.value = false;
        // A deploy has changed the server. The stored seat brings the new page back here. A page that is outdated
        // from the start came from a process that is yet to be replaced, and might reload without end.
        if (isReturn) location.reload();
        else this.failure.value = new Failure("client_outdated");
        return;
      }
      // The next level may be another game's, which must not be drawn with this one's view.
      if (state.phase === "lobby" || state.game !== (this.state.value ?? state).game) this.view.value = undefined;
      this.state.value = state;
    });
    room.onLeave((code, reason) => this.onClosed(errorCodeOf(code, reason)));
    this.listen();

    const onLevel = (view: LevelView) => {
      if (this.state.value?.phase !== "lobby") this.view.value = view;
    };
    const watch = watchRoom(room, onLevel, (error) => this.fail(error));
    this.watch = watch;
    if (this.following.value !== undefined) watch.follow(this.following.value);
    const onPing = (ms: number) => {
      this.ping.value = ms;
    };
    const stopHeartbeat = startHeartbeat(room, onPing, () => this.onClosed());

    this.detach = () => {
      this.detach = () => {};
      this.watch = undefined;
      stopHeartbeat();
      watch.stop();
      room.removeAllListeners();
      // Ignores messages still in flight, since the SDK warns of messages that have no handler.
      room.onMessage("*", () => {});
    };
  }

  private listen(): void {
    const on = <Type extends keyof ServerMessages>(type: Type, handle: (payload: ServerMessages[Type]) => void) =>
      this.room.onMessage(type as string, handle);
    on("chat", (line) => {
      const id = (this.chat.value.at(-1)?.id ?? 0) + 1;
      if (!this.muted.value.has(line.from))
        this.chat.value = [...this.chat.value, { ...line, id }].slice(-CHAT_HISTORY);
    });
    on("refused", (rejection) => {
      this.rejection.value = rejection;
    });
    on("playback", (playback) => {
      this.playback.value = playback;
    });
    on("progress", ({ status }) => {
      this.progress.value = status;
    });
    on("progressReset", (answer) => {
      this.progressReset.value = answer;
    });
    on("restarting", ({ resumes = false }) => {
      this.isMoving = resumes;
      this.restarting.value = !resumes;
    });
    on("tickTime", ({ ms }) => {
      this.tickMs.value = ms;
    });
    on("problems", (problems) => {
      this.problems.value = problems;
    });
  }

  /** A close with a code is the server's decision. Any other is a drop. */
  private onClosed(code?: ErrorCode): void {
    this.detach();
    if (!this.isMoving && (code || this.restarting.value))
      this.failure.value = new Failure(code ?? "server_restarting");
    else void this.reconnect();
  }

  private async reconnect(): Promise<void> {
    this.connected.value = false;
    try {
      const room = await returnToRoom(this.room.reconnectionToken, this.left.signal, this.isMoving);
      if (this.left.signal.aborted) void room.leave();
      else this.attach(room);
    } catch (error) {
      if (!this.left.signal.aborted) this.failure.value = asFailure(error, "server_down");
    }
  }
}
