import { Checkpoint } from "../../actions/progress.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { headingOf } from "../../physics/controllers/vehicle.ts";
import { enter } from "../players/character-slots.ts";
import { feetOf } from "../players/spawn-points.ts";
import type { ReturnPoint } from "../world/player.ts";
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
      const passedBy = (entity = NONE): ReturnPoint => {
        const keepsHeading = entity !== NONE && world.corrections.keepsCheckpointHeading;
        return { ...feet, heading: keepsHeading ? (headingOf(world, entity) ?? 0) : 0 };
      };
      if (everyone) world.checkpoint = passedBy(touching[0]?.entity);
      for (const slot of everyone ? world.slots : touching)
        slot.checkpoint = everyone ? world.checkpoint : passedBy(slot.entity);
    });

    onTick(() => {
      for (let i = 0; i < world.slots.length; i++) {
        const slot = world.slots[i];
        if (slot.entity === NONE && world.tick >= slot.returnsAt && slot.player?.lives !== 0) enter(world, slot);
      }
    });
  },
});
