import { isRecord, readStored, writeStored } from "../../settings/storage.ts";
import { askTabs } from "./other-tabs.ts";

/** Kept for each tab, so that a reload returns to the seat and a second tab is a second player. */
const SEAT_KEY = "romp.seat";

interface Seat {
  code: string;
  token: string;
  spectating: boolean;
}

let held: Seat | undefined;
const isHeld = askTabs(SEAT_KEY, (token) => token === held?.token);

// This spares a reload the wait for an answer.
addEventListener("pagehide", () => held && writeStored("sessionStorage", SEAT_KEY, { ...held, released: true }));

export function rememberSeat(seat: Seat): void {
  held = seat;
  writeStored("sessionStorage", SEAT_KEY, seat);
}

export function forgetSeat(): void {
  held = undefined;
  writeStored("sessionStorage", SEAT_KEY, undefined);
}

/** The token of this tab's seat in a room. A duplicated tab starts with a copy of the first one's, which it may not use. */
export async function tokenOfSeat(code: string, spectating: boolean): Promise<string | undefined> {
  const seat = readStored("sessionStorage", SEAT_KEY);
  if (!isRecord(seat) || seat.code !== code || seat.spectating !== spectating) return undefined;
  const token = String(seat.token);
  return seat.released || token === held?.token || !(await isHeld(token)) ? token : undefined;
}
