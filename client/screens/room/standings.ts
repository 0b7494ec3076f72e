import type { PlayerState, RoomState } from "../../../shared/protocol/room-state.ts";

export type Standing = PlayerState & { id: string };

const placeOf = ({ place }: PlayerState) => place || Number.MAX_SAFE_INTEGER;

/** Best first: by place where it is decided, then by score. */
export function standings({ players }: Pick<RoomState, "players">): Standing[] {
  return Object.entries(players)
    .map(([id, player]) => ({ ...player, id }))
    .sort((a, b) => placeOf(a) - placeOf(b) || b.score - a.score || a.seat - b.seat);
}

/** The first few, where the last of them gives way to one's own row if that is further down. */
export function leaders(all: Standing[], count: number, ownId: string): Standing[] {
  const ownIndex = all.findIndex(({ id }) => id === ownId);
  return ownIndex < count ? all.slice(0, count) : [...all.slice(0, count - 1), all[ownIndex]];
}

/** Who won a race or a round. None after a draw, or if nobody finished. */
export const winners = (all: Standing[]): Standing[] =>
  all.filter(({ place, status }) => place === 1 && status === "won");

/** Whether the winners are opponents, rather than one player or one team. */
export const isSharedWin = (won: Standing[]): boolean =>
  won.length > 1 && won.some(({ team }) => team < 0 || team !== won[0].team);

type TeamScore = Pick<PlayerState, "team" | "color" | "score">;

/** The teams that have players, best first. A team with no colour of its own takes its first player's. */
export function teamScores(state: Pick<RoomState, "players" | "teamScores">): TeamScore[] {
  const totals = new Map<number, TeamScore>();
  for (const { team, color } of Object.values(state.players)) {
    if (team >= 0 && !totals.has(team)) totals.set(team, { team, color, score: state.teamScores[team] ?? 0 });
  }
  return [...totals.values()].sort((a, b) => b.score - a.score || a.team - b.team);
}
