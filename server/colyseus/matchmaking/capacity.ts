import { matchMaker } from "@colyseus/core";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import type { GameRoom } from "../room/game-room.ts";
import type { Listing } from "../services/listing.ts";
import type { RoomServices } from "../services/room-services.ts";

/**
 * Refuses a new room that would be one too many, for this process or from this address, unless an empty lobby can make
 * way for it. `listings` are the rooms of all processes.
 */
export async function makeSpaceForRoom(services: RoomServices, address: string, listings: Listing[]): Promise<void> {
  const { limits, rooms, ticker } = services;
  const own = listings.filter(({ metadata }) => metadata.creator === address);
  const local = listings.filter(({ processId }) => processId === matchMaker.processId);
  if (rooms.size >= limits.rooms && !(await closeAnEmptyLobby(local)))
    throw new ClientError("server_busy", `The server is at its ${limits.rooms} rooms.`);
  if (ticker.load > limits.load) throw new ClientError("server_busy", "The server is too busy to start another room.");
  if (own.length >= limits.roomsPerAddress && !(await closeAnEmptyLobby(own)))
    throw new ClientError("too_many_rooms", `One address may have ${limits.roomsPerAddress} rooms open.`);
}

async function closeAnEmptyLobby(listings: Listing[]): Promise<boolean> {
  for (const { roomId, metadata } of listings) {
    if (!metadata.lobby || metadata.host !== "") continue;
    if (await matchMaker.remoteRoomCall<GameRoom, "closeIfEmpty">(roomId, "closeIfEmpty").catch(() => false))
      return true;
  }
  return false;
}
