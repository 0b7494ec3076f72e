import type { World } from "../../../shared/simulation/world/world.ts";

export const isDraw = ({ status, level }: World): boolean => status === "lost" && level.data.config.mode === "versus";

/** How a level stands, in words: "won", "drawn", or in a contest "won by player 0". */
export function outcomeOf(world: World): string {
  if (isDraw(world)) return "drawn";
  const { mode, teams } = world.level.data.config;
  const first = world.players.find(({ place, status }) => place === 1 && status === "won");
  if (world.status !== "won" || mode === "coop" || !first) return world.status;
  if (mode === "versus" && teams[first.teamIndex]) return `won by team ${JSON.stringify(first.team)}`;
  return `won by ${first.computer ? "computer " : ""}player ${first.seat}`;
}
