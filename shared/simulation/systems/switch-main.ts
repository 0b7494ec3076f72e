import { SetTeam } from "../../actions/progress.ts";
import { usesOf } from "../../level/action-lists.ts";
import { isOpenTo, takeSlot } from "../players/character-slots.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

export const switchMain = defineSystem({
  name: "switch-main",
  phase: "input",
  setup({ world, addMapping }) {
    if (!canAnyoneSwitch(world)) return;
    addMapping("switch_main", (player, on) => {
      if (!on || !player.slot) return;
      const mine = world.slots.filter((slot) =>
        slot.player ? slot.player === player : isOpenTo(world, slot.spawnDef, player),
      );
      takeSlot(world, player, mine[(mine.indexOf(player.slot) + 1) % mine.length]);
    });
  },
});

function canAnyoneSwitch(world: World): boolean {
  const { characters, archetypes, data } = world.level;
  const { teams } = data.config;
  if (characters.length < 2) return false;
  if (teams.length === 0 || !world.corrections.switchesWithinTeam) return true;
  const counts = teams.map(({ name }) => characters.filter((one) => isOpenTo(world, one, { team: name })).length);
  // A team with no character of its own gets copies of all.
  if (data.config.characters !== "share") return counts.some((count) => count !== 1);
  // A player who changes team can switch to the new team's character.
  return counts.some((count) => count > 1) || usesOf(archetypes, SetTeam).length > 0;
}
