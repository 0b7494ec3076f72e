import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ErrorCode as ColyseusError, matchMaker, ServerError } from "@colyseus/core";
import { z } from "zod";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import { parseOrRefuse, quote } from "../../../shared/protocol/client-input.ts";
import {
  CODE_LENGTH,
  CODE_LETTERS,
  type JoinOptions,
  normalizeCode,
  ROOM_NAME,
} from "../../../shared/protocol/joining.ts";
import type { MatchOpening } from "../../../shared/room/match/match-flow.ts";
import type { ReplayOpening } from "../../../shared/room/match/replay-viewing.ts";
import type { JoinRequest } from "../../../shared/room/members/member.ts";
import { findGame, findLevel, type Games } from "../../../shared/room/ports/games.ts";
import type { CreateRoomOptions, GameRoom } from "../room/game-room.ts";
import { allListings, findListing, isListing, isPublic, type Listing } from "../services/listing.ts";
import { hasReservedTooMany, type RoomServices } from "../services/room-services.ts";
import { makeSpaceForRoom } from "./capacity.ts";
import { joinRequest, readJoinOptions } from "./join-options.ts";
import { Restorer } from "./restorer.ts";

export type SeatReservation = matchMaker.ISeatReservation;

const reconnection = z.object({ reconnectionToken: z.string().min(1) });
/** How long a reconnection waits for its room's lease to run out, or for another process to restore it. */
const RECONNECT_WAIT_MS = 8000;
const RECONNECT_POLL_MS = 200;
const REPEAT_REQUEST_MS = 300;

/**
 * Answers the matchmaking calls of the Colyseus SDK. Colyseus's own answers cannot tell a seat from a spectator's
 * place, keep versions of a game apart, or count by address.
 */
export class Matchmaking {
  private readonly services: RoomServices;
  /** Rooms are made one at a time, so that limits hold and players who come together meet in one room. */
  private lastCreation: Promise<unknown> = Promise.resolve();
  private readonly restorer: Restorer | undefined;

  constructor(services: RoomServices) {
    this.services = services;
    this.restorer = services.journal && new Restorer(services, services.journal);
  }

  /** `target` is the room name or, for `joinById` and `reconnect`, a code. */
  async answer(method: string, target: string, sent: unknown, address: string): Promise<SeatReservation> {
    if (method === "reconnect") return this.reconnect(normalizeCode(target), sent);
    this.refuseWhileDraining();
    const options = readJoinOptions(sent, this.services.limits);
    const request = joinRequest(options, address);
    if (this.services.bans.covers(request)) throw new ClientError("banned");
    if (options.replay !== undefined && method !== "create")
      throw new ClientError("bad_request", "options.replay: a replay is watched with create");
    if (method === "joinById") return joinByCode(normalizeCode(target), options, request);
    if (target !== ROOM_NAME)
      throw new ClientError("bad_request", `The room name is "${ROOM_NAME}", not ${quote(target)}.`);

    switch (method) {
      case "create": {
        if (options.replay === undefined) return this.serialized(() => this.create(options, request));
        const { game, level, replay } = await this.services.archive.openOrRefuse(options.replay);
        const opening = { loaded: { game, version: replay.game.version }, level, replay };
        return this.serialized(() => this.create({ private: true }, { ...request, spectate: true }, opening));
      }
      case "joinOrCreate":
        if (options.private) return this.serialized(() => this.create(options, request));
        return (
          (await this.match(options, request)) ??
          this.serialized(async () => (await this.match(options, request)) ?? this.create(options, request))
        );
      case "join": {
        const seat = options.private ? undefined : await this.match(options, request);
        if (!seat) throw new ClientError("room_not_found", "No open room matches.");
        return seat;
      }
      default:
        throw new ClientError("bad_request", `There is no matchmaking method ${quote(method)}.`);
    }
  }

  private async reconnect(code: string, sent: unknown): Promise<SeatReservation> {
    const { reconnectionToken } = parseOrRefuse(reconnection, sent, "bad_request", "options");
    const deadline = performance.now() + RECONNECT_WAIT_MS;
    for (;;) {
      const seat = await heldSeat(code, reconnectionToken);
      if (seat) return seat;
      const isLate = performance.now() > deadline;
      const journal = (await this.restorer?.restore(code, reconnectionToken)) ?? "unknown";
      if (journal === "restored") continue;
      // One answer for a closed room, a dead process and a wrong token, or this would tell which codes are in use.
      if (journal === "unknown" || (isLate && journal === "unanswered")) throw new ClientError("seat_expired");
      if (isLate) throw new ClientError("server_busy", "The room is being restored. Try again.");
      await sleep(RECONNECT_POLL_MS);
    }
  }

  private refuseWhileDraining(): void {
    if (this.services.draining) throw new ClientError("server_restarting");
  }

  private serialized<T>(task: () => Promise<T>): Promise<T> {
    const result = this.lastCreation.then(task);
    this.lastCreation = result.catch(() => undefined);
    return result;
  }

