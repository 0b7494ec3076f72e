import { Proximity } from "../../components/proximity.ts";
import { boxOf } from "../../ecs/entities.ts";
import { List } from "../../ecs/list.ts";
import { findVictims, strike } from "../combat/weapons.ts";
import { isDue, nextReadyAt } from "../world/intervals.ts";
import { defineSystem } from "../world/system.ts";
import type { Damageable } from "../world/world.ts";

export const proximity = defineSystem({
  name: "proximity",
  phase: "actions",
  components: [Proximity],
  setup({ world, each }) {
    const victims = new List<Damageable>();
    each(Proximity, ({ entity, settings, state }) => {
      if (!isDue(world, state.readyAt)) return;
      findVictims(world, entity, settings, boxOf(world, entity, world.area).pad(settings.range), victims);
      if (victims.length > 0) state.readyAt = nextReadyAt(world, state.readyAt, settings.every);
      for (let i = 0; i < victims.length; i++) strike(world, entity, victims.items[i].entity, settings);
    });
  },
});
