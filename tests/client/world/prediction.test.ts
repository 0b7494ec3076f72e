import { describe, expect, test } from "vitest";
import { encodeInput } from "../../../shared/protocol/input.ts";
import { overTheLine } from "../../support/line.ts";
import { FLOOR, hero } from "../../support/scene.ts";

const PLAIN = { objects: [FLOOR, hero(), { name: "ground", x: 300, y: 0 }] };
const RUN = [
  ["right", true, 700],
  ["jump", true, 200],
  ["jump", false, 900],
  ["right", false, 130],
  ["left", true, 410],
  ["jump", true, 20],
  ["jump", false, 600],
  ["left", false, 1500],
];

function follow(s, script, afterFrame) {
  for (const [action, on, ms] of script) {
    s.me.view.buttons.set(action, on);
    s.pass(ms, afterFrame);
  }
}

/** The largest change in a value between two frames. */
function jumpiness(read) {
  const watch = () => {
    const value = read();
    watch.worst = Math.max(watch.worst, Math.abs(value - (watch.last ?? value)));
    watch.last = value;
  };
  watch.worst = 0;
  return watch;
}

describe("the own character", () => {
  test.each([0, 150, 600])(
    "moves in the frame after a key press at %i ms round trip, at any frame rate",
    (roundTrip) => {
      for (const fps of [30, 60, 144]) {
        const s = overTheLine(PLAIN, { roundTrip, fps });
        for (let press = 0; press < 5; press++) {
          const xs = [s.me.view.focus.x];
          s.me.view.buttons.set("right", true);
          s.pass(103, () => xs.push(s.me.view.focus.x));
          expect(xs[1]).toBeGreaterThan(xs[0]);
          follow(s, [["right", false, 300]]);
        }
      }
    },
  );

  test.each([
    ["150 ms", {}],
    ["150 ms with 100 ms stalls", { stall: (now) => (now % 900 < 20 ? 100 : 0) }],
    ["150 ms with jitter", { stall: (now) => (now * 7919) % 60 }],
    ["10 frames a second", { fps: 10 }],
    ["144 frames a second", { fps: 144 }],
  ])("needs no correction on a run at %s", (_, link) => {
    const s = overTheLine(PLAIN, link);
    follow(s, RUN);
    expect(s.me.view.correction.worst).toBeLessThan(1e-9);
    expect(s.me.view.focus.x).toBeCloseTo(s.get("hero").x, 6);
    expect(s.get("hero").x).toBeGreaterThan(50);
  });

  test("needs none with every movement option", () => {
    const agile = hero({ acceleration: 700, extraJumps: 1, wallJump: true, dashSpeed: 300, dropThrough: true });
    const s = overTheLine(
      {
        objects: [
          FLOOR,
          agile,
          { name: "ledge", x: -2, y: 0, height: 64, components: "LadderComponent" },
          { name: "ground", x: 30, y: 0, width: 60, height: 4, components: { type: "ConveyorComponent", speed: 50 } },
          {
            name: "ledge",
            x: 100,
            y: 0,
            height: 4,
            solid: false,
            onCollide: { with: "hero", actions: { action: "launch", height: 70, target: "other" } },
          },
          { name: "ground", x: 190, y: 0, height: 400 },
          { name: "crate", x: -60, y: 0 },
        ],
      },
      {},
    );
    const poses = new Set();
    const script = [
      ["up", true, 1300],
      ["up", false, 200],
      ["down", true, 500],
      ["down", false, 0],
      ["right", true, 1900],
      ["jump", true, 200],
      ["jump", false, 50],
      ["dash", true, 50],
      ["dash", false, 300],
      ["jump", true, 300],
      ["right", false, 0],
      ["left", true, 4500],
      ["left", false, 600],
    ];
    follow(s, script, () => poses.add(s.me.view.focus.pose));
    expect([...poses].sort()).toEqual(["climb", "dash", "fall", "idle", "jump", "run", "slide"]);
    expect(s.get("crate").x).toBeLessThan(-100);
    expect(s.me.view.correction.worst).toBeLessThan(1e-6);
  });

  test("rides a lift with no gap and no snap, and so does another player as it is shown", () => {
    const lift = {
      name: "ledge",
      x: -20,
      y: -8,
      width: 80,
      height: 8,
      components: { type: "PathComponent", points: { x: 60, y: 80 }, speed: 60 },
    };
    const s = overTheLine({ objects: [lift, hero()] }, { stall: (now) => (now % 1300 < 20 ? 100 : 0) }, {});
    const height = jumpiness(() => s.me.view.focus.y);
    s.pass(6000, () => {
      height();
      expect(s.me.view.focus.y).toBeCloseTo(s.me.figure("ledge").y + 8, 3);
      expect(s.me.figure("hero", 1).y).toBeCloseTo(s.me.figure("ledge").y + 8, 0);
    });
    expect(height.worst).toBeLessThan(1.5);
  });

  test("bounces off a walking enemy where it is shown, with no correction, and the sound comes once", () => {
    const stomp = {
      with: "ball",
      sides: "bottom",
      actions: ["jump_self", { action: "destroy", target: "other" }, { action: "sound", name: "pop" }],
    };
    const enemy = { name: "ball", x: 122, y: 0, width: 14, components: { type: "PatrolComponent", speed: 70 } };
    const s = overTheLine(
      { config: { sounds: { pop: {} } }, objects: [FLOOR, hero({}, { onCollide: stomp }), enemy] },
      {},
    );
    let lastSeen = {};
    s.me.view.buttons.set("jump", true);
    s.pass(1500, () => {
      const ball = s.me.figure("ball");
      if (ball) lastSeen = { gap: s.me.view.focus.y - ball.y - ball.height, off: Math.abs(ball.x - s.me.view.focus.x) };
    });
    expect(s.all("ball")).toEqual([]);
    expect(lastSeen.gap).toBeLessThan(10);
    expect(lastSeen.off).toBeLessThan(15);
    expect(s.me.view.correction.worst).toBeLessThan(0.5);
    expect(s.me.effects.map(({ name }) => name)).toEqual(["pop"]);
  });

  test("takes a coin as it touches it, and a power-up's speed is predicted once it is known", () => {
    const boost = { action: "modify", component: "PlayerComponent", set: { walkSpeed: 200 }, target: "other" };
    const coin = { name: "ledge", solid: false, x: 30, y: 0, onCollide: { with: "hero", actions: [boost, "destroy"] } };
    const s = overTheLine({ objects: [FLOOR, hero(), coin] }, {});
    const coins = () => s.me.view.staticsIn({ left: 0, bottom: 1, right: 99, top: 9 }).length;
    follow(s, [["right", true, 1000]], () =>
      expect(coins()).toBe(s.me.view.focus.x + 12 < 28 ? 1 : s.me.view.focus.x + 12 > 30 ? 0 : coins()),
    );
    s.me.view.correction.worst = 0;
    s.pass(1000);
    expect([coins(), s.me.view.focus.vx, s.me.view.correction.worst]).toEqual([0, 200, 0]);
  });

  test("counts a press and release between two frames", () => {
    const s = overTheLine(PLAIN, {});
    let peak = 0;
    follow(
      s,
      [
        ["jump", true, 0],
        ["jump", false, 600],
      ],
      () => {
        peak = Math.max(peak, s.get("hero").y);
      },
    );
    expect(peak).toBeGreaterThan(5);
  });
});

