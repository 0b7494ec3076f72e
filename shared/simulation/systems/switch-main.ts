import { takeRole } from "../players/character-slots.ts";
import { defineSystem } from "../world/system.ts";

export const switchMain = defineSystem({
  name: "switch-main",
  phase: "input",
  setup({ world, addMapping }) {
    if (world.stage.characters.length < 2) return;
    addMapping("switch_main", (player, on) => {
      if (!on || !player.role) return;
      const mine = world.roles.filter((role) => (role.player ?? player) === player);
      takeRole(world, player, mine[(mine.indexOf(player.role) + 1) % mine.length]);
    });
  },
});
