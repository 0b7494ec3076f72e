import { BOTTOM, LEFT, TOP } from "../../ecs/box.ts";
import type { Side } from "../../format/rules.ts";
import { matchCollisionRules, type RuleRunner } from "../../physics/contacts/collision-rules.ts";
import { findContacts } from "../../physics/contacts/find-contacts.ts";
import { destroy } from "../lifecycle/death.ts";
import { runRule } from "../rules/rules.ts";
import { isPredictableContact } from "../world/prediction.ts";
import { defineSystem } from "../world/system.ts";

export const contacts = defineSystem({
  name: "contacts",
  phase: "contacts",
  setup({ world, onTick }) {
    onTick(() => {
      for (let i = 0; i < world.crushed.length; i++) destroy(world, world.crushed.items[i]);
      if (findContacts(world) || world.noticed.has(contacts)) return;
      world.noticed.add(contacts);
      world.notices.push("too many objects overlap at once, so some of their collision rules did not run");
    });
  },
});

const nameOf = (sides: number): Side =>
  sides & BOTTOM ? "bottom" : sides & TOP ? "top" : sides & LEFT ? "left" : "right";

export const collisions = defineSystem({
  name: "collisions",
  phase: "actions",
  setup({ world, onTick }) {
    const run: RuleRunner = (rule, self, other, sides) => {
      if (isPredictableContact(world, self, other)) runRule(world, rule, self, other, nameOf(sides));
    };
    onTick(() => matchCollisionRules(world, run));
  },
});
