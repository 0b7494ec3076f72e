import { PlayerControl } from "../../components/player.ts";
import { BODY } from "../../ecs/flags.ts";
import { keepPressing } from "../../physics/contacts/find-contacts.ts";
import { Intent, setIntent, stepCharacter } from "../../physics/controllers/character.ts";
import { applyInput } from "../world/input.ts";
import { defineSystem } from "../world/system.ts";

export const characters = defineSystem({
  name: "characters",
  phase: "movement",
  components: [PlayerControl],
  setup({ world, addMapping, each, onTick, partOf, playerOf }) {
    for (const [action, intent] of Object.entries(Intent)) {
      addMapping(action, (player, on) => {
        const character = partOf(player.character, PlayerControl);
        if (character) setIntent(character, intent, on);
      });
    }

    // A controlled character moves once for each step of input, just as its client predicted.
    each(PlayerControl, (character) => {
      const player = playerOf(character.entity);
      if (!(world.flags[character.entity] & BODY)) return;
      if (player?.character === character.entity && player.inputCount === 0) keepPressing(world, character.entity);
      else stepCharacter(world, character);
    });
    onTick(() => {
      for (let i = 0; i < world.players.length; i++) {
        const player = world.players[i];
        if (player.inputCount < 2) continue;
        applyInput(world, player, player.inputs[1]);
        const character = partOf(player.character, PlayerControl);
        if (character) stepCharacter(world, character);
      }
    });
  },
});
