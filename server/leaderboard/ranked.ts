import type { Config } from "../../shared/format/config.ts";
import type { Lineup } from "../../shared/simulation/world/lineup.ts";

/** Whether a round may set records: it has the game's own computer players, and teams as even as the game deals. */
export function isRanked({ computers, skill, teams = {} }: Lineup = {}, config: Pick<Config, "teams">): boolean {
  const sizes = config.teams.map((_, team) => Object.values(teams).filter((other) => other === team).length);
  return computers === undefined && skill === undefined && sizes.every((size) => size <= Math.min(...sizes) + 1);
}