test.each([10, 60, 144])("a player who draws %i frames a second is seen to walk evenly", (fps) => {
  const s = overTheLine({ objects: [FLOOR, hero()] }, {}, { fps });
  s.clients[1].view.buttons.set("right", true);
  s.pass(1500);
  const xs = [];
  s.pass(2000, () => xs.push(s.me.figure("hero", 1).x));
  const strides = xs.slice(1).map((x, i) => x - xs[i]);
  expect(Math.min(...strides)).toBeGreaterThan(1.7);
  expect(Math.max(...strides)).toBeLessThan(2.3);
});

describe("input messages", () => {
  function messagesASecond(s) {
    s.me.messages = 0;
    s.pass(4000);
    return s.me.messages / 4;
  }

  test("are a heartbeat on a steady line, and batches on a rough one", () => {
    const [steady, rough] = [0, 120].map((jitter) => overTheLine(PLAIN, { jitter }));
    for (const s of [steady, rough]) s.pass(4000);
    expect(messagesASecond(steady)).toBeCloseTo(3, 0);
    expect(messagesASecond(rough)).toBeGreaterThan(12);
  });

  test("that are only changes still give the server the moves that were predicted", () => {
    const s = overTheLine(PLAIN, {});
    s.pass(4000);
    expect(s.me.queue.isSteady).toBe(true);
    s.me.view.correction.worst = 0;
    follow(s, RUN);
    expect([s.me.queue.isSteady, s.me.view.correction.worst]).toEqual([true, 0]);
  });

  test("lose no press when a steady line stalls, and go back to batches", () => {
    let stall = 0;
    const s = overTheLine(PLAIN, { stall: () => stall });
    s.pass(4000);
    stall = 200;
    follow(s, [["jump", true, 50]]);
    stall = 0;
    let peak = 0;
    follow(s, [["jump", false, 1500]], () => {
      peak = Math.max(peak, s.get("hero").y);
    });
    expect(peak).toBeGreaterThan(5);
    expect(messagesASecond(s)).toBeGreaterThan(15);
  });

  test("are not repeated for long after the page stops, and go on when it returns", () => {
    const s = overTheLine({ objects: [FLOOR, hero()] }, {});
    s.pass(4000);
    follow(s, [["right", true, 100]]);
    s.me.hidden = true;
    s.pass(1000);
    const { x } = s.get("hero");
    s.pass(500);
    expect(s.get("hero").x).toBe(x);
    s.me.hidden = false;
    follow(s, [
      ["left", true, 0],
      ["right", false, 500],
      ["left", false, 1000],
    ]);
    expect(s.get("hero").x).toBeLessThan(x - 40);
    expect(s.me.view.focus.x).toBeCloseTo(s.get("hero").x, 1);
  });
});

