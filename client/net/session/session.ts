import { batch, computed, signal } from "@preact/signals";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import type { JoinOptions } from "../../../shared/protocol/joining.ts";
import type { ClientMessages, GameProblem, ProgressStatus, ServerMessages } from "../../../shared/protocol/messages.ts";
import type { PlaybackState } from "../../../shared/protocol/replays.ts";
import type { PlayerState, RoomState } from "../../../shared/protocol/room-state.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import type { LevelView } from "../../world/level-view.ts";
import { asFailure, Failure } from "../api/failure.ts";
import type { Connection, Transport } from "../transport/transport.ts";
import { Conversation } from "./conversation.ts";
import { returnToRoom } from "./matchmaking.ts";
import { forgetSeat, rememberSeat } from "./stored-seat.ts";
import { type Watch, watchRoom } from "./watch.ts";

/**
 * A client's membership of one room, as signals. It outlives any one connection: after a drop it takes the seat again,
 * or a new one if that has expired.
 */
export class Session {
  /** Undefined until the first state has come. */
  readonly state = signal<RoomState>();
  readonly view = signal<LevelView>();
  /** From a connection's first state to its end. */
  readonly connected = signal(false);
  readonly ping = signal<number>();
  /** Known only on a development server. */
  readonly tickMs = signal<number>();
  readonly chat = new Conversation((type, payload) => this.send(type, payload));
  /** The last message that the server would not act on. */
  readonly rejection = signal<{ code: ErrorCode }>();
  readonly problems = signal<GameProblem[]>([]);
  readonly restarting = signal(false);
  /** Only in a game that saves progress. */
  readonly progress = signal<ProgressStatus>();
  readonly progressReset = signal<{ done: boolean }>();
  /** Why the session has ended, unless the player chose to leave. */
  readonly failure = signal<Failure>();
  /** Whether this member came to watch, and has not asked for a seat. */
  readonly spectating = signal(false);
  /** The seat that a spectator follows. */
  readonly following = signal<number>();
  /** In a room that shows a replay. */
  readonly playback = signal<PlaybackState>();

  readonly me = computed((): PlayerState | undefined => this.state.value?.players[this.id]);
  /** As a spectator, or as someone late for a race. */
  readonly watching = computed(() => this.spectating.value || this.id in (this.state.value?.spectators ?? {}));
  readonly isHost = computed(() => this.state.value?.host === this.id);

  private readonly sessionId = signal("");
  private readonly left = new AbortController();
  private watch?: Watch;
  private isBusy = true;
  /** From `takeSeat` until the seat shows in the state, or is refused. */
  private awaitsSeat = false;
  /** The server has said that the room goes on in another process. */
  private isMoving = false;

  /** `options` are those that `connection` was made with. */
  constructor(
    private readonly transport: Transport,
    private connection: Connection,
    private readonly options: JoinOptions,
  ) {
    this.sessionId.value = connection.sessionId;
    this.spectating.value = Boolean(options.spectate || options.replay);
    this.attach(connection);
    // A page that the browser keeps for Back and Forward is frozen, and would seem connected to the others.
    addEventListener("pagehide", ({ persisted }) => persisted && this.watch && this.onClosed(), {
      signal: this.left.signal,
    });
  }

  get code(): string {
    return this.connection.code;
  }

  /** This member's key in the state. Joining anew changes it. */
  get id(): string {
    return this.sessionId.value;
  }

  send<Type extends keyof ClientMessages>(type: Type, payload: ClientMessages[Type]): void {
    this.connection.send(type, payload);
  }

  reportBusy(busy: boolean): void {
    this.isBusy = busy;
    this.connection.send(Wire.busy, busy);
  }

  follow(seat: number): void {
    this.following.value = seat;
    this.watch?.follow(seat);
  }

  /** Assumes success until a refusal comes. The state cannot confirm it, as it lists a late racer as a spectator too. */
  takeSeat(): void {
    this.awaitsSeat = true;
    this.setSpectating(false);
    this.send("takeSeat", undefined);
  }

