import { type IRoomCache, matchMaker } from "@colyseus/core";
import type { RoomSummary } from "../../../shared/protocol/api.ts";
import { ROOM_NAME } from "../../../shared/protocol/joining.ts";
import { isConnected } from "../../../shared/room/members/member.ts";
import type { Room } from "../../../shared/room/room.ts";

/** What every process knows of a room, through the Colyseus driver. */
export interface RoomMetadata {
  game: string;
  version: string;
  level: string;
  /** The host's name. */
  host: string;
  players: number;
  maxPlayers: number;
  lobby?: boolean;
  /** The player keys of the seats that are held, joined by spaces. They never reach a client. */
  held?: string;
  /** The address that made the room. It never reaches a client. */
  creator: string;
  /** The id of its journal. */
  journal?: string;
}

export function metadataOf({ activity, flow, roster }: Room): Omit<RoomMetadata, "creator"> {
  const { players } = roster;
  return {
    game: activity.loaded.game.id,
    version: activity.loaded.version,
    level: activity.level.id,
    host: (flow && roster.actingHost?.name) ?? "",
    players: players.length,
    maxPlayers: flow?.loaded.game.config.maxPlayers ?? 0,
    lobby: flow?.lobby !== undefined,
    held: players.flatMap((member) => (isConnected(member) ? [] : (member.playerKey ?? []))).join(" "),
  };
}

export const isSameMetadata = (a: RoomMetadata, b: RoomMetadata | undefined): boolean =>
  (Object.keys(a) as (keyof RoomMetadata)[]).every((field) => a[field] === b?.[field]);

export type Listing = IRoomCache & { metadata: RoomMetadata };

/** The rooms of all processes, private ones too, fullest first. */
export async function allListings(): Promise<Listing[]> {
  const rooms = await matchMaker.query({ name: ROOM_NAME });
  return rooms.filter(isListing).sort((a, b) => b.metadata.players - a.metadata.players);
}

export async function findListing(code: string): Promise<Listing | undefined> {
  const room = await matchMaker.getRoomById(code);
  return room && isListing(room) ? room : undefined;
}

export function isListing(room: IRoomCache): room is Listing {
  return room.name === ROOM_NAME && room.metadata !== undefined;
}

/** A room is locked while its server shuts down. */
export function isPublic(listing: Listing): boolean {
  return !listing.private && !listing.locked;
}

export async function listRooms(): Promise<RoomSummary[]> {
  return (await allListings())
    .filter((listing) => isPublic(listing) && listing.metadata.host !== "")
    .map(({ roomId: code, metadata: { game, level, host, players, maxPlayers } }) => {
      return { code, game, level, host, players, maxPlayers };
    });
}

/** Game id to the number of its players. */
export async function playersOnline(): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const { metadata } of await allListings()) {
    counts.set(metadata.game, (counts.get(metadata.game) ?? 0) + metadata.players);
  }
  return counts;
}
