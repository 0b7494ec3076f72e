import { Branch, Choose } from "../../../shared/actions/logic.ts";
import { allHold } from "../measures.ts";
import { pick } from "../random.ts";
import { runActions } from "../rules.ts";
import { defineSystem } from "../system.ts";

export const branches = defineSystem({
  name: "branches",
  phase: "actions",
  setup({ world, addCollisionMapping }) {
    addCollisionMapping(Branch, (event, branch) => {
      runActions(world, allHold(world, branch.if, event) ? branch.actions : branch.otherwise, event);
    });
    addCollisionMapping(Choose, (event, { actions }) => runActions(world, [pick(world, actions)], event));
  },
});
