import { readFileSync } from "node:fs";
import { join } from "node:path";
import { advice } from "../../shared/format/resolve/spelling.ts";
import { type GameSummary, Routes } from "../../shared/protocol/api.ts";
import { findGameFolder } from "../content/library.ts";
import { gameId } from "../content/load/load.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { PACKAGE_ROOT } from "../process/package-root.ts";
import { loadEngine } from "../process/plugins.ts";
import type { Plan } from "../tools/loadtest/bot-swarm.ts";
import { LoadTestHarness } from "../tools/loadtest/harness.ts";
import { remoteServer, startOwnServer } from "../tools/loadtest/targets.ts";
import { openGame } from "./open-game.ts";

export interface HarnessOptions {
  game?: string;
  level?: string;
  players?: number;
  latency: number;
  churn?: number;
  soak?: boolean;
  journal?: boolean;
  url?: string;
  plugin: string[];
}

type GameUnderTest = Pick<GameSummary, "id" | "levels" | "maxPlayers">;

const USUAL_PLAYERS = 8;
/** In a soak, each player leaves or drops about six times a minute. */
const SOAK_CHURN = 600;

/** Checks what was asked for against the game, and starts a server unless one is named. */
export async function setUpHarness(options: HarnessOptions): Promise<LoadTestHarness> {
  const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  const wanted: string = options.game ?? manifest.config.defaultGame;
  if (options.url !== undefined) {
    const url = addressOf(options.url);
    return new LoadTestHarness(remoteServer(url), { ...planFor(await remoteGame(url, wanted), options), url });
  }
  const { game, folder } = openGame(wanted, await loadEngine(options.plugin));
  const plan = planFor({ ...game, maxPlayers: game.config.maxPlayers }, options);
  const target = await startOwnServer(folder, options.plugin, options.journal);
  return new LoadTestHarness(target, { ...plan, url: target.url });
}

function planFor({ id, levels, maxPlayers }: GameUnderTest, options: HarnessOptions): Omit<Plan, "url"> {
  const { level, players = Math.min(USUAL_PLAYERS, maxPlayers), latency, soak = false } = options;
  const ids = levels.map((known) => known.id);
  if (players > maxPlayers)
    throw usage(`${id} seats ${maxPlayers} players in a room, not ${players}. Use more --rooms.`);
  if (level !== undefined && !ids.includes(level))
    throw usage(`${id} has no level "${level}". It has: ${ids.join(", ")}.`);
  return {
    game: id,
    level,
    levels: ids,
    players,
    latency,
    soak,
    churn: (options.churn ?? (soak ? SOAK_CHURN : 0)) / 100,
  };
}

function addressOf(text: string): string {
  const address = text.includes("://") ? text.replace(/^ws/, "http") : `http://${text}`;
  if (!/^https?:/.test(address) || !URL.canParse(address))
    throw usage(`--url "${text}" is not an address such as http://localhost:2567.`);
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/?$/, "/");
}

async function remoteGame(url: string, idOrFolder: string): Promise<GameUnderTest> {
  const games: unknown = await fetch(new URL(Routes.games, url), { signal: AbortSignal.timeout(10_000) })
    .then((response) => response.json())
    .catch(() => undefined);
  if (!Array.isArray(games)) throw new Failure(`no Romp server answers at ${url}.`);
  const id = gameId(findGameFolder(idOrFolder) ?? idOrFolder);
  const game = games.find((known: GameUnderTest) => known.id === id);
  if (game) return game;
  throw usage(
    `${url} does not serve "${id}"; name one of its games with --game.${advice(
      id,
      games.map((known) => known.id),
    )}`,
  );
}

const usage = (message: string): Failure => new Failure(message, ExitCode.wrongUsage);
