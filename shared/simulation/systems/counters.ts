import { ChangeCounter, SetCounter } from "../../actions/logic.ts";
import { ChangeLives } from "../../actions/progress.ts";
import { countersOf } from "../rules/measures.ts";
import { playersOf } from "../rules/targets.ts";
import { defineSystem } from "../world/system.ts";

/** Lives and a game's own counters. */
export const counters = defineSystem({
  name: "counters",
  phase: "actions",
  setup({ world, addCollisionMapping }) {
    addCollisionMapping(ChangeLives, (event, { amount, target }) => {
      for (const player of playersOf(world, event, target)) player.lives = Math.max(0, player.lives + amount);
    });
    addCollisionMapping(ChangeCounter, (event, { name, of, amount }) => {
      if (of === undefined) world.counters.set(name, (world.counters.get(name) ?? 0) + amount);
      else for (const counts of countersOf(world, event, of)) counts.set(name, (counts.get(name) ?? 0) + amount);
    });
    addCollisionMapping(SetCounter, (event, { name, of, value }) => {
      for (const counts of countersOf(world, event, of)) counts.set(name, value);
    });
  },
});
