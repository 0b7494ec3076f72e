// The counters that outlast a level. They enter a world only as its options, or with a player, so a replay holds them.
import type { Config } from "../../format/config.ts";
import type { Player } from "./player.ts";

export type Counts = Record<string, number>;

/** What a room carries from one world to the next, apart from its human players' own. */
export interface KeptCounters {
  /** The level's and the teams'. */
  level: Counts;
  /** By seat. */
  computers: Record<string, Counts>;
}

/** Teams' counters are among the level's, under names such as `flags of red`. */
export const TEAM_INFIX = " of ";

/** Those of a level's or a player's counters that are declared to last. */
export function keptOf({ counters = {} }: Config, counts: ReadonlyMap<string, number>): Counts {
  const kept = Object.entries(counters).filter(([, { keep }]) => keep !== "level");
  const isKept = (key: string): boolean =>
    kept.some(([name, { per }]) => (per === "team" ? key.startsWith(name + TEAM_INFIX) : key === name));
  return Object.fromEntries([...counts].filter(([key]) => isKept(key)));
}

export function keptIn(
  config: Config,
  counters: ReadonlyMap<string, number>,
  players: readonly Player[],
): KeptCounters {
  const computers = players
    .filter(({ computer }) => computer)
    .map(({ seat, counters }) => [seat, keptOf(config, counters)]);
  return { level: keptOf(config, counters), computers: Object.fromEntries(computers) };
}

export function setCounts(counters: Map<string, number>, counts: Counts = {}): void {
  for (const [name, value] of Object.entries(counts)) counters.set(name, value);
}
