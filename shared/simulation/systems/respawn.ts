import { Checkpoint } from "../../actions/progress.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { enter } from "../players/character-slots.ts";
import { feetOf } from "../players/spawn-points.ts";
import { defineSystem } from "../world/system.ts";
import { slotOf } from "../world/world.ts";

export const respawn = defineSystem({
  name: "respawn",
  phase: "lifecycle",
  setup({ world, addAction, onTick, targetsOf }) {
    addAction(Checkpoint, (event, { everyone, target }) => {
      // In a character's own rule, the place is what it touched, if anything.
      const place = slotOf(world, event.self) && event.other !== NONE ? event.other : event.self;
      const feet = feetOf(world, place);
      const named = targetsOf(event, target).flatMap((entity) => slotOf(world, entity) ?? []);
      const touching = named.length === 0 && event.other !== NONE ? [slotOf(world, event.other) ?? []].flat() : named;
      if (everyone) world.checkpoint = feet;
      for (const slot of everyone ? world.slots : touching) slot.checkpoint = feet;
    });

    onTick(() => {
      for (let i = 0; i < world.slots.length; i++) {
        const slot = world.slots[i];
        if (slot.entity === NONE && world.tick >= slot.returnsAt && slot.player?.lives !== 0) enter(world, slot);
      }
    });
  },
});
