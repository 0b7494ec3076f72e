import { ChangeScore, SetScore, SetTeam } from "../../actions/progress.ts";
import type { Target } from "../../schema/fields.ts";
import { isNarrowed } from "../rules/narrowing.ts";
import { playersOf } from "../rules/targets.ts";
import { addAmounts, exactAmount } from "../world/amounts.ts";
import { defineSystem } from "../world/system.ts";
import { changeTeamScore, setTeam, teamScore } from "../world/teams.ts";

const teamIn = (target: Target): string | undefined =>
  typeof target === "object" && "team" in target && !isNarrowed(target) ? target.team : undefined;

/** The scores of players and teams, and who is on which team. */
export const scores = defineSystem({
  name: "scores",
  phase: "actions",
  setup({ world, addAction }) {
    addAction(ChangeScore, (event, { amount, target }) => {
      const team = teamIn(target);
      if (team !== undefined) changeTeamScore(world, team, amount);
      else for (const player of playersOf(world, event, target)) player.score = addAmounts(world, player.score, amount);
    });
    addAction(SetScore, (event, { value, target }) => {
      const team = teamIn(target);
      if (team !== undefined) changeTeamScore(world, team, value - teamScore(world, team));
      else for (const player of playersOf(world, event, target)) player.score = exactAmount(world, value);
    });
    addAction(SetTeam, (event, { team, target }) => {
      for (const player of playersOf(world, event, target)) setTeam(world, player, team);
    });
  },
});
