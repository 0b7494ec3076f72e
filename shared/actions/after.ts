import { actions, seconds } from "../schema/fields.ts";
import { defineAction } from "./define.ts";

export const After = defineAction({
  action: "after",
  description: "Runs actions later, if the owner still lives.",
  fields: {
    seconds: seconds.describe("The wait, which is a tick at least."),
    actions: actions.describe("What happens then. `other` is the same object, if that still lives."),
  },
});
