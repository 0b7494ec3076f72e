import { NONE } from "../../ecs/entity-store.ts";
import { emitNotice } from "../world/effect-events.ts";
import { defineSystem } from "../world/system.ts";

/** Says who used an action that takes a hold. The client times the hold, and sends a plain press when it is over. */
export const holds = defineSystem({
  name: "holds",
  phase: "input",
  setup({ world, onTick }) {
    const inputs = world.level.data.config.feedback.holds.map(({ input }) => input);
    if (inputs.length === 0) return;
    onTick(() => {
      for (let i = 0; i < world.players.length; i++) {
        const { pressed, seat } = world.players[i];
        for (let bit = 0; pressed >> bit !== 0; bit++) {
          const input = world.actions[bit];
          if ((pressed >> bit) & 1 && inputs.includes(input)) emitNotice(world, NONE, { action: "held", seat, input });
        }
      }
    });
  },
});
