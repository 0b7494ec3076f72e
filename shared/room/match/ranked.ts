import type { Config } from "../../format/config.ts";
import type { Lineup } from "../../simulation/world/lineup.ts";

/** Whether a round may set records: it has the computer players, and teams as even, as the level would give its people. */
export function isRanked({ computers, skill, teams = {} }: Lineup, config: Config, people: number): boolean {
  const sizes = config.teams.map((_, team) => Object.values(teams).filter((other) => other === team).length);
  const hasUsualComputers = computers === undefined || computers === Math.max(0, config.rivals - people);
  return hasUsualComputers && skill === undefined && sizes.every((size) => size <= Math.min(...sizes) + 1);
}
