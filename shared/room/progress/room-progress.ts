import type { BasicLog } from "../../../server/process/log.ts";
import { counterWrites } from "../../format/counter-names.ts";
import type { Game } from "../../format/game.ts";
import type { ProgressStatus, ServerMessages } from "../../protocol/messages.ts";
import { type Counts, type KeptCounters, keptIn, keptOf } from "../../simulation/world/kept-counters.ts";
import type { Player } from "../../simulation/world/player.ts";
import type { World } from "../../simulation/world/world.ts";
import { type ProgressStore, type SavedCounter, SavedProgress, type SavedWriter } from "./saved-progress.ts";

/** A crash loses at most this much play, and the save that was on its way. */
const SAVE_TICKS = 30;

interface Participant {
  readonly playerKey: string | undefined;
  readonly connection:
    | { send<Type extends keyof ServerMessages>(type: Type, payload: ServerMessages[Type]): void }
    | undefined;
}

/** One member's kept counters. */
interface Entry {
  game: Game;
  /** In the last world that they joined. */
  player?: Player;
  saved?: SavedProgress;
  /** Why they are to be seated, once their progress is there. */
  awaits?: "load" | "reset";
  told?: { status: ProgressStatus; connection: unknown };
}

/** An entry in its room's journal. The counters themselves are in the world. */
export interface SavedEntry extends Pick<Entry, "awaits"> {
  writer?: SavedWriter;
}

const keepsAny = ({ config }: Game): boolean =>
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

/** Carries a room's kept counters from world to world, and its players' `forever` ones to and from the database. */
export class RoomProgress<Member extends Participant> {
  private readonly entries = new Map<Member, Entry>();
  /** Of the last world, unless its counters are to be dropped. */
  private gameId: string | undefined;
  private ticks = 0;

  constructor(
    private readonly context: { progress: ProgressStore; log: BasicLog },
    /** Called within `tick`, for a member whose progress has been loaded or reset. */
    private readonly onReady: (member: Member, why: "load" | "reset") => void,
  ) {}

  /** What the next world of a game takes over from the last. */
  carriedFrom(last: World | undefined, game: Game): KeptCounters | undefined {
    const isSameGame = this.gameId === game.id;
    this.gameId = game.id;
    return last && isSameGame && keepsAny(game) ? keptIn(game.config, last.counters, last.players) : undefined;
  }

  dropLevelCounters(): void {
    this.gameId = undefined;
  }

  /** Has `join` seat a member with their counters, unless those are still being loaded. */
  seat(member: Member, game: Game, join: (counters?: Counts) => Player): Player | undefined {
    if (this.entries.get(member)?.game.id !== game.id) this.leave(member);
    const last = this.entries.get(member);
    if (!last && !keepsAny(game)) return join();
    const counts = last && this.collect(last);
    const entry: Entry = Object.assign(last ?? {}, { game });
    this.entries.set(member, entry);
    const counters = savedCountersOf(game);
    if (counters.length > 0 && member.playerKey !== undefined) {
      entry.saved ??= new SavedProgress(
        this.context.progress,
        { player: member.playerKey, game: game.id },
        this.context.log,
      );
    }
    entry.awaits = entry.saved?.isLoading ? "load" : undefined;
    if (entry.awaits) return undefined;
    entry.player = join({ ...counts, ...entry.saved?.begin(counters) });
    return entry.player;
  }

  save(member: Member): SavedEntry | undefined {
    const entry = this.entries.get(member);
    return entry && { awaits: entry.awaits, writer: entry.saved?.savedWriter };
  }

  /** `claims` is how many processes have claimed the room. */
  restore(game: Game, claims: number, members: { member: Member; player?: Player; entry?: SavedEntry }[]): void {
    const { progress, log } = this.context;
    const counters = savedCountersOf(game);
    this.gameId = game.id;
    for (const { member, player, entry } of members) {
      if (!entry) continue;
      const { awaits, writer } = entry;
      const key = counters.length > 0 && member.playerKey ? { player: member.playerKey, game: game.id } : undefined;
      const saved = key && new SavedProgress(progress, key, log, writer && { writer, counters, claims });
      this.entries.set(member, { game, player: awaits ? undefined : player, saved, awaits });
    }
  }

  tick(): void {
    if (this.entries.size === 0) return;
    const saves = ++this.ticks % SAVE_TICKS === 0;
    for (const [member, entry] of this.entries) {
      const { awaits, saved } = entry;
      if (!saved || saved.isLoading) continue;
      entry.awaits = undefined;
      if (awaits) this.onReady(member, awaits);
      if (saves) this.collect(entry);
      if (entry.player || entry.told) this.tell(member, entry, saved.status);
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
    if (entry && done) Object.assign(entry, { player: undefined, awaits: "reset" });
    member.connection?.send("progressReset", { done });
  }

  private collect({ game, player, saved }: Entry): Counts | undefined {
    const counts = player && keptOf(game.config, player.counters);
    if (counts) saved?.update(counts);
    return counts;
  }

  private tell({ connection }: Member, entry: Entry, status: ProgressStatus): void {
    if (entry.told?.status === status && entry.told.connection === connection) return;
    entry.told = { status, connection };
    connection?.send("progress", { status });
  }
}
