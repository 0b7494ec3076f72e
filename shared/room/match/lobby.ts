import type { Config } from "../../format/config.ts";
import type { Lineup, Skill } from "../../simulation/world/lineup.ts";
import type { World } from "../../simulation/world/world.ts";
import type { Roster } from "../members/roster.ts";

/** What the host has chosen in a room with a lobby. The level is the match's, and teams are on the members. */
export interface LobbySettings {
  /** How many computer players. If unset, the game decides. */
  computers?: number;
  skill: Skill;
}

/** Whatever its own `rivals`, a `versus` game with the seats for them may have this many computer players. */
const USUAL_MAX_COMPUTERS = 7;

/** For people and computer players together. */
const seatsIn = ({ rivals, maxPlayers }: Config): number => Math.max(rivals, maxPlayers);

/** How many computer players fit beside so many people. */
export function maxComputers(config: Config, people: number): number {
  const free = seatsIn(config) - Math.max(1, people);
  return config.mode === "versus" ? Math.min(free, Math.max(config.rivals, USUAL_MAX_COMPUTERS)) : 0;
}

/** For newcomers to a round. The game's own computer players make way for them, and those that the host chose do not. */
export function spaceIn(config: Config, { lineup, players }: World): number {
  return lineup.computers === undefined ? Number.POSITIVE_INFINITY : seatsIn(config) - players.length;
}

/** How many the game itself would add to the room's players. */
function defaultComputers({ mode, rivals }: Config, roster: Roster): number {
  return mode === "versus" ? Math.max(0, rivals - roster.players.length) : 0;
}

/** The seats of the computer players in the next round. */
export function computerSeats({ computers }: LobbySettings, config: Config, roster: Roster): number[] {
  const length = Math.min(computers ?? defaultComputers(config, roster), maxComputers(config, roster.players.length));
  return Array.from({ length }, (_, index) => config.maxPlayers + index);
}

/** -1 in a game with no teams. */
function smallestTeam(config: Config, taken: (number | undefined)[]): number {
  const sizes = config.teams.map((_, team) => taken.filter((other) => other === team).length);
  return sizes.indexOf(Math.min(...sizes));
}

/** Puts each player who has no team in the smallest. */
export function dealTeams(config: Config, { players }: Roster): void {
  if (config.teams.length === 0) return;
  for (const member of players) {
    const taken = players.map(({ team }) => team);
    member.team ??= smallestTeam(config, taken);
  }
}

/** The next round's lineup. There is none where nothing is chosen. */
export function lineupOf(settings: LobbySettings, config: Config, roster: Roster): Lineup | undefined {
  const lineup: Lineup = {};
  const computers = computerSeats(settings, config, roster);
  if (config.mode === "versus" && settings.computers !== undefined) lineup.computers = computers.length;
  if (computers.length > 0 && settings.skill !== "normal") lineup.skill = settings.skill;
  if (config.teams.length > 0) {
    const teams: Record<number, number> = {};
    for (const { seat, team } of roster.players) if (team !== undefined) teams[seat] = team;
    for (const seat of computers) teams[seat] = smallestTeam(config, Object.values(teams));
    lineup.teams = teams;
  }
  return Object.keys(lineup).length > 0 ? lineup : undefined;
}