  /** A place in a public room with this process's version of the game: one that holds their seat, or else the fullest. */
  private async match(options: JoinOptions, request: JoinRequest): Promise<SeatReservation | undefined> {
    const { game, version } = matchOpening(this.services.games, options).loaded;
    const unreachable = new Set<string>();
    const holdsSeat = ({ metadata }: Listing) =>
      Boolean(request.playerKey && metadata.held?.includes(request.playerKey));
    const listings = (await allListings()).sort((a, b) => Number(holdsSeat(b)) - Number(holdsSeat(a)));
    for (const listing of listings) {
      const room = listing.metadata;
      if (!isPublic(listing) || room.game !== game.id || room.version !== version) continue;
      if (Boolean(room.lobby) !== Boolean(options.lobby)) continue;
      if (options.level !== undefined && room.level !== options.level) continue;
      const isFull = !request.spectate && room.players >= room.maxPlayers && !holdsSeat(listing);
      if (isFull || unreachable.has(listing.processId)) continue;
      const answer = await reserve(listing, request);
      if (typeof answer === "object") return answer;
      if (answer === "too_many_attempts") throw tooManyReservations();
      if (answer === undefined) unreachable.add(listing.processId);
    }
    return undefined;
  }

  /** Makes the room in this process: whatever spreads requests over processes spreads rooms too. */
  private async create(options: JoinOptions, request: JoinRequest, replay?: ReplayOpening): Promise<SeatReservation> {
    const { services } = this;
    const activity = replay ?? matchOpening(services.games, options);
    const { address } = request;
    const listings = await allListings();
    if (hasReservedTooMany(services, address)) throw tooManyReservations();
    await makeSpaceForRoom(services, address, listings);
    this.refuseWhileDraining();

    const journal = replay ? undefined : services.journal?.open();
    const creation: CreateRoomOptions = {
      code: unusedCode(listings),
      private: options.private ?? false,
      creator: address,
      activity: { ...activity, journalId: journal?.id },
      journal,
    };
    const room = await matchMaker.handleCreateRoom(ROOM_NAME, creation).catch((error: unknown) => {
      if (journal) services.journal?.drop(journal);
      // Colyseus keeps only the code and the message of what a new room throws.
      const crashed = error instanceof ServerError && error.message.startsWith("room_crashed");
      throw crashed ? new ClientError("room_crashed", "The level could not be started.") : error;
    });
    // When two processes draw one code at the same moment, Colyseus hands the loser the winner's room.
    if (!isListing(room) || room.processId !== matchMaker.processId) return this.create(options, request, replay);
    return reserveOrRefuse(room, request);
  }
}

function matchOpening(games: Games, { game, level, lobby }: JoinOptions): MatchOpening {
  const loaded = findGame(games, game);
  return { loaded, level: level === undefined ? undefined : findLevel(loaded.game, level), lobby };
}

async function joinByCode(code: string, options: JoinOptions, request: JoinRequest): Promise<SeatReservation> {
  const listing = await findListing(code);
  if (!listing || (options.game !== undefined && options.game !== listing.metadata.game)) throw noSuchRoom(code);
  return reserveOrRefuse(listing, request);
}

/**
 * None unless an open room answers for the token. A room that is moving between processes can miss a request, so that
 * is repeated without waiting for it to time out.
 */
async function heldSeat(code: string, reconnectionToken: string): Promise<SeatReservation | undefined> {
  const requests: Promise<SeatReservation | undefined>[] = [];
  for (;;) {
    requests.push(requestHeldSeat(code, reconnectionToken));
    const answer = await Promise.race([...requests, sleep(REPEAT_REQUEST_MS, "unanswered" as const, { ref: false })]);
    if (answer !== "unanswered") return answer;
  }
}

async function requestHeldSeat(code: string, reconnectionToken: string): Promise<SeatReservation | undefined> {
  try {
    return await matchMaker.reconnect(code, { reconnectionToken });
  } catch (error) {
    if (error instanceof ServerError && error.code !== ColyseusError.APPLICATION_ERROR) return undefined;
    throw error;
  }
}

/** The room's answer, or none if its process gives none. */
async function reserve(
  listing: Listing,
  request: JoinRequest,
): Promise<Awaited<ReturnType<GameRoom["reserve"]>> | undefined> {
  const local = listing.processId === matchMaker.processId;
  if (local && !matchMaker.getLocalRoomById(listing.roomId)) return "room_not_found";
  try {
    return await matchMaker.remoteRoomCall<GameRoom, "reserve">(listing.roomId, "reserve", [listing, request]);
  } catch (error) {
    if (local) throw error;
    // A failed check takes the dead process's rooms off the list, so that the next player does not wait too.
    void matchMaker.healthCheckProcessId(listing.processId);
    return undefined;
  }
}

async function reserveOrRefuse(listing: Listing, request: JoinRequest): Promise<SeatReservation> {
  const answer = await reserve(listing, request);
  if (typeof answer === "object") return answer;
  if (answer === undefined || answer === "room_not_found") throw noSuchRoom(listing.roomId);
  throw answer === "too_many_attempts" ? tooManyReservations() : new ClientError(answer);
}

function noSuchRoom(code: string): ClientError {
  return new ClientError("room_not_found", `No room has the code ${quote(code)}.`);
}

function tooManyReservations(): ClientError {
  return new ClientError("too_many_attempts", "This address has reserved too many seats without taking them.");
}

function unusedCode(listings: Listing[]): string {
  const code = Array.from({ length: CODE_LENGTH }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join("");
  return listings.some((listing) => listing.roomId === code) ? unusedCode(listings) : code;
}
