import { Branch, Choose } from "../../actions/logic.ts";
import { allHold } from "../rules/measures.ts";
import { runActions } from "../rules/rules.ts";
import { pick } from "../world/random.ts";
import { defineSystem } from "../world/system.ts";

export const branches = defineSystem({
  name: "branches",
  phase: "actions",
  setup({ world, addAction }) {
    addAction(Branch, (event, branch) => {
      runActions(world, allHold(world, branch.if, event) ? branch.actions : branch.otherwise, event);
    });
    addAction(Choose, (event, { actions }) => runActions(world, [pick(world, actions)], event));
  },
});
