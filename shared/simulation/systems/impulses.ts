import type { ParametersOf } from "../../actions/define.ts";
import { JumpSelf, Launch, Push, SetVelocity, Turn } from "../../actions/motion.ts";
import { isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { jumpSelf, launch, setCourse, setVelocity, turn } from "../../physics/movement/impulses.ts";
import { makeDynamic } from "../lifecycle/spawn.ts";
import { causeFor } from "../rules/rules.ts";
import { forEachTarget } from "../rules/targets.ts";
import { type ActionEvent, defineSystem } from "../world/system.ts";

export const impulses = defineSystem({
  name: "impulses",
  phase: "actions",
  setup({ world, addAction }) {
    const throwUp = (entity: number, { height }: ParametersOf<typeof Launch>): void => launch(world, entity, height);
    const setMoving = (entity: number, parameters: ParametersOf<typeof SetVelocity>): void => {
      if (isAlive(world, entity)) makeDynamic(world, entity);
      setCourse(world, entity, parameters);
    };
    const pushAway = (entity: number, { speed, seconds }: ParametersOf<typeof Push>, event: ActionEvent): void => {
      const from = causeFor(entity, event);
      if (from === NONE || !isAlive(world, entity)) return;
      const { x, y, width, height } = world;
      const dy = y[entity] + height[entity] / 2 - y[from] - height[from] / 2;
      // Two with one centre have no line between them, so it goes the way that the pusher faces.
      const dx = x[entity] + width[entity] / 2 - x[from] - width[from] / 2 || (dy === 0 ? world.facing[from] : 0);
      const scale = speed / Math.sqrt(dx * dx + dy * dy);
      makeDynamic(world, entity);
      setVelocity(world, entity, { x: world.vx[entity] + dx * scale, y: world.vy[entity] + dy * scale, seconds });
    };
    const turnRound = (entity: number): void => {
      if (isAlive(world, entity)) makeDynamic(world, entity);
      turn(world, entity);
    };

    addAction(JumpSelf, ({ self }, parameters) => jumpSelf(world, self, parameters));
    addAction(Launch, (event, parameters) => forEachTarget(world, event, parameters, throwUp));
    addAction(SetVelocity, (event, parameters) => forEachTarget(world, event, parameters, setMoving));
    addAction(Push, (event, parameters) => forEachTarget(world, event, parameters, pushAway));
    addAction(Turn, (event, parameters) => forEachTarget(world, event, parameters, turnRound));
  },
});
