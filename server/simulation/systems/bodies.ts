import { Body } from "../../../shared/components/body.ts";
import { stepBodies } from "../../../shared/physics/move.ts";
import { defineSystem } from "../system.ts";

export const bodies = defineSystem({
  name: "bodies",
  phase: "movement",
  components: [Body],
  setup({ world, onTick }) {
    onTick(() => stepBodies(world));
  },
});
