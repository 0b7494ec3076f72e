import { defineComponent } from "./define.ts";

export const Ladder = defineComponent({
  type: "LadderComponent",
  description: 'Characters climb it with `up` and `down`. With `"solid": "top"` on its last rung they can stand there.',
  fields: {},
  inputs: () => ["up", "down"],
});
