import { Checkpoint } from "../../actions/progress.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { enter, feetOf } from "../players/character-slots.ts";
import { defineSystem } from "../world/system.ts";
import { roleOf } from "../world/world.ts";

export const respawn = defineSystem({
  name: "respawn",
  phase: "lifecycle",
  setup({ world, addCollisionMapping, onTick, targetsOf }) {
    addCollisionMapping(Checkpoint, (event, { everyone, target }) => {
      // In a character's own rule, the place is what it touched, if anything.
      const place = roleOf(world, event.self) && event.other !== NONE ? event.other : event.self;
      const feet = feetOf(world, place);
      const named = targetsOf(event, target).flatMap((entity) => roleOf(world, entity) ?? []);
      const touching = named.length === 0 && event.other !== NONE ? [roleOf(world, event.other) ?? []].flat() : named;
      if (everyone) world.checkpoint = feet;
      for (const role of everyone ? world.roles : touching) role.checkpoint = feet;
    });

    onTick(() => {
      for (let i = 0; i < world.roles.length; i++) {
        const role = world.roles[i];
        if (role.entity === NONE && world.tick >= role.returnsAt && role.player?.lives !== 0) enter(world, role);
      }
    });
  },
});
