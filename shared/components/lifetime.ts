import { seconds } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Lifetime = defineComponent({
  type: "LifetimeComponent",
  description: "Dies after a time.",
  fields: { seconds: seconds.describe("From when it appears.") },
  state: () => ({ age: 0 }),
});
