import { Patrol } from "../../components/patrol.ts";
import { columnsOf } from "../../ecs/entities.ts";
import { steerPatrol } from "../../physics/controllers/patrol.ts";
import { defineSystem } from "../world/system.ts";

export const patrols = defineSystem({
  name: "patrols",
  components: [Patrol],
  setup({ world, onSpawn, onTick }) {
    onSpawn(Patrol, ({ entity, settings }) => {
      world.facing[entity] = settings.direction === "left" ? -1 : 1;
    });
    // A loop of its own rather than `each`, so that the compiler can inline the step.
    const { entities, settings } = columnsOf(world, Patrol);
    onTick(() => {
      for (let i = 0; i < entities.length; i++) steerPatrol(world, entities[i], settings[i]);
    });
  },
});
