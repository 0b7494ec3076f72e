import { Team } from "../../components/team.ts";
import { componentOf } from "../../ecs/entities.ts";
import { addAmounts, exactAmount } from "./amounts.ts";
import type { Player } from "./player.ts";
import { playerOf, type World } from "./world.ts";

/** The name of the team that an object is on, if any. */
export const teamOf = (world: World, entity: number): string | undefined =>
  componentOf(world, entity, Team)?.settings.team ??
  world.spawnParents.get(entity)?.team ??
  playerOf(world, entity)?.team;

/** A team's place in the game's `teams`, or -1. */
export function teamIndexOf(world: World, name: string): number {
  const { teams } = world.level.data.config;
  let index = teams.length - 1;
  while (index >= 0 && teams[index].name !== name) index--;
  return index;
}

/** Its own score and its players'. */
export function teamScore(world: World, name: string): number {
  const { players, teamScores } = world;
  const index = teamIndexOf(world, name);
  let score = index < 0 ? 0 : teamScores[index];
  for (let i = 0; i < players.length; i++) if (players[i].team === name) score += players[i].score;
  return exactAmount(world, score);
}

/** Pays a team once, whatever its size. */
export function changeTeamScore(world: World, name: string, amount: number): void {
  const index = teamIndexOf(world, name);
  if (index >= 0) world.teamScores[index] = addAmounts(world, world.teamScores[index], amount);
}

export function setTeam(world: World, player: Player, name: string): void {
  player.team = name;
  player.teamIndex = teamIndexOf(world, name);
}
