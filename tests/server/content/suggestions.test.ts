import { expect, test } from "vitest";
import { nearest } from "../../../shared/format/resolve/spelling.ts";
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

test.each(["sin min", "spacing facing", "weight height", "bounce bounds", "round grounded", "z x", "at it"])(
  "another word is not taken for a typo: %s",
  (pair) => expect(nearest(pair.split(" ")[0], [pair.split(" ")[1]])).toBeUndefined(),
);

test.each([
  ...["mni min", "nin min", "imn min", "acing facing", "dacing facing", "faceing facing", "hieght height"],
  ...["graivyt gravity", "colour color", "colisoin collision", "speed walkSpeed", "invisibel invisible"],
])("a typo gets its suggestion: %s", (pair) => {
  const [typed, name] = pair.split(" ");
  expect(nearest(typed, ["x", name])).toBe(name);
});
