import type { Config } from "../../../shared/format/config.ts";
import type { Board, Finisher, RecordEntry } from "../../../shared/protocol/replays.ts";
import { isRanked } from "../../../shared/room/match/ranked.ts";
import type { Replay } from "../../../shared/room/recording/replay.ts";
import { TICK_RATE } from "../../../shared/time.ts";

export type LeaderboardEntry = Pick<RecordEntry, "board" | "value" | "names" | "color" | "seat"> & {
  /** Of those of its players who sent a token. They stay on the server. */
  playerKeys: string[];
};

/** Names kept of a team. */
const MAX_NAMES = 8;

/** A round's candidates for its level's records. A race is about time, `versus` about score, and `coop` about both. */
export function leaderboardEntries(
  { ending, result, ticks, lineup = {} }: Replay,
  config: Config,
  keyOf: (seat: number) => string | undefined = () => undefined,
): LeaderboardEntry[] {
  const { mode } = config;
  const humans = result.players
    .filter(({ computer }) => !computer)
    .map((player) => ({ ...player, playerKey: keyOf(player.seat) }));
  if (ending !== "finished" || humans.length === 0 || !isRanked(lineup, config, humans.length)) return [];
  if (mode === "race") {
    const finishers = humans.filter(({ status }) => status === "won");
    return finishers.map((player) => entry("time", player.finishedAt / TICK_RATE, [player]));
  }
  const scores = humans.filter(({ score }) => score > 0).map((player) => entry("score", player.score, [player]));
  return mode === "coop" && result.status === "won" ? [entry("time", ticks / TICK_RATE, humans), ...scores] : scores;
}

function entry(board: Board, value: number, players: (Finisher & { playerKey?: string })[]): LeaderboardEntry {
  const [{ color, seat }] = players;
  const names = players.slice(0, MAX_NAMES).map(({ name }) => name);
  return { board, value, names, color, seat, playerKeys: players.flatMap(({ playerKey }) => playerKey ?? []) };
}
