import { isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER } from "../../ecs/flags.ts";
import type { Preset } from "../../format/preset.ts";
import { reachableArchetypes } from "../../level/reachable.ts";
import { runRule } from "../rules/rules.ts";
import { isPressing } from "../world/input.ts";
import { isDue, nextReadyAt } from "../world/intervals.ts";
import type { Player } from "../world/player.ts";
import { defineSystem } from "../world/system.ts";

type When = Preset["onInput"][number]["when"];

export const inputRules = defineSystem({
  name: "input-rules",
  phase: "input",
  setup({ world, addMapping, onTick }) {
    const rules = reachableArchetypes(world.level).flatMap(({ preset }) => preset.onInput);
    const holdable = [...new Set(rules.filter(({ when }) => when === "hold").map(({ input }) => input))];

    function fire(player: Player, input: string, when: When): void {
      const listeners = world.listeners.onInput;
      world.work.spend(2 * listeners.length);
      for (let i = 0, count = listeners.length; i < count; i++) {
        const listener = listeners[i];
        const { entity, rule } = listener;
        if (rule.input !== input || rule.when !== when || !isDue(world, listener.memory) || !isAlive(world, entity))
          continue;
        const isCharacter = (world.flags[entity] & CHARACTER) !== 0;
        if (isCharacter && entity !== player.character) continue;
        const ran = runRule(world, rule, entity, isCharacter ? NONE : player.character);
        if (ran) listener.memory = nextReadyAt(world, listener.memory, rule.cooldown);
      }
    }

    for (const input of new Set(rules.map((rule) => rule.input))) {
      addMapping(input, (player, on) => fire(player, input, on ? "press" : "release"));
    }
    if (holdable.length === 0) return;
    onTick(() => {
      for (const player of world.players) {
        for (const input of holdable) if (isPressing(world, player, input)) fire(player, input, "hold");
      }
    });
  },
});
