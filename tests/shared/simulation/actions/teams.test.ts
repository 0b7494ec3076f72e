import { expect, test } from "vitest";
import { describeWorld } from "../../../../server/tools/headless/describe.ts";
import { FLOOR, hero, scene } from "../../../support/scene.ts";

/** Two a side. Seats 0 and 2 are red. */
const match = (actions, config = {}) =>
  scene({
    players: 4,
    config: { mode: "versus", teams: [{ name: "red" }, { name: "blue" }], respawnDelay: 0, ...config },
    objects: [
      FLOOR,
      hero(
        {},
        {
          onInput: [
            { input: "attack", actions },
            { input: "dash", actions: "destroy" },
          ],
        },
      ),
    ],
  });
const totals = ({ world }) => describeWorld(world).teams.map(({ name, score }) => `${name} ${score}`);

test("a team's score is its players'", () => {
  const s = match("change_score");
  for (const seat of [0, 1, 2]) s.tap("attack", seat);
  expect(totals(s)).toEqual(["red 2", "blue 1"]);
});

test("set_score sets a player's score", () => {
  const s = match({ action: "set_score", value: 7 });
  s.tap("attack");
  s.tap("attack");
  expect(totals(s)).toEqual(["red 7", "blue 0"]);
});

test("set_team lasts through a death", () => {
  const s = match(["change_score", { action: "set_team", team: "blue" }]);
  s.tap("attack");
  s.tap("dash");
  expect(describeWorld(s.world).players.map(({ team }) => team)).toEqual(["blue", "blue", "red", "blue"]);
  expect(totals(s)).toEqual(["red 0", "blue 1"]);
});

test("a team is paid once, whatever its size, and wins by that score", () => {
  const s = match({ action: "change_score", target: { team: "blue" } }, { scoreLimit: 2 });
  s.tap("attack");
  expect([totals(s), s.world.status]).toEqual([["red 0", "blue 1"], "playing"]);
  s.tap("attack");
  expect(s.world.players.map(({ status }) => status)).toEqual(["lost", "won", "lost", "won"]);
});

test("set_score at a team sets its total", () => {
  const s = match(["change_score", { action: "set_score", value: 5, target: { team: "red" } }]);
  s.tap("attack");
  expect([totals(s), s.world.players[0].score]).toEqual([["red 5", "blue 0"], 1]);
});
