import { isRecord, readStored, writeStored } from "../../settings/storage.ts";

/** Kept for each tab, so that a reload returns to the seat and a second tab is a second player. */
const SEAT_KEY = "romp.seat";
/** How long another tab has to say that a seat is its own. */
const ANSWER_MS = 1000;

interface Seat {
  code: string;
  token: string;
  spectating: boolean;
}

let held: Seat | undefined;
const otherTabs = openChannel();

/** A browser that refuses storage may refuse this too. Then no seat is stored, and no tab asks. */
function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(SEAT_KEY);
  } catch {
    return undefined;
  }
}

otherTabs?.addEventListener("message", ({ data }) => {
  if (held && data.asks === held.token) otherTabs.postMessage({ holds: held.token });
});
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
  return seat.released || token === held?.token || !(await isHeldByAnotherTab(token)) ? token : undefined;
}

/** Web Locks would need no wait, but pages served over plain HTTP do not have them. */
function isHeldByAnotherTab(token: string): Promise<boolean> {
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(ANSWER_MS);
    signal.addEventListener("abort", () => resolve(false));
    otherTabs?.addEventListener("message", ({ data }) => data.holds === token && resolve(true), { signal });
    otherTabs?.postMessage({ asks: token });
  });
}
