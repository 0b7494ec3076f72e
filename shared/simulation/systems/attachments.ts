import { Attach, Detach } from "../../actions/motion.ts";
import { attach, detach, followCarriers } from "../lifecycle/attachments.ts";
import { allTargetsOf } from "../rules/targets.ts";
import { defineSystem } from "../world/system.ts";

/** What is carried moves last, so that it meets things where its carrier ends the tick. */
export const attachments = defineSystem({
  name: "attachments",
  phase: "movement",
  setup({ world, addAction, onTick, targetsOf }) {
    addAction(Attach, (event, { to, offset, target }) => {
      const [carrier] = allTargetsOf(world, event, to);
      if (carrier !== undefined) for (const entity of targetsOf(event, target)) attach(world, entity, carrier, offset);
    });
    addAction(Detach, (event, { target }) => {
      for (const entity of targetsOf(event, target)) detach(world, entity);
    });

    onTick(() => followCarriers(world));
  },
});
