import { counterWrites } from "../../format/counter-names.ts";
import type { Game } from "../../format/game.ts";
import type { ProgressStatus } from "../../protocol/messages.ts";
import { type Counts, keptOf } from "../../simulation/world/kept-counters.ts";
import type { Player } from "../../simulation/world/player.ts";
import type { World } from "../../simulation/world/world.ts";
import { type Member, peerOf, type SeatedMember } from "../members/member.ts";
import type { Peer, Ports } from "../ports/ports.ts";
import { type RestoredWriter, type SavedCounter, SavedProgress, type SavedWriter } from "./saved-progress.ts";

/** A crash loses at most this much play, and the save that was on its way. */
const SAVE_TICKS = 30;

/** One member's kept counters. */
interface Entry {
  game: Game;
  /** Their player's counters in the last world that they entered or, in a lobby, a copy. */
  counters?: ReadonlyMap<string, number>;
  saved?: SavedProgress;
  /** Their progress has been erased, and they have yet to start afresh. */
  wasReset?: boolean;
  told?: { status: ProgressStatus; peer: Peer | undefined };
}

/** An entry in its room's journal. */
export interface SavedEntry {
  awaits?: "load" | "reset";
  writer?: SavedWriter;
  /** Only for a member who is not in the world, which holds the others'. */
  counts?: Counts;
}

export const keepsCounters = ({ config }: Game): boolean =>
  Object.values(config.counters ?? {}).some(({ keep }) => keep !== "level");

const savedCounters = new WeakMap<Game, SavedCounter[]>();

function savedCountersOf(game: Game): SavedCounter[] {
  const known = savedCounters.get(game);
  if (known) return known;
  const writes = counterWrites([...game.presets, ...game.levels.flatMap(({ variants }) => variants)]);
  const isSet = (name: string) => writes.some((write) => write.name === name && write.action === "set_counter");
  const counters = Object.entries(game.config.counters ?? {})
    .filter(([, { keep }]) => keep === "forever")
    .map(([name, counter]) => ({ ...counter, name, isSet: isSet(name) }));
  savedCounters.set(game, counters);
  return counters;
}

/** Carries each player's kept counters from world to world, and their `forever` ones to and from the store. */
export class RoomProgress {
  private readonly entries = new Map<Member, Entry>();
  private ticks = 0;

  constructor(
    private readonly ports: Ports,
    /** Called within `tick`, for a member whose progress has been erased. */
    private readonly onReset: (member: Member) => void,
  ) {}

  /** Starts to load a member's progress in a game, unless that is under way. Returns whether they may enter. */
  load(member: Member, game: Game): boolean {
    if (this.entries.get(member)?.game.id !== game.id) this.leave(member);
    if (!this.entries.has(member) && !keepsCounters(game)) return true;
    const entry = this.entries.get(member) ?? { game };
    if (entry.game !== game) this.collect(entry);
    entry.game = game;
    entry.saved ??= this.open(member, game);
    this.entries.set(member, entry);
    return !entry.saved?.isLoading;
  }

  /** Hands `join` the counters that a member starts with, and follows those of the player that it returns. */
  enter(member: Member, join: (counters?: Counts) => Player | undefined): Player | undefined {
    const entry = this.entries.get(member);
    if (!entry) return join();
    const counts = { ...this.collect(entry), ...entry.saved?.begin(savedCountersOf(entry.game)) };
    const player = join(counts);
    entry.counters = player?.counters ?? new Map(Object.entries(counts));
    return player;
  }

  save(member: Member, isInWorld = false): SavedEntry | undefined {
    const entry = this.entries.get(member);
    if (!entry) return undefined;
    const counts = isInWorld ? undefined : entry.counters && keptOf(entry.game.config, entry.counters);
    return { awaits: entry.wasReset ? "reset" : undefined, writer: entry.saved?.savedWriter, counts };
  }

  /** `entries` is by session id, and `claims` is how many processes have claimed the room. */
  restore(
    game: Game,
    members: SeatedMember[],
    entries: Record<string, SavedEntry | undefined>,
    world: World,
    claims: number,
  ): void {
    for (const member of members) {
      const entry = entries[member.id];
      if (!entry) continue;
      const { awaits, writer, counts } = entry;
      const counters = counts ? new Map(Object.entries(counts)) : world.seats[member.seat]?.counters;
      const saved = this.open(member, game, writer && { writer, counters: savedCountersOf(game), claims });
      this.entries.set(member, { game, counters: awaits ? undefined : counters, saved, wasReset: awaits === "reset" });
    }
  }

  tick(): void {
    if (this.entries.size === 0) return;
    const saves = ++this.ticks % SAVE_TICKS === 0;
    for (const [member, entry] of this.entries) {
      const { wasReset, saved } = entry;
      if (!saved || saved.isLoading) continue;
      entry.wasReset = false;
      if (wasReset) this.onReset(member);
      if (saves) this.collect(entry);
      if (entry.counters || entry.told) this.tell(peerOf(member), entry, saved.status);
    }
  }

  leave(member: Member): void {
    const entry = this.entries.get(member);
    if (!entry) return;
    this.entries.delete(member);
    this.collect(entry);
    entry.saved?.close();
  }

  close(): void {
    for (const member of this.entries.keys()) this.leave(member);
  }

  /** Erases a member's stored progress, and tells them whether it could. */
  async reset(member: Member): Promise<void> {
    const entry = this.entries.get(member);
    const done = (await entry?.saved?.reset()) ?? false;
    if (entry && done) Object.assign(entry, { counters: undefined, wasReset: true });
    peerOf(member)?.send("progressReset", { done });
  }

  /** None for a member with no player token, or in a game that saves nothing. */
  private open({ playerKey }: Member, game: Game, restored?: RestoredWriter): SavedProgress | undefined {
    if (playerKey === undefined || savedCountersOf(game).length === 0) return undefined;
    return new SavedProgress(this.ports, { player: playerKey, game: game.id }, restored);
  }

  /** Returns the entry's kept counters as they stand, and saves those that have changed. */
  private collect({ game, counters, saved }: Entry): Counts | undefined {
    const counts = counters && keptOf(game.config, counters);
    if (counts) saved?.update(counts);
    return counts;
  }

  private tell(peer: Peer | undefined, entry: Entry, status: ProgressStatus): void {
    if (entry.told?.status === status && entry.told.peer === peer) return;
    entry.told = { status, peer };
    peer?.send("progress", { status });
  }
}
