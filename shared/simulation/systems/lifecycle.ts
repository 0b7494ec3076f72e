import { Destroy, Replace, Spawn } from "../../actions/life.ts";
import { isAlive } from "../../ecs/entities.ts";
import { kindNamed } from "../../level/compiled-level.ts";
import { buryDead, destroy } from "../lifecycle/death.ts";
import { settleArrivals } from "../lifecycle/settle.ts";
import { seedAt, spawnFrom } from "../lifecycle/spawn.ts";
import { replace } from "../players/replace.ts";
import { causeFor, runQueuedRules } from "../rules/rules.ts";
import { recordTrails } from "../world/lag-compensation.ts";
import { defineSystem } from "../world/system.ts";

export const lifecycle = defineSystem({
  name: "lifecycle",
  phase: "lifecycle",
  setup({ world, addCollisionMapping, onTick, targetsOf }) {
    addCollisionMapping(Destroy, (event, { target }) => {
      for (const entity of targetsOf(event, target)) destroy(world, entity, causeFor(entity, event));
    });
    addCollisionMapping(Spawn, ({ self }, { name, offset, velocity }) => {
      const kind = kindNamed(world.stage, name);
      spawnFrom(world, self, seedAt(kind, world.x[self] + offset.x, world.y[self] + offset.y, velocity));
    });
    addCollisionMapping(Replace, (event, { name, target }) => {
      for (const old of targetsOf(event, target).filter((entity) => isAlive(world, entity))) {
        const heir = replace(world, old, kindNamed(world.stage, name));
        // The actions after this one go to the new object.
        if (event.self === old) event.self = heir;
        if (event.other === old) event.other = heir;
      }
    });

    onTick(() => {
      runQueuedRules(world);
      buryDead(world);
      settleArrivals(world);
      recordTrails(world);
    });
  },
});