  leave(): void {
    if (this.left.signal.aborted) return;
    this.left.abort();
    this.connection.leave();
    this.detach();
    forgetSeat();
  }

  /** Ends the session because the game cannot be shown. Only the first cause is reported. */
  fail(error: unknown): void {
    this.failure.value ??= asFailure(error, "game_broken");
    this.leave();
  }

  private setSpectating(spectating: boolean): void {
    this.spectating.value = spectating;
    rememberSeat({ code: this.code, token: this.connection.token, spectating });
  }

  private attach(connection: Connection): void {
    const isReturn = connection !== this.connection;
    this.connection = connection;
    this.isMoving = false;
    this.setSpectating(this.spectating.value);
    this.chat.onMuted([]);
    connection.listen({
      onState: (state) => (state.protocol === PROTOCOL_VERSION ? this.onState(state) : this.onOutdated(isReturn)),
      onPing: (ms) => {
        this.ping.value = ms;
      },
      onClose: (code) => this.onClosed(code),
    });
    this.listen();

    const onLevel = (view: LevelView) => {
      if (this.state.value?.phase !== "lobby") this.view.value = view;
    };
    this.watch = watchRoom(connection, onLevel, (error) => this.fail(error));
    // These are sent again, since they may have been lost with the last connection.
    this.reportBusy(this.isBusy);
    if (this.following.value !== undefined) this.watch.follow(this.following.value);
    if (this.awaitsSeat) this.takeSeat();
  }

  private detach(): void {
    this.watch?.stop();
    this.watch = undefined;
  }

  private disconnect(): void {
    this.connection.close();
    this.detach();
    this.connected.value = false;
  }

  private onState(state: RoomState): void {
    batch(() => {
      // The next level may be another game's, which must not be drawn with this one's view.
      if (state.phase === "lobby" || state.game !== (this.state.value ?? state).game) this.view.value = undefined;
      this.state.value = state;
      this.sessionId.value = this.connection.sessionId;
      this.connected.value = true;
    });
    if (!this.me.value) return;
    this.awaitsSeat = false;
    if (this.spectating.value) this.setSpectating(false);
  }

  /**
   * A deploy has changed the server. The stored seat brings the new page back here. A page that is outdated from the
   * start came from a process that is yet to be replaced, and might reload without end.
   */
  private onOutdated(isReturn: boolean): void {
    this.disconnect();
    if (isReturn) location.reload();
    else this.failure.value = new Failure("client_outdated");
  }

  private listen(): void {
    const on = <Type extends keyof ServerMessages>(type: Type, handle: (payload: ServerMessages[Type]) => void) =>
      this.connection.onMessage(type, handle);
    on("chat", (line) => this.chat.onLine(line, line.from === this.id));
    on("muted", ({ ids }) => this.chat.onMuted(ids));
    on("refused", (rejection) => {
      this.rejection.value = rejection;
      this.chat.onRefused(rejection.code);
      if (rejection.code !== "room_full" || !this.awaitsSeat) return;
      this.awaitsSeat = false;
      this.setSpectating(true);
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
    this.disconnect();
    if (!this.isMoving && (code || this.restarting.value))
      this.failure.value = new Failure(code ?? "server_restarting");
    else void this.reconnect();
  }

  private async reconnect(): Promise<void> {
    const { name, color, replay } = this.options;
    const options = { name, color, spectate: this.spectating.value };
    try {
      const connection = await returnToRoom(this.transport, {
        token: this.connection.token,
        // A replay's room closes with its viewer's seat.
        otherwise: replay ? undefined : { by: "code", code: this.code, options },
        inLobby: this.state.value?.phase === "lobby",
        atOnce: this.isMoving,
        abandoned: this.left.signal,
      });
      if (this.left.signal.aborted) connection.leave();
      else this.attach(connection);
    } catch (error) {
      if (!this.left.signal.aborted) this.failure.value = asFailure(error, "server_down");
    }
  }
}
