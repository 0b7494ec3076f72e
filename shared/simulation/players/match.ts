import type { Game } from "../../format/game.ts";
import type { Level } from "../../format/level.ts";
import { findLevel } from "../../format/resolve/levels.ts";
import type { World } from "../world/world.ts";

/** What lasts from one world to the next: a run through the levels, or in `versus` the rounds on one. */
export interface Match {
  /** The level being played, or after `concludeRound` the one that comes next. */
  level: Level;
  round: number;
  /** Rounds or races won, by seat. */
  wins: Map<number, number>;
  over: boolean;
}

export const startMatch = (game: Game, level: Level = game.levels[0]): Match => ({
  level,
  round: 1,
  wins: new Map(),
  over: false,
});

/** Takes in a world that has ended. A level that nobody won is played again. */
export function concludeRound(match: Match, { config, levels }: Game, world: World): void {
  match.round++;
  if (world.status !== "won") return;
  if (config.mode !== "coop") {
    for (const { seat, place, status } of world.players) {
      const won = status === "won" && (config.mode === "versus" || place === 1);
      if (won) match.wins.set(seat, (match.wins.get(seat) ?? 0) + 1);
    }
  }
  if (config.mode === "versus" && Math.max(...match.wins.values()) < config.rounds) return;

  const next = (levels.findIndex(({ id }) => id === match.level.id) + 1) % levels.length;
  const named = world.nextLevel === undefined ? undefined : findLevel(levels, world.nextLevel);
  match.level = named ?? levels[next];
  match.over = config.mode === "versus" || (!named && next === 0);
}
