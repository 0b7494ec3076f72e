import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadGame } from "../../server/content/load/load.ts";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { archetypeOf } from "../../shared/ecs/entities.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { teamScore } from "../../shared/simulation/world/teams.ts";
import { overTheLine } from "../support/line.ts";
import { scene } from "../support/scene.ts";

const engine = createEngine();
const { game } = loadGame(join(PACKAGE_ROOT, "games", "rockpool-rovers"), engine).loaded;

describe("at 150 ms", () => {
  const centreOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
  const apart = (a, b) => Math.hypot(centreOf(a).x - centreOf(b).x, centreOf(a).y - centreOf(b).y);

  /** Two people, of whom the one in `seat` has run to the ball and dribbles it up the pitch. */
  function dribbling(seat) {
    const s = overTheLine({ engine, game, lineup: { computers: 0 } }, { roundTrip: 150 }, { roundTrip: 150 });
    const { view } = s.clients[seat];
    const forward = view.focus.x < 0 ? "right" : "left";
    const hold = (actions) => {
      for (const action of ["left", "right", "up", "down"]) view.buttons.set(action, actions.includes(action));
    };
    for (let i = 0; i < 200 && apart(view.focus, s.clients[seat].figure("ball")) > 11; i++) {
      const { y } = centreOf(view.focus);
      hold(Math.abs(y) > 6 ? [y < 0 ? "up" : "down"] : [forward]);
      s.pass(17);
    }
    hold(["up"]);
    s.pass(500);
    return { ...s, hold, forward };
  }

  test("the ball leaves the foot in the next frame, long before the server knows", () => {
    const s = dribbling(0);
    s.hold(["right"]);
    s.pass(300);
    const gap = () => apart(s.me.view.focus, s.me.figure("ball"));
    const before = gap();
    expect(before).toBeLessThan(12);
    s.me.view.buttons.set("shoot", true);
    const frames = [];
    s.pass(50, () => frames.push({ gap: gap(), speed: Math.abs(s.me.figure("ball").vx) }));
    expect(frames[0].speed).toBeGreaterThan(300);
    expect(frames[0].gap).toBeGreaterThan(before);
    expect(Math.abs(s.get("ball").velocity.x)).toBeLessThan(120);

    // Neither the server's answer nor the opponent that it passes pulls it back.
    const path = [];
    s.pass(400, () => path.push(s.me.figure("ball").x));
    expect(path).toEqual(path.toSorted((a, b) => a - b));
    expect(Math.abs(s.get("ball").velocity.x)).toBeGreaterThan(200);
  });

  test("a ball that another player dribbles is drawn at their feet, through their turns", () => {
    const s = dribbling(1);
    const gaps = [];
    for (const direction of [s.forward, "down", s.forward === "left" ? "right" : "left"]) {
      s.hold([direction]);
      s.pass(500, () => gaps.push(apart(s.me.figure("crab", 1), s.me.figure("ball"))));
    }
    // The two touch at 12.
    expect(Math.max(...gaps)).toBeLessThan(12);
    expect(s.get("ball").y).toBeLessThan(20);
  });
});

describe.each(game.levels.map((level) => [level.id, level]))("computer players on %s", (_, level) => {
  /** Plays a match out. `stillTicks` is the longest that the ball stayed within 30 units of one spot. */
  function play(options) {
    const { world, run } = scene({ engine, game, level, ...options });
    const ball = world.dynamics.toArray().find((entity) => archetypeOf(world, entity).preset.name === "ball");
    let spot = { x: 0, y: 0, since: 0 };
    let stillTicks = 0;
    while (world.status === "playing") {
      run(1);
      const [x, y] = [world.x[ball], world.y[ball]];
      if (Math.hypot(x - spot.x, y - spot.y) > 30) spot = { x, y, since: world.tick };
      stillTicks = Math.max(stillTicks, world.tick - spot.since);
    }
    expect([...world.notices]).toEqual([]);
    return { world, stillTicks };
  }
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

  test("score in the right goal, and keep the ball moving", () => {
    const matches = ["easy", "normal", "hard"].map((skill, seed) => play({ players: 0, seed, lineup: { skill } }));
    // A goal is its scorer's. One that a defender touched last is the team's own.
    const scored = sum(matches.flatMap(({ world }) => world.players.map(({ score }) => score)));
    const ownGoals = sum(matches.flatMap(({ world }) => [...world.teamScores]));
    expect(scored).toBeGreaterThan(Math.max(9, 2 * ownGoals));
    // Play stops for two seconds after a goal.
    for (const { stillTicks } of matches) expect(stillTicks).toBeLessThan(5 * 60);
  });

  test.each(["easy", "normal", "hard"])("beat an idle player to nil, at %s", (skill) => {
    const { world } = play({ lineup: { computers: 1, skill } });
    const [person, computer] = world.players;
    expect([teamScore(world, person.team), teamScore(world, computer.team)]).toEqual([0, 5]);
  });
});
