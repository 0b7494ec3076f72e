import { levelData } from "../../shared/format/game.ts";
import { ClientError } from "../../shared/protocol/client-error.ts";
import { quote } from "../../shared/protocol/client-input.ts";
import { type GhostRun, ReplayRoutes } from "../../shared/protocol/replays.ts";
import type { ProgressStore, Store } from "../../shared/room/ports/store.ts";
import type { LoadedReplay } from "../../shared/room/recording/playback.ts";
import { type Replay, ReplayError } from "../../shared/room/recording/replay.ts";
import type { ReplayStatus, RoundPlan } from "../../shared/room/recording/round-observer.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import type { Library } from "../content/library.ts";
import type { LoadedGame } from "../content/load/load.ts";
import type { BasicLog } from "../process/log.ts";
import { AsyncCache } from "./async-cache.ts";
import { leaderboardEntries } from "./leaderboard/entries.ts";
import { traceGhost } from "./leaderboard/ghost.ts";
import { loadedReplayOf, restoreGame } from "./replay-files/embedded-game.ts";
import type { Storage } from "./storage.ts";

const OLD_GAMES_KEPT = 8;
const GHOSTS_KEPT = 64;

/** Replays' ids and games' versions are hexadecimal, so the database need not be asked about anything else. */
export const isKey = (text: unknown): text is string => typeof text === "string" && /^[\da-f]{1,64}$/.test(text);

/** A server's replays: it stores the rooms' rounds, and opens them again. */
export class Archive implements Store {
  private readonly oldGames = new AsyncCache<LoadedGame>(OLD_GAMES_KEPT);
  private readonly ghosts = new AsyncCache<GhostRun | null>(GHOSTS_KEPT);

  constructor(
    private readonly context: { engine: Engine; library: Library; log: BasicLog },
    readonly storage: Storage,
  ) {}

  get progress(): ProgressStore {
    return this.storage;
  }

  async open(id: string): Promise<LoadedReplay | undefined> {
    const replay = isKey(id) ? await this.storage.read("replay", id) : undefined;
    return replay && loadedReplayOf(replay, (await this.gameOf(replay.game, replay.plugins)).game);
  }

  /** For a client that has asked for a replay. */
  async openOrRefuse(id: string): Promise<LoadedReplay> {
    const loadedReplay = await this.open(id).catch((error: unknown) => {
      throw error instanceof ReplayError ? new ClientError("game_broken", `The replay ${error.message}`) : error;
    });
    if (!loadedReplay) throw new ClientError("replay_not_found", `This server has no replay ${quote(id)}.`);
    return loadedReplay;
  }

  /** A version of a game: the library's, or else a stored one, whose assets are served from storage too. */
  async gameOf({ id, version }: Replay["game"], plugins: string[]): Promise<LoadedGame> {
    const { engine, library } = this.context;
    const current = library.games.get(id);
    if (current?.version === version) return current;
    return this.oldGames.get(version, async () => {
      const game = restoreGame(
        engine,
        { game: { id, version }, plugins },
        await this.storage.read("gameFiles", version),
      );
      return { game, version, playtests: [], folder: "", assets: new Map(), assetHashes: new Map() };
    });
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

  async keepReplay({ id, journalId, loaded, level, profileOf }: RoundPlan, replay: Replay): Promise<ReplayStatus> {
    const { log } = this.context;
    const fields = { game: loaded.game.id, gameLevel: level.id };
    try {
      const { config } = levelData(loaded.game, level);
      const entries = leaderboardEntries(replay, config, (seat) => profileOf(seat)?.playerKey);
      const journal = journalId === undefined ? undefined : { id: journalId, owner: this.storage.owner };
      const record = await this.storage.save({ id, replay, entries, journal }, loaded);
      if (replay.ending === "crashed")
        log.error({ ...fields, replay: ReplayRoutes.file(id) }, "The crash was recorded, for romp replay");
      return { replay: id, saved: this.storage.lasts ? "yes" : "no", record };
    } catch (err) {
      log.error({ ...fields, err }, "A replay was not saved");
      return { replay: "", saved: "no", record: false };
    }
  }
}
