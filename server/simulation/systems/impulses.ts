import type { ParametersOf } from "../../../shared/actions/define.ts";
import { JumpSelf, Launch, SetVelocity, Turn } from "../../../shared/actions/motion.ts";
import { isAlive } from "../../../shared/physics/entities.ts";
import { jumpSelf, launch, setCourse, turn } from "../../../shared/physics/impulses.ts";
import { loosen } from "../spawn.ts";
import { defineSystem } from "../system.ts";
import { forEachTarget } from "../targets.ts";

export const impulses = defineSystem({
  name: "impulses",
  phase: "actions",
  setup({ world, addCollisionMapping }) {
    const throwUp = (entity: number, { height }: ParametersOf<typeof Launch>): void => launch(world, entity, height);
    const push = (entity: number, parameters: ParametersOf<typeof SetVelocity>): void => {
      if (isAlive(world, entity)) loosen(world, entity);
      setCourse(world, entity, parameters);
    };
    const turnRound = (entity: number): void => {
      if (isAlive(world, entity)) loosen(world, entity);
      turn(world, entity);
    };

    addCollisionMapping(JumpSelf, ({ self }, parameters) => jumpSelf(world, self, parameters));
    addCollisionMapping(Launch, (event, parameters) => forEachTarget(world, event, parameters, throwUp));
    addCollisionMapping(SetVelocity, (event, parameters) => forEachTarget(world, event, parameters, push));
    addCollisionMapping(Turn, (event, parameters) => forEachTarget(world, event, parameters, turnRound));
  },
});
