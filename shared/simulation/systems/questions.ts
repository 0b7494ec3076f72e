import { Say } from "../../actions/effects.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { choiceInput } from "../../input/buttons.ts";
import { usesOf } from "../../level/action-lists.ts";
import { reachableArchetypes } from "../../level/reachable.ts";
import { allHold } from "../rules/measures.ts";
import { eventFor, runActions } from "../rules/rules.ts";
import { playersOf } from "../rules/targets.ts";
import type { Player } from "../world/player.ts";
import { referTo, resolve } from "../world/references.ts";
import { defineSystem } from "../world/system.ts";

/** `say` with choices. A pick is an input action, so prediction, replays and playtests need nothing more. */
export const questions = defineSystem({
  name: "questions",
  phase: "input",
  setup({ world, addAction, addMapping, onTick }) {
    const uses = usesOf(world.level.archetypes, Say);

    addAction(Say, (event, { choices, ...line }) => {
      if (!choices) return;
      const use = uses.findIndex((one) => one.choices === choices);
      if (use < 0) throw new Error('only a game\'s files can give a "say" choices');
      const named = playersOf(world, event, line.target);
      for (const player of named.length > 0 ? named : event.player ? [event.player] : world.players) {
        const other = event.other === NONE && event.self !== player.character ? player.character : event.other;
        const asked = eventFor(world, event.self, other, player);
        const offered = choices.reduce((bits, choice, i) => bits | (allHold(world, choice.if, asked) ? 1 << i : 0), 0);
        if (offered) player.question = { use, offered, self: referTo(world, event.self), other: referTo(world, other) };
        else
          runActions(
            world,
            [{ action: Say.action, ...line, target: "other" }],
            eventFor(world, event.self, player.character, player),
          );
      }
    });

    function pick(player: Player, index: number): void {
      const { question } = player;
      const choice = question && question.offered & (1 << index) ? uses[question.use].choices?.[index] : undefined;
      if (!question || !choice) return;
      player.question = undefined;
      const self = resolve(world, question.self);
      const event = eventFor(world, self, resolve(world, question.other), player);
      // Its `if` is asked again, since someone else may have bought the last one meanwhile.
      if (self !== NONE && allHold(world, choice.if, event)) runActions(world, choice.actions, event, choice);
    }

    const most = usesOf(reachableArchetypes(world.level), Say).reduce(
      (n, say) => Math.max(n, say.choices?.length ?? 0),
      0,
    );
    for (let i = 0; i < most; i++) addMapping(choiceInput(i), (player, on) => on && pick(player, i));
    if (most === 0) return;
    onTick(() => {
      for (let i = 0; i < world.players.length && !world.isPredicted; i++) {
        const player = world.players[i];
        if (!player.question) continue;
        const isOut = player.status !== "playing" || (player.slot && player.character === NONE);
        if (isOut || resolve(world, player.question.self) === NONE) player.question = undefined;
      }
    });
  },
});
