import { After } from "../../actions/after.ts";
import { isAlive } from "../../ecs/entities.ts";
import { usesOf } from "../../level/action-lists.ts";
import { toTicks } from "../../time.ts";
import { eventFor, runActions } from "../rules/rules.ts";
import { MAX_DELAYS, reportLimit } from "../world/limits.ts";
import { referTo, resolve } from "../world/references.ts";
import type { Delay } from "../world/sparse-state.ts";
import { defineSystem } from "../world/system.ts";
import { noteStateChange } from "../world/world.ts";

/** Units of work in each tick for an action that waits. It is more than that takes, so as to bound their memory. */
const DELAY_WORK = 40;

export const delays = defineSystem({
  name: "delays",
  setup({ world, addAction, onTick }) {
    const uses = usesOf(world.level.archetypes, After);
    addAction(After, ({ self, other }, { seconds, actions }) => {
      const use = uses.findIndex((one) => one.actions === actions);
      if (use < 0) throw new Error('only a game\'s files can use "after". A plugin counts ticks in its own state');
      const waiting = world.delays.get(self) ?? [];
      world.work.spend(use + 2 * waiting.length);
      if (waiting.length >= MAX_DELAYS) return reportLimit(world, `${MAX_DELAYS} of its actions are waiting already`);
      if (!isAlive(world, self)) return;
      noteStateChange(world, self);
      const dueAt = world.tick + Math.max(1, toTicks(seconds));
      world.delays.set(self, [...waiting, { use, dueAt, other: referTo(world, other) }]);
    });
    if (uses.length === 0) return;

    const isDue = ({ dueAt }: Delay): boolean => dueAt <= world.tick;
    const owners: number[] = [];
    const noteIfDue = (waiting: readonly Delay[], owner: number): void => {
      world.work.spend(DELAY_WORK * waiting.length);
      if (waiting.some(isDue)) owners.push(owner);
    };

    /** One at a time, since an action may destroy or replace the owner. */
    function runNext(owner: number): boolean {
      const waiting = world.delays.get(owner) ?? [];
      world.work.spend(DELAY_WORK + 2 * waiting.length);
      const next = waiting.find(isDue);
      if (!next || !isAlive(world, owner)) return false;
      if (waiting.length === 1) world.delays.delete(owner);
      else world.delays.set(owner, waiting.toSpliced(waiting.indexOf(next), 1));
      runActions(world, uses[next.use].actions, eventFor(world, owner, resolve(world, next.other)), uses[next.use]);
      return true;
    }

    onTick(() => {
      world.delays.forEach(noteIfDue);
      if (owners.length === 0) return;
      // The map's own order would differ in a world that was restored.
      for (const owner of owners.splice(0).sort((a, b) => world.serial[a] - world.serial[b])) while (runNext(owner));
    });
  },
});
