import { expect, test } from "vitest";
import { Patrol } from "../../../shared/components/patrol.ts";
import { columnsOf, componentOf } from "../../../shared/ecs/entities.ts";
import { remove } from "../../../shared/simulation/lifecycle/death.ts";
import { FLOOR, scene } from "../../support/scene.ts";

test("settings that a plugin assigns take effect, also after another object has left the table", () => {
  const s = scene({
    presets: [{ name: "walker", components: { type: "PatrolComponent", speed: 30, direction: "right" } }],
    objects: [FLOOR, ...[0, 32, 64].map((x) => ({ name: "walker", x, y: 16 }))],
    players: 0,
  });
  const [first, second, third] = columnsOf(s.world, Patrol).entities;
  const [gone, moved] = [first, third].map((entity) => componentOf(s.world, entity, Patrol));
  remove(s.world, first);
  s.run(2);
  moved.settings = { ...moved.settings, speed: 90 };
  gone.settings = { ...gone.settings, speed: 1 };
  s.run(1);
  expect(columnsOf(s.world, Patrol).entities).toEqual([third, second]);
  expect([s.world.vx[second], s.world.vx[third]]).toEqual([30, 90]);
});
