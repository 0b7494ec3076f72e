import type { Summary } from "./summary.ts";

const LEAST_TICK_RATE = 59;
/** The most that one input in a hundred may wait for its acknowledgement, beyond the network's own round trip. */
const MOST_INPUT_MS = 250;
const GROWTH = 1.6;
/** The search ends when what held and what did not are this close. */
const PRECISION = 1.1;
const MAX_CLIENTS = 50_000;

export interface Capacity {
  /** The last load that held, if any did. */
  held: (Summary & { rooms: number }) | undefined;
  /** What failed at the next load. */
  limit: string;
}

/** Why a load did not hold, if it did not. */
export function faultOf(
  { tickRate, inputMs, errors, botsWereBottleneck }: Summary,
  latency: number,
): string | undefined {
  const fault =
    (tickRate < LEAST_TICK_RATE && `the tick rate fell to ${tickRate} a second`) ||
    ((inputMs.p99 ?? 0) > latency + MOST_INPUT_MS && `inputs waited ${inputMs.p99} ms (p99)`) ||
    (errors > 0 && `${errors} joins failed or connections dropped`);
  // Bots that cannot keep up send less than players would, so such a load proves nothing even if it seems to hold.
  return botsWereBottleneck
    ? "the bots, not the server, ran out of time, so the server may hold more"
    : fault || undefined;
}

/** Raises the load until it fails, then bisects to find the limit. */
export async function findCapacity(
  from: { rooms: number; players: number; latency: number },
  tryLoad: (rooms: number) => Promise<Summary>,
): Promise<Capacity> {
  const capacity: Capacity = { held: undefined, limit: `the search stops at ${MAX_CLIENTS} clients` };
  let tooMany: number | undefined;
  for (let rooms = from.rooms; rooms * from.players <= MAX_CLIENTS; ) {
    const summary = await tryLoad(rooms);
    const fault = faultOf(summary, from.latency);
    if (fault) {
      tooMany = rooms;
      capacity.limit = `at ${rooms * from.players} clients ${fault}`;
    } else {
      capacity.held = { ...summary, rooms };
    }
    const held = capacity.held?.rooms ?? 0;
    if (tooMany !== undefined && tooMany <= Math.max(held + 1, held * PRECISION)) break;
    rooms = tooMany === undefined ? Math.ceil(rooms * GROWTH) : Math.floor((held + tooMany) / 2);
  }
  return capacity;
}
