import { GoToLevel, Lose, Win } from "../../actions/progress.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { Target } from "../../schema/fields.ts";
import { checkLevelEnd, finish, settle } from "../players/outcome.ts";
import { retire } from "../players/players.ts";
import { allHold, holds } from "../rules/measures.ts";
import { eventFor } from "../rules/rules.ts";
import { playersOf } from "../rules/targets.ts";
import type { Player } from "../world/player.ts";
import { type ActionEvent, defineSystem } from "../world/system.ts";

export const outcomes = defineSystem({
  name: "outcomes",
  phase: "outcome",
  setup({ world, addAction, onTick }) {
    const { win, lose } = world.level.data.level;

    /** A target with no player, such as the goal itself, stands for whoever acted. */
    function decide(event: ActionEvent, target: Target, status: "won" | "lost"): void {
      const players = playersOf(world, event, target);
      for (const player of players.length > 0 ? players : [event.player]) finish(world, player, status);
    }
    addAction(Win, (event, { target }) => decide(event, target, "won"));
    addAction(GoToLevel, (event, { level, target }) => {
      // In a race, the first to finish picks.
      if (world.status === "playing") world.nextLevel ??= level;
      decide(event, target, "won");
    });
    addAction(Lose, (event, { target }) => decide(event, target, "lost"));

    function checkConditions(player: Player | undefined): void {
      const event = eventFor(world, player?.character ?? NONE, NONE, player);
      if (win.length > 0 && allHold(world, win, event)) finish(world, player, "won");
      for (let i = 0; i < lose.length; i++) if (holds(world, lose[i], event)) finish(world, player, "lost");
    }

    onTick(() => {
      const { players } = world;
      if (world.slots.length === 0 && players.length === 0) checkConditions(undefined);
      for (let i = 0; i < players.length; i++) {
        const player = players[i];
        if (player.status !== "playing" || (!player.slot && world.slots.length > 0)) continue;
        checkConditions(player);
        if (player.lives === 0 && player.status === "playing") settle(world, player, "lost");
      }
      checkLevelEnd(world);
      // Those who are done leave the level to the others.
      for (let i = 0; i < players.length && world.status === "playing"; i++) {
        if (players[i].status !== "playing" && players[i].slot) retire(world, players[i]);
      }
    });
  },
});
