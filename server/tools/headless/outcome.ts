import type { World } from "../../../shared/simulation/world/world.ts";

export const isDraw = ({ status, level }: World): boolean => status === "lost" && level.data.config.mode === "versus";

/** How a level stands, in words: "won", "drawn", or in a contest "won by player 0". */
export function outcomeOf(world: World): string {
  if (isDraw(world)) return "drawn";
  const { mode, teams } = world.level.data.config;
  const first = world.players.filter(({ place, status }) => place === 1 && status === "won");
  if (world.status !== "won" || mode === "coop" || first.length === 0) return world.status;
  const names = first.map(({ team, teamIndex, computer, seat }) =>
    mode === "versus" && teams[teamIndex]
      ? `team ${JSON.stringify(team)}`
      : `${computer ? "computer " : ""}player ${seat}`,
  );
  return `won by ${[...new Set(names)].join(" and ")}`;
}
