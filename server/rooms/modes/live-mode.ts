import type { GameProblem } from "../../../shared/protocol/messages.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import type { LoadedGame } from "../../content/load/load.ts";
import { Audience, readWatchRequest } from "../../replication/snapshot-broadcaster.ts";
import type { Ticket } from "../guards/admission.ts";
import { Refusal } from "../guards/client-error.ts";
import { unknownMessage } from "../guards/client-input.ts";
import { findLevel } from "../matchmaking/join-options.ts";
import { chat } from "../messages/chat.ts";
import { hostPowers, type MessageHandler } from "../messages/host-commands.ts";
import { changeProfile } from "../messages/profile.ts";
import type { RoomContext } from "../services/context.ts";
import type { Connection } from "../session/connection.ts";
import { Director } from "../session/match-flow.ts";
import { publish } from "../session/publish.ts";
import { type Member, Roster } from "../session/roster.ts";
import type { SyncedRoom } from "../session/synced-state.ts";
import type { Programme } from "./room-mode.ts";

/** One game and the people around it. */
export class Table implements Programme {
  readonly roster = new Roster();
  readonly director: Director;
  private readonly audience = new Audience();
  private readonly context: RoomContext;
  private readonly handlers: Map<string | number, MessageHandler>;

  constructor(context: RoomContext, loaded: LoadedGame, level: string | undefined, remove: (member: Member) => void) {
    this.context = context;
    const first = level === undefined ? undefined : findLevel(loaded.game, level);
    this.director = new Director(context, loaded, first, this.roster);
    this.handlers = new Map<string | number, MessageHandler>([
      [Wire.input, (sender, payload) => this.takeInput(sender, payload)],
      [Wire.watch, (sender, payload) => this.watch(sender, payload)],
      [Wire.busy, (sender, payload) => this.noteBusy(sender, payload)],
      ["chat", (sender, payload) => chat(this.roster, sender, payload, context.limits)],
      ["profile", (sender, payload) => changeProfile(this.roster, sender, payload, context.limits)],
      ...Object.entries(hostPowers(this.roster, this.director, remove)),
    ]);
  }

  get config() {
    return this.director.round.config;
  }

  get turns(): number {
    return this.director.turns;
  }

  get notices(): string[] {
    return this.director.round.world.notices;
  }

  get ticksToSnapshot(): number {
    return this.audience.ticksToSnapshot;
  }

  vacancies(spectate: boolean): number {
    if (spectate) return this.context.limits.spectators - this.roster.spectators;
    return this.director.loaded.game.config.maxPlayers - this.roster.seats.length;
  }

  join(id: string, ticket: Ticket, connection: Connection): void {
    const { seat } = this.roster.add(id, ticket, connection);
    if (seat !== undefined) this.director.round.join(seat);
    this.tellOfProblems(connection);
  }

  drop(member: Member): void {
    this.audience.dismiss(member);
  }

  rejoin(member: Member, connection: Connection): void {
    member.connection = connection;
    member.busy = false;
    if (member.seat !== undefined) this.director.round.rejoin(member.seat);
    this.tellOfProblems(connection);
  }

  leave(member: Member): void {
    this.drop(member);
    this.roster.remove(member);
    if (member.seat === undefined) return;
    this.director.round.leave(member.seat);
    this.director.match.wins.delete(member.seat);
  }

  hear(sender: Member, type: string | number, payload: unknown): void {
    const handler = this.handlers.get(type);
    if (!handler) throw unknownMessage(type);
    handler(sender, payload);
  }

  step(): boolean {
    return this.director.tick();
  }

  stream(stepped: boolean): void {
    const { round, phase } = this.director;
    this.audience.stream(round, stepped, phase === "playing" && round.controls.size > 0);
  }

  publish(state: SyncedRoom): void {
    publish(state, this.director, this.roster);
  }

  describe() {
    const { loaded, round } = this.director;
    return {
      game: loaded.game.id,
      version: loaded.version,
      level: round.level.id,
      host: this.roster.host?.name ?? "",
      players: round.controls.size,
      maxPlayers: loaded.game.config.maxPlayers,
    };
  }

  close(crash?: { error: unknown }): void {
    const { round } = this.director;
    if (crash) round.end({ how: "crashed", ...crash });
    else round.abandon();
  }

  /** Takes up the library's latest good version of the game, and passes on what is wrong with a broken one. */
  reload(): void {
    const { game, version } = this.director.loaded;
    const latest = this.context.library.games.get(game.id);
    if (latest && latest.version !== version) {
      this.roster.fitInto(latest.game.config.maxPlayers);
      this.director.reload(latest);
    }
    const problems = this.problems();
    for (const connection of this.roster.connections) connection.send("problems", problems);
  }

  private takeInput(sender: Member, payload: unknown): void {
    if (sender.seat === undefined) throw new Refusal("bad_message", "A spectator has no character to control.");
    const queue = this.director.round.controls.get(sender.seat)?.queue;
    if (!(payload instanceof Uint8Array && queue?.receive(payload))) {
      throw new Refusal("bad_message", "The input could not be decoded.");
    }
  }

  private watch(sender: Member, payload: unknown): void {
    if (sender.connection) this.audience.watch(sender.connection, sender, readWatchRequest(payload));
  }

  private noteBusy(sender: Member, payload: unknown): void {
    sender.busy = payload === true;
  }

  private problems(): GameProblem[] {
    return this.context.library.broken.get(this.director.loaded.game.id) ?? [];
  }

  private tellOfProblems(connection: Connection): void {
    const problems = this.problems();
    if (problems.length > 0) connection.send("problems", problems);
  }
}
