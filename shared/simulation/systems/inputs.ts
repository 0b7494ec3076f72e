import { applyInput } from "../world/input.ts";
import { defineSystem } from "../world/system.ts";

export const inputs = defineSystem({
  name: "inputs",
  phase: "input",
  setup({ world, onTick }) {
    onTick(() => {
      for (let i = 0; i < world.players.length; i++) {
        const player = world.players[i];
        player.pressed = 0;
        if (player.inputCount > 0) applyInput(world, player, player.inputs[0]);
      }
    });
  },
});
