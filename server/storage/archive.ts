import { randomBytes } from "node:crypto";
import { type Game, levelData } from "../../shared/format/game.ts";
import { type GhostRun, ReplayRoutes } from "../../shared/protocol/replays.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import type { Library } from "../content/library.ts";
import { leaderboardEntries } from "../leaderboard/entries.ts";
import { traceGhost } from "../leaderboard/ghost.ts";
import type { BasicLog } from "../process/log.ts";
import { loadedReplayOf, restoreGame } from "../replay/embedded-game.ts";
import type { LoadedReplay } from "../replay/playback.ts";
import { Recorder } from "../replay/recorder.ts";
import type { Replay } from "../replay/replay.ts";
import type { ObserveRound, RoundPlan } from "../replay/round-observer.ts";
import { AsyncCache } from "./async-cache.ts";
import type { Storage } from "./storage.ts";

const OLD_GAMES_KEPT = 8;
const GHOSTS_KEPT = 64;

/** Replays' ids and games' versions are hexadecimal, so the database need not be asked about anything else. */
export const isKey = (text: unknown): text is string => typeof text === "string" && /^[\da-f]{1,64}$/.test(text);

/** A server's replays: it records the rooms' rounds into storage, and opens them again. */
export class Archive {
  private readonly oldGames = new AsyncCache<Game>(OLD_GAMES_KEPT);
  private readonly ghosts = new AsyncCache<GhostRun | null>(GHOSTS_KEPT);

  constructor(
    private readonly context: { engine: Engine; library: Library; limits: { replayBytes: number }; log: BasicLog },
    readonly storage: Storage,
  ) {}

  readonly observeRound: ObserveRound = (plan) => {
    if (plan.carriedOver) return undefined;
    const recorder = new Recorder(this.context.engine, plan, this.context.limits.replayBytes);
    return {
      joining: (seat, counters) => recorder.joining(seat, counters),
      leaving: (seat) => recorder.leaving(seat),
      ticking: (world) => recorder.ticking(world),
      ended: (ending) => {
        if (ending.how === "finished") void this.keep(plan, recorder.finish(ending.world));
        if (ending.how === "crashed") void this.keep(plan, recorder.crash(ending.error), true);
      },
    };
  };

  async open(id: string): Promise<LoadedReplay | undefined> {
    const { engine, library } = this.context;
    const replay = isKey(id) ? await this.storage.read("replay", id) : undefined;
    if (!replay) return undefined;
    const { version } = replay.game;
    const current = library.games.get(replay.game.id);
    if (current?.version === version) return loadedReplayOf(replay, current.game);
    const restore = async () => restoreGame(engine, replay, await this.storage.read("gameFiles", version));
    return loadedReplayOf(replay, await this.oldGames.get(version, restore));
  }

  /** The run that holds a race's record. */
  async ghost(version: string, level: string): Promise<GhostRun | null> {
    const records = await this.storage.read("records", version);
    const best = records?.find((record) => record.level === level && record.board === "time");
    if (!best) return null;
    return this.ghosts.get(`${best.replay} ${best.seat}`, async () => {
      const loadedReplay = await this.open(best.replay);
      return loadedReplay?.game.config.mode === "race"
        ? traceGhost(this.context.engine, loadedReplay, best.seat)
        : null;
    });
  }

  private async keep(
    { loaded, level, profileOf, announce }: RoundPlan,
    replay: Replay,
    crashed = false,
  ): Promise<void> {
    const { log } = this.context;
    const id = randomBytes(10).toString("hex");
    const fields = { game: loaded.game.id, gameLevel: level.id };
    try {
      const { config } = levelData(loaded.game, level);
      const entries = leaderboardEntries(replay, config, (seat) => profileOf(seat)?.playerKey);
      const record = await this.storage.save({ id, replay, entries }, loaded);
      announce({ replay: id, saved: this.storage.lasts ? "yes" : "no", record });
      if (crashed) log.error({ ...fields, replay: ReplayRoutes.file(id) }, "The crash was recorded, for romp replay");
    } catch (err) {
      log.error({ ...fields, err }, "A replay was not saved");
      announce({ replay: "", saved: "no", record: false });
    }
  }
}
