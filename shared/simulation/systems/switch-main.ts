import { isOpenTo, takeSlot } from "../players/character-slots.ts";
import { defineSystem } from "../world/system.ts";

export const switchMain = defineSystem({
  name: "switch-main",
  phase: "input",
  setup({ world, addMapping }) {
    if (world.level.characters.length < 2) return;
    addMapping("switch_main", (player, on) => {
      if (!on || !player.slot) return;
      const mine = world.slots.filter((slot) =>
        slot.player ? slot.player === player : isOpenTo(world, slot.spawnDef, player),
      );
      takeSlot(world, player, mine[(mine.indexOf(player.slot) + 1) % mine.length]);
    });
  },
});
