import type { ParametersOf } from "../../actions/define.ts";
import { JumpSelf, Launch, SetVelocity, Turn } from "../../actions/motion.ts";
import { isAlive } from "../../ecs/entities.ts";
import { jumpSelf, launch, setCourse, turn } from "../../physics/movement/impulses.ts";
import { makeDynamic } from "../lifecycle/spawn.ts";
import { forEachTarget } from "../rules/targets.ts";
import { defineSystem } from "../world/system.ts";

export const impulses = defineSystem({
  name: "impulses",
  phase: "actions",
  setup({ world, addCollisionMapping }) {
    const throwUp = (entity: number, { height }: ParametersOf<typeof Launch>): void => launch(world, entity, height);
    const push = (entity: number, parameters: ParametersOf<typeof SetVelocity>): void => {
      if (isAlive(world, entity)) makeDynamic(world, entity);
      setCourse(world, entity, parameters);
    };
    const turnRound = (entity: number): void => {
      if (isAlive(world, entity)) makeDynamic(world, entity);
      turn(world, entity);
    };

    addCollisionMapping(JumpSelf, ({ self }, parameters) => jumpSelf(world, self, parameters));
    addCollisionMapping(Launch, (event, parameters) => forEachTarget(world, event, parameters, throwUp));
    addCollisionMapping(SetVelocity, (event, parameters) => forEachTarget(world, event, parameters, push));
    addCollisionMapping(Turn, (event, parameters) => forEachTarget(world, event, parameters, turnRound));
  },
});
