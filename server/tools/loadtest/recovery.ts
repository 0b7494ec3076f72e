// What a restart of the server cost its players, as they saw it.
import { setTimeout as sleep } from "node:timers/promises";
import type { Client, Room } from "@colyseus/sdk";
import { errorCodeOf } from "../../../shared/protocol/errors.ts";

/** As a browser does. */
const RETRY_MS = 500;

export type RestartSignal = "SIGTERM" | "SIGKILL";

/** The header of a snapshot, and when it came. */
export interface Moment {
  at: number;
  epoch: number;
  tick: number;
  running: boolean;
}

export interface Recovery {
  seats: number;
  seatsKept: number;
  /** The most by which a room was set back. */
  ticksLost: number;
  /** The longest from the last snapshot of play to the next. */
  pauseMs: number;
}

export interface Restart extends Recovery {
  signal: RestartSignal;
  /** From the signal until the next server listened. It is part of the pause. */
  downMs: number;
}

export const SEAT_LOST: Recovery = { seats: 1, seatsKept: 0, ticksLost: 0, pauseMs: 0 };

export function seatKept(last: Moment, first: Moment, resumed: Moment): Recovery {
  const returnedTo = first.epoch < last.epoch ? 0 : first.tick;
  const ticksLost = first.epoch > last.epoch ? 0 : Math.max(0, last.tick - returnedTo);
  return { seats: 1, seatsKept: 1, ticksLost, pauseMs: Math.round(resumed.at - last.at) };
}

export function combine(recoveries: readonly Recovery[]): Recovery {
  return recoveries.reduce(
    (all, one) => ({
      seats: all.seats + one.seats,
      seatsKept: all.seatsKept + one.seatsKept,
      ticksLost: Math.max(all.ticksLost, one.ticksLost),
      pauseMs: Math.max(all.pauseMs, one.pauseMs),
    }),
    { ...SEAT_LOST, seats: 0 },
  );
}

/** Asks for a seat until a server gives it or says that it is gone. */
export async function returnToSeat(client: Client, token: string, deadline: number): Promise<Room> {
  for (;;) {
    try {
      return await client.reconnect(token);
    } catch (error) {
      const { code, message } = error as { code: number; message: string };
      const isGone = ["seat_expired", "room_lost"].includes(errorCodeOf(code, message) ?? "");
      if (isGone || performance.now() > deadline) throw error;
      await sleep(RETRY_MS);
    }
  }
}
