import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import { LOBBY_SECONDS, RECONNECT_SECONDS } from "../../../shared/protocol/joining.ts";
import { serverInfo } from "../api/api.ts";
import { Failure } from "../api/failure.ts";
import type { Connection, JoinTarget, Transport } from "../transport/transport.ts";
import { playerToken } from "./player-token.ts";
import { tokenOfSeat } from "./stored-seat.ts";

const RETRY_MS = 500;
/** After the first half minute, so that a long outage is not met with a flood of attempts. */
const SLOW_RETRY_MS = 2000;
/** The seat may well be there once the server answers for it again. */
const UNREACHABLE: ErrorCode[] = ["server_down", "server_restarting", "server_busy"];

const failedWith = (error: unknown, codes: ErrorCode[]) => error instanceof Failure && codes.includes(error.code);

/** Returns to this tab's seat, if it has one in that room. */
export async function enterRoom(transport: Transport, target: JoinTarget): Promise<Connection> {
  const token = target.by === "code" && (await tokenOfSeat(target.code, Boolean(target.options.spectate)));
  if (token) {
    try {
      return await transport.reconnect(token);
    } catch (error) {
      if (failedWith(error, [...UNREACHABLE, "room_lost"])) throw error;
    }
  }
  return join(transport, target);
}

function join(transport: Transport, target: JoinTarget): Promise<Connection> {
  const options = { ...target.options, playerToken: playerToken(), protocol: PROTOCOL_VERSION, loading: true };
  return transport.join({ ...target, options });
}

interface Return {
  token: string;
  /** How to join anew if the seat has expired. */
  otherwise?: JoinTarget;
  inLobby: boolean;
  atOnce: boolean;
  abandoned: AbortSignal;
}

/** Keeps trying for as long as the server holds the seat, or could restore the room. */
export async function returnToRoom(
  transport: Transport,
  { token, otherwise, inLobby, atOnce, abandoned }: Return,
): Promise<Connection> {
  const seconds = Math.max(inLobby ? LOBBY_SECONDS : RECONNECT_SECONDS, serverInfo.value?.journalSeconds ?? 0);
  const attempt = () =>
    transport.reconnect(token).catch((error) => {
      if (otherwise && failedWith(error, ["seat_expired", "room_not_found"])) return join(transport, otherwise);
      throw error;
    });
  const startedAt = Date.now();
  // Waiting first keeps a page that is unloading from spending the token that its reload needs.
  let wait = atOnce ? 0 : RETRY_MS;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    abandoned.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      const elapsed = (Date.now() - startedAt) / 1000;
      if (!failedWith(error, UNREACHABLE) || elapsed > seconds) throw error;
      wait = elapsed < RECONNECT_SECONDS ? RETRY_MS : SLOW_RETRY_MS;
    }
  }
}
