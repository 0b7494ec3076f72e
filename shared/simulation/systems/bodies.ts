import { Body } from "../../components/body.ts";
import { stepBodies } from "../../physics/movement/move.ts";
import { defineSystem } from "../world/system.ts";

export const bodies = defineSystem({
  name: "bodies",
  phase: "movement",
  components: [Body],
  setup({ world, onTick }) {
    onTick(() => stepBodies(world));
  },
});
