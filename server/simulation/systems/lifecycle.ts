import { Destroy, Replace, Spawn } from "../../../shared/actions/life.ts";
import { isAlive } from "../../../shared/physics/entities.ts";
import { kindNamed } from "../../../shared/physics/stage.ts";
import { settleArrivals } from "../arrivals.ts";
import { buryDead, destroy } from "../death.ts";
import { replace } from "../replace.ts";
import { recordTrails } from "../rewind.ts";
import { causeFor, runQueuedRules } from "../rules.ts";
import { seedAt, spawnFrom } from "../spawn.ts";
import { defineSystem } from "../system.ts";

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
