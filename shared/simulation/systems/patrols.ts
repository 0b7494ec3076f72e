import { Patrol } from "../../components/patrol.ts";
import { columnsOf } from "../../ecs/entities.ts";
import { type Gait, steerPatrol } from "../../physics/controllers/patrol.ts";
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
    // Settings that differ for each patrol lie scattered in memory, so the step reads copies that lie side by side.
    const copied: Gait[] = [];
    const copies: number[] = [];
    const gait = { speed: Number.NaN, hopHeight: Number.NaN, turnAtEdges: false };
    onTick(() => {
      for (let i = 0; i < entities.length; i++) {
        if (copied[i] !== settings[i]) {
          copied[i] = settings[i];
          copies[3 * i] = settings[i].speed;
          copies[3 * i + 1] = settings[i].hopHeight;
          copies[3 * i + 2] = Number(settings[i].turnAtEdges);
        }
        gait.speed = copies[3 * i];
        gait.hopHeight = copies[3 * i + 1];
        gait.turnAtEdges = copies[3 * i + 2] !== 0;
        steerPatrol(world, entities[i], gait);
      }
    });
  },
});