test("sending faster moves no one faster", () => {
  const s = overTheLine({ objects: [FLOOR, hero()] }, {});
  s.me.hidden = true;
  const start = s.world.tick;
  for (let first = 100; first < 4000; first += 20) {
    s.me.queue.receive(encodeInput({ epoch: 1, first, rewind: 0, inputs: Array(20).fill(2) }));
    s.pass(10);
  }
  expect(s.get("hero").x).toBeGreaterThan(200);
  expect(s.get("hero").x).toBeLessThanOrEqual(2 * (s.world.tick - start + 15));
});

test("a player who falls silent does not hang in the air", () => {
  const s = overTheLine(PLAIN, {});
  follow(s, [["jump", true, 200]]);
  s.me.hidden = true;
  s.pass(1200);
  expect(s.get("hero")).toMatchObject({ y: 0, grounded: true });
});

test("a tab hidden for a minute snaps to the present, with no burst of inputs or effects", () => {
  const ticker = { type: "TimerComponent", seconds: 0.5, actions: "shake" };
  const s = overTheLine({ objects: [FLOOR, hero({}, { components: [ticker] })] }, {}, {});
  s.me.hidden = true;
  s.clients[1].view.buttons.set("right", true);
  s.pass(2000);
  s.clients[1].view.buttons.set("right", false);
  s.pass(58_000);
  Object.assign(s.me, { hidden: false, messages: 0, effects: [] });
  s.pass(17);
  expect(s.me.figure("hero", 1).x).toBeCloseTo(s.get("hero", 1).x, 1);
  expect(s.me.effects.length).toBeLessThan(6);
  follow(s, [
    ["right", true, 1000],
    ["right", false, 500],
  ]);
  expect(s.me.messages).toBeLessThan(35);
  expect(s.me.view.correction.worst).toBeLessThan(1e-9);
});

test("a client that joins among 5,000 objects has them all where the server does, and none from far away", () => {
  const near = Array.from({ length: 5000 }, (_, i) => ({
    name: "ball",
    x: (i % 100) * 4.37,
    y: Math.floor(i / 100) * 5.11,
  }));
  const s = overTheLine(
    { config: { gravity: 0 }, objects: [hero(), ...near, { name: "ball", x: 9000, y: 0 }] },
    { fps: 5 },
  );
  const balls = [...s.me.view.renderStates].filter(({ preset }) => preset.name === "ball");
  expect(balls.length).toBe(5000);
  const errors = balls.map(({ entity, x, y }) => Math.hypot(x - s.world.x[entity], y - s.world.y[entity]));
  expect(Math.max(...errors)).toBeLessThan(0.05);
});
