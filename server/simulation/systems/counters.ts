import { ChangeCounter, SetCounter } from "../../../shared/actions/logic.ts";
import { ChangeLives, ChangeScore } from "../../../shared/actions/progress.ts";
import { countersOf } from "../measures.ts";
import { defineSystem } from "../system.ts";
import { playersOf } from "../targets.ts";

/** Score, lives and a game's own counters. */
export const counters = defineSystem({
  name: "counters",
  phase: "actions",
  setup({ world, addCollisionMapping }) {
    addCollisionMapping(ChangeScore, (event, { amount, target }) => {
      for (const player of playersOf(world, event, target)) player.score += amount;
    });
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
