import { Destroy, Replace, Spawn } from "../../actions/life.ts";
import { isAlive } from "../../ecs/entities.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import { destroy, releaseDead } from "../lifecycle/death.ts";
import { settleSpawns } from "../lifecycle/settle.ts";
import { runSpawn } from "../lifecycle/spawn-action.ts";
import { replace } from "../players/replace.ts";
import { causeFor, runQueuedRules } from "../rules/rules.ts";
import { recordHistory } from "../world/lag-compensation.ts";
import { defineSystem } from "../world/system.ts";

export const lifecycle = defineSystem({
  name: "lifecycle",
  phase: "lifecycle",
  setup({ world, addAction, onTick, targetsOf }) {
    addAction(Destroy, (event, { target }) => {
      for (const entity of targetsOf(event, target)) destroy(world, entity, causeFor(entity, event));
    });
    addAction(Spawn, (event, action) => runSpawn(world, event, action));
    addAction(Replace, (event, { name, keep, target }) => {
      for (const old of targetsOf(event, target).filter((entity) => isAlive(world, entity))) {
        const heir = replace(world, old, archetypeNamed(world.level, name), keep ? event : undefined);
        // The actions after this one go to the new object.
        if (event.self === old) event.self = heir;
        if (event.other === old) event.other = heir;
      }
    });

    onTick(() => {
      runQueuedRules(world);
      releaseDead(world);
      settleSpawns(world);
      recordHistory(world);
    });
  },
});
