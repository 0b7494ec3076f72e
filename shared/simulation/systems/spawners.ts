import { Spawner } from "../../components/spawner.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import { spawnDefAt, spawnFrom } from "../lifecycle/spawn.ts";
import { holdsFor } from "../rules/rules.ts";
import { hasWaited, restartWait } from "../world/intervals.ts";
import { pick, randomUpTo } from "../world/random.ts";
import { defineSystem } from "../world/system.ts";

export const spawners = defineSystem({
  name: "spawners",
  components: [Spawner],
  setup({ world, each }) {
    each(Spawner, (spawner) => {
      const { entity, settings, state } = spawner;
      const { name, every, maxAlive, total, offset, scatter, velocity } = settings;
      if (state.alive >= maxAlive || (total !== undefined && state.made >= total)) return;
      if (!holdsFor(world, settings.if, entity) || !hasWaited(++state.waited, every)) return;

      state.waited = restartWait(world, state.waited, every);
      const x = world.x[entity] + offset.x + randomUpTo(world, scatter.x);
      const y = world.y[entity] + offset.y + randomUpTo(world, scatter.y);
      const spawnDef = spawnDefAt(archetypeNamed(world.level, pick(world, name)), x, y, velocity);
      const spawnParent = world.spawnParents.get(spawnFrom(world, entity, spawnDef, settings));
      if (!spawnParent) return;
      spawnParent.spawner = entity;
      spawnParent.spawnerIndex = (world.components[entity] as readonly object[]).indexOf(spawner);
      state.alive++;
      state.made++;
    });
  },
});
