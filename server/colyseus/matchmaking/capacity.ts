import { ClientError } from "../../../shared/protocol/client-error.ts";
import type { Limits } from "../../../shared/room/ports/limits.ts";
import type { Listing } from "../services/listing.ts";

interface CapacityCheck {
  address: string;
  /** The rooms of all processes. */
  listings: Listing[];
  localRooms: number;
  load: number;
}

/** Refuses a new room that would be one too many, for this process or from this address. */
export function admitNewRoom({ address, listings, localRooms, load }: CapacityCheck, limits: Limits): void {
  if (localRooms >= limits.rooms) throw new ClientError("server_busy", `The server is at its ${limits.rooms} rooms.`);
  if (load > limits.load) throw new ClientError("server_busy", "The server is too busy to start another room.");
  if (listings.filter(({ metadata }) => metadata.creator === address).length >= limits.roomsPerAddress) {
    throw new ClientError("too_many_rooms", `One address may have ${limits.roomsPerAddress} rooms open.`);
  }
}
