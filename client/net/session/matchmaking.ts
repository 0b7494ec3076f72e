import { Client, type Room } from "@colyseus/sdk";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import { errorCodeOf } from "../../../shared/protocol/errors.ts";
import { type JoinOptions, RECONNECT_SECONDS, ROOM_NAME } from "../../../shared/protocol/joining.ts";
import { serverInfo } from "../api/api.ts";
import { Failure, TIMEOUT_MS } from "../api/failure.ts";
import { playerToken } from "./player-token.ts";
import { tokenOfSeat } from "./stored-seat.ts";

export type JoinTarget =
  { by: "joinOrCreate" | "create"; options: JoinOptions } | { by: "code"; code: string; options: JoinOptions };

const RETRY_MS = 500;

const client = new Client(new URL(".", location.href).href);

export async function enterRoom(target: JoinTarget): Promise<Room> {
  const options = { ...target.options, playerToken: playerToken(), protocol: PROTOCOL_VERSION };
  if (target.by !== "code") return awaitJoin(client[target.by](ROOM_NAME, options));

  const token = await tokenOfSeat(target.code, Boolean(options.spectate));
  if (token) {
    try {
      return await awaitJoin(client.reconnect(token));
    } catch (error) {
      // If the seat has expired, join as a new player.
      if (isUnreachable(error) || (error instanceof Failure && error.code === "room_lost")) throw error;
    }
  }
  return awaitJoin(client.joinById(encodeURIComponent(target.code), options));
}

/** Keeps trying for as long as the server holds the seat, or could restore the room. */
export async function returnToRoom(token: string, abandoned: AbortSignal, atOnce: boolean): Promise<Room> {
  const deadline = Date.now() + Math.max(RECONNECT_SECONDS, serverInfo.value?.journalSeconds ?? 0) * 1000;
  // Waiting first keeps a page that is unloading from spending the token that its reload needs.
  for (let wait = atOnce ? 0 : RETRY_MS; ; wait = RETRY_MS) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    abandoned.throwIfAborted();
    try {
      return await awaitJoin(client.reconnect(token));
    } catch (error) {
      if (!isUnreachable(error) || Date.now() > deadline) throw error;
    }
  }
}

/** The seat may well be there once the server answers for it again. */
function isUnreachable(error: unknown): boolean {
  return error instanceof Failure && ["server_down", "server_restarting", "server_busy"].includes(error.code);
}

/** Gives a join a time limit, and turns whatever goes wrong with it into a code. */
function awaitJoin(joining: Promise<Room>): Promise<Room> {
  return new Promise((resolve, reject) => {
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      reject(new Failure("server_down"));
    }, 2 * TIMEOUT_MS);
    joining
      .then((room) => {
        // The SDK's own retries cannot tell an expired seat from a dead server, and ignore early drops.
        room.reconnection.enabled = false;
        if (late) void room.leave();
        resolve(room);
      })
      .catch((error) => reject(new Failure(errorCodeOf(error?.code, error?.message) ?? "server_down")))
      .finally(() => clearTimeout(timer));
  });
}
