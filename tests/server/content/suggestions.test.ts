import { expect, test } from "vitest";
import { gameOf, messagesOf, presetOf, withObjects } from "./games.ts";

const preset = (fields) => ({ "objects/z.json": { name: "a", ...fields } });
const action = (actions) => preset({ components: ["Health", "Patrol"], onSpawn: { actions } });

test.each([
  [preset({ onCollision: [] }), 'Did you mean "onCollide"?'],
  [preset({ onTouch: [] }), 'Did you mean "onCollide"?'],
  [preset({ tags: ["enemy"] }), 'Did you mean "isA"?'],
  [preset({ health: 3 }), 'Write "components": [{"type": "HealthComponent", "health": 3}].'],
  [withObjects({ name: "hero", x: 20, y: 16, walk_speed: 90 }), '[{"type": "PlayerComponent", "walkSpeed": 90}]'],
  [preset({ color: "red" }), 'Write "sprite": {"color": "red"}.'],
  [preset({ velocity: [10, 0] }), 'Write {"x": 10, "y": 0}.'],
  [preset({ sprite: { color: "reddish" } }), 'expected a colour such as "#ffaa00" or "orange"'],
  [action("add_score"), 'Did you mean "change_score"?'],
  [action("kill"), 'Did you mean "destroy"?'],
  [action({ type: "destroy" }), 'unknown key "type". Did you mean "action"?'],
  [action({ action: "teleport", to: [4, 5] }), 'Write {"x": 4, "y": 5}.'],
  [
    action({ action: "destroy", target: "player" }),
    'Write {"tag": "player"} for all with that name or tag, or "other"',
  ],
  [action({ action: "destroy", target: "slef" }), 'Did you mean "self"?'],
  [
    action({ action: "modify", component: "Health", set: { health: "+2" } }),
    'warning: onSpawn.actions.set.health: "+2" sets it to 2, and adds nothing. To add, write "self.health + 2".',
  ],
  [action({ action: "modify", component: "Patrol", set: { speed: "+20" } }), "Write the whole new value."],
])("%j shows the right form", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
});

test("a colour may be a CSS name", () => {
  expect(presetOf({ name: "a", sprite: { color: "Sky Blue" } }).sprite.color).toBe("#87ceeb");
  expect(gameOf({ "config.json": { backgroundColor: "navy" } }).config.backgroundColor).toBe("#000080");
});
