import { setImmediate as nextTurn } from "node:timers/promises";
import { matchMaker } from "@colyseus/core";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import { ROOM_NAME } from "../../../shared/protocol/joining.ts";
import type { SavedRoom } from "../../../shared/room/match/saved-room.ts";
import type { Checkpoint } from "../../../shared/room/recording/recorder.ts";
import { checkRestorable, rerunRound } from "../../../shared/room/saving.ts";
import type { Journal } from "../../storage/journal/journal.ts";
import { joinEntries, type RoomJournal } from "../../storage/journal/room-journal.ts";
import type { ClaimedJournal } from "../../storage/journals.ts";
import type { CreateRoomOptions } from "../room/game-room.ts";
import { findListing } from "../services/listing.ts";
import type { RoomServices } from "../services/room-services.ts";
import { tokenHashOf } from "../services/tokens.ts";

let lastTurn: Promise<void> = Promise.resolve();

/** However many rooms are being restored, each turn of the event loop goes to only one. */
function ownTurn(): Promise<void> {
  lastTurn = lastTurn.then(() => nextTurn());
  return lastTurn;
}

/**
 * Brings a room back from its journal when one of its players asks for their seat. So rooms go wherever the proxy
 * sends their players, and none is run that no one wants.
 */
export class Restorer {
  /** By code. */
  private readonly running = new Map<string, Promise<"restored">>();

  constructor(
    private readonly services: RoomServices,
    private readonly journal: Journal,
  ) {}

  /** For a seat that no open room has answered for. Says what asking the room again may find. */
  async restore(code: string, token: string): Promise<"restored" | "owned" | "unanswered" | "unknown"> {
    const { services, running } = this;
    if (!/^[A-Z\d]+$/.test(code)) return "unknown";
    const underWay = running.get(code);
    if (underWay) return underWay;
    const isFull = services.rooms.size + running.size >= services.limits.rooms;
    const claim = await this.journal.claim(code, tokenHashOf(token), !services.draining && !isFull);
    if (claim === "unknown" || claim === "unanswered") return claim;
    if (claim === "crashed") services.log.error({ room: code }, "A room was ended, because its process died twice");
    if (claim === "crashed" || claim === "failed") throw new ClientError("room_lost");
    if (claim === "owned") {
      if (services.draining) throw new ClientError("server_restarting");
      if (isFull && !running.has(code)) throw new ClientError("server_busy");
      return running.get(code) ?? claim;
    }
    const restoring = this.restoreClaimed(code, claim).finally(() => running.delete(code));
    running.set(code, restoring);
    return restoring;
  }

  private async restoreClaimed(code: string, claim: ClaimedJournal): Promise<"restored"> {
    const { journal, services } = this;
    const own = journal.open(claim.id, claim.crashes);
    try {
      const creation = await this.rebuild(code, claim, own);
      const listing = await findListing(code).catch(() => undefined);
      if (listing && listing.metadata.journal !== claim.id) throw new Error("Another room has taken its code.");
      await ownTurn();
      if (services.draining || !journal.owns(own)) throw new ClientError("server_restarting");
      await matchMaker.handleCreateRoom(ROOM_NAME, creation);
      await journal.conclude(own, "restored");
      return "restored";
    } catch (err) {
      if (services.draining || !journal.owns(own)) throw new ClientError("server_restarting");
      services.log.error({ room: code, err }, "A room could not be restored");
      await journal.conclude(own, "not_restored");
      throw new ClientError("room_lost");
    }
  }

  private async rebuild(code: string, claim: ClaimedJournal, journal: RoomJournal): Promise<CreateRoomOptions> {
    const { services } = this;
    const saved: SavedRoom = JSON.parse(claim.state);
    checkRestorable(services, saved);
    const loaded = await services.archive.gameOf(saved.flow.game, saved.plugins);
    const recording = joinEntries(claim.entries);
    const checkpoint = claim.checkpoint as Checkpoint | undefined;
    const playback = await rerunRound(services, loaded, { saved, recording, checkpoint }, ownTurn);
    const restored = { saved, recording, playback, claims: claim.claims, isPrompt: claim.isPrompt };
    const activity = { loaded, journalId: journal.id, restored };
    return { code, private: saved.private, creator: saved.creator, activity, journal };
  }
}
