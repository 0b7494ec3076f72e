import { describe, expect, test } from "vitest";
import { hashWorld } from "../../../../shared/simulation/state/hash.ts";
import { restoreWorld, saveWorld } from "../../../../shared/simulation/state/save.ts";
import { overTheLine } from "../../../support/line.ts";
import { scene, sceneGame } from "../../../support/scene.ts";
import { onAttack } from "./setups.ts";

const jump = { action: "jump_self" };
const later = (actions) => ({ action: "after", seconds: 0.3, actions });
const wall = { tag: "wall" };

/** Each moves the hero otherwise than it would go, then or later, so that a wrong prediction shows as a correction. */
const USES = {
  set_score: [{ action: "set_score", value: 3 }, later({ action: "branch", if: "score == 3", actions: jump })],
  set_team: [
    { action: "set_team", team: "blue" },
    later({ action: "branch", if: "self.team == 'blue'", actions: jump }),
  ],
  "a team's score": [
    { action: "change_score", target: { team: "blue" } },
    later({ action: "branch", if: "teamScore('blue')", actions: jump }),
  ],
  "modify of size": { action: "modify", set: { width: 30 }, seconds: 0.5 },
  "modify of solid": { action: "modify", set: { solid: false }, target: wall },
  replace: [later(jump), { action: "replace", name: "giant", keep: true }, later("destroy")],
  attach: [
    { action: "attach", to: "self", offset: { x: 30 }, target: wall },
    later({ action: "detach", target: wall }),
  ],
  spawn: { action: "spawn", name: "wall", at: "self", offset: { x: 30 }, snap: 16 },
  push: { action: "push", speed: -200, target: { tag: "crate" } },
  reset: later("reset"),
  after: later(jump),
  say: { action: "say", text: "Jump?", choices: { text: "Yes", actions: jump } },
};

describe.each(Object.keys(USES))("%s", (name) => {
  const level = onAttack(USES[name], {
    config: { teams: [{ name: "red" }, { name: "blue" }], respawnDelay: 0.2 },
    presets: [
      { name: "wall", solid: true },
      { name: "giant", extends: "hero", width: 20 },
    ],
    objects: [
      { name: "crate", x: 50, y: 0 },
      { name: "wall", x: 110, y: 0 },
    ],
  });

  test("is in the hash, and goes on alike in a world that is restored", () => {
    const [s, copy, idle] = [scene(level), scene(level), scene(level)];
    for (const each of [s, idle]) each.press("right");
    s.tap("attack");
    idle.run(2);
    expect(hashWorld(s.world)).not.toBe(hashWorld(idle.world));
    restoreWorld(copy.world, structuredClone(saveWorld(s.world)));
    const [expected, restored] = [s, copy].map((each) => {
      const hashes = [];
      each.tap("choice:1");
      each.run(60, () => hashes.push(hashWorld(each.world)));
      return hashes;
    });
    expect(restored).toEqual(expected);
  });

  test("is predicted", () => {
    const { me, pass } = overTheLine(level, { roundTrip: 200 });
    for (const input of ["right", "attack", "choice:1"]) {
      me.view.buttons.set(input, true);
      pass(100);
    }
    pass(1500);
    expect(me.view.correction.worst).toBe(0);
  });
});

test("inherited actions are numbered alike on the server and in a browser, which gets the game as JSON", () => {
  const actions = [later(later(jump)), { action: "branch", if: "1", actions: [USES["modify of size"], USES.say] }];
  const { engine, game } = sceneGame({
    presets: [{ name: "asker", extends: "hero", onSpawn: { actions } }],
    objects: [
      { name: "asker", depth: 1 },
      { name: "asker", depth: 2 },
    ],
  });
  const [server, browser] = [game, JSON.parse(JSON.stringify(game))].map((each) => {
    const s = scene({ engine, game: each });
    const hashes = [];
    s.run(30, () => hashes.push(hashWorld(s.world)));
    return hashes;
  });
  expect(browser).toEqual(server);
});
