import { describe, expect, test } from "vitest";
import { z } from "zod";
import { defineComponent } from "../../../shared/components/define.ts";
import { DeltaCache } from "../../../shared/room/replication/delta-cache.ts";
import { SnapshotWriter } from "../../../shared/room/replication/snapshot-writer.ts";
import { BUILT_IN } from "../../../shared/simulation/engine/engine.ts";
import { defineSystem } from "../../../shared/simulation/world/system.ts";
import { overTheLine } from "../../support/line.ts";
import { FLOOR, hero } from "../../support/scene.ts";

const ART = { files: { "assets/art.svg": "<svg/>" }, config: { sounds: { pop: {} }, particles: { confetti: {} } } };
const sprite = { image: "art.svg", animations: { hurt: {}, die: {} } };
const pop = { action: "sound", name: "pop" };
const shot = { name: "shot", width: 4, height: 4, components: "ProjectileComponent" };
const gun = (more) => ({ type: "ShooterComponent", projectile: "shot", cooldown: 0.25, ...more });
const pad = (x, actions, more) => ({
  name: "ledge",
  solid: false,
  x,
  y: 0,
  onCollide: { with: "hero", actions, ...more },
});
const names = (client) => client.effects.map(({ name }) => name);
const drawn = (client, name) => [...client.view.renderStates].filter(({ preset }) => preset.name === name);
const padsLeft = ({ view }) => view.staticsIn({ left: -500, bottom: 1, right: 500, top: 9 }).length;

describe("a new mechanic, as a component and a system", () => {
  const Jetpack = defineComponent({
    type: "JetpackComponent",
    description: "",
    fields: { thrust: z.number().default(90) },
    state: () => ({ fuel: 30, isOn: 0 }),
  });
  const jetpacks = defineSystem({
    name: "jetpacks",
    components: [Jetpack],
    setup({ world, each, addMapping, partOf }) {
      addMapping("dash", (player, on) => Object.assign(partOf(player.character, Jetpack).state, { isOn: Number(on) }));
      each(Jetpack, ({ entity, settings, state }) => {
        if (state.isOn && state.fuel-- > 0) world.vy[entity] = settings.thrust;
      });
    },
  });
  function fly(engine) {
    const s = overTheLine({ ...engine, objects: [FLOOR, hero({}, { components: ["JetpackComponent"] })] }, {});
    const [heights, serverHeights] = [[], []];
    s.me.view.buttons.set("dash", true);
    s.pass(2000, () => {
      heights.push(s.me.view.focus.y);
      serverHeights.push(s.get("hero").y);
    });
    expect(Math.max(...serverHeights)).toBeGreaterThan(30);
    return { frames: 1 + heights.findIndex((y) => y > 0), correction: s.me.view.correction.worst };
  }

  test("is predicted once it is in the two lists, with no edit to the protocol", () => {
    const components = [...BUILT_IN.components, Jetpack];
    const builtIn = { ...BUILT_IN, components, systems: [...BUILT_IN.systems, jetpacks] };
    expect(fly({ builtIn })).toEqual({ frames: 1, correction: 0 });
  });

  test("waits for the server while it is a plugin", () => {
    expect(fly({ plugins: [{ systems: [jetpacks] }] }).frames).toBeGreaterThan(8);
  });
});

test("what a plugin moves is interpolated, and the static objects after it keep their numbers", () => {
  const Drift = defineComponent({ type: "DriftComponent", description: "", fields: {}, moves: "self" });
  const drifts = defineSystem({
    name: "drifts",
    components: [Drift],
    setup: ({ world, each }) => each(Drift, ({ entity }) => world.x[entity]++),
  });
  const cloud = { name: "ledge", solid: false, x: -200, y: 40, components: "DriftComponent" };
  const s = overTheLine({ plugins: [{ systems: [drifts] }], objects: [cloud, FLOOR, hero(), pad(30, "destroy")] }, {});
  s.me.view.buttons.set("right", true);
  s.pass(1000);
  expect([padsLeft(s.me), s.me.view.correction.worst]).toEqual([0, 0]);
  expect(s.world.x[s.me.figure("ledge").entity] - s.me.figure("ledge").x).toBeGreaterThan(5);
});

test("after a modify, each of two weapons keeps its own settings", () => {
  const quicker = { action: "modify", component: "ShooterComponent", set: { cooldown: 5 } };
  const components = [gun({ id: "slow", speed: 50 }), gun({ id: "fast", speed: 200, input: "dash" })];
  const s = overTheLine(
    { presets: [shot], objects: [FLOOR, hero({}, { components, onSpawn: { actions: quicker } })] },
    {},
  );
  s.me.view.buttons.set("attack", true);
  s.pass(600, () => expect(drawn(s.me, "shot").map(({ vx }) => vx)).toEqual([50]));
});

test("each predicted shot and the server's are one object, with no jump or twin, and its sound plays once", () => {
  const elsewhere = { name: "ball", x: 900, components: { type: "Spawner", name: "ball", every: 0.1, maxAlive: 99 } };
  const shooter = hero({}, { components: [gun({ speed: 60, onUse: pop })] });
  const s = overTheLine({ ...ART, presets: [shot], objects: [FLOOR, shooter, elsewhere] }, { jitter: 30 });
  const lastX = new Map();
  s.me.view.buttons.set("attack", true);
  s.pass(1400, () => {
    for (const state of drawn(s.me, "shot")) {
      expect(Math.abs(state.x - (lastX.get(state) ?? state.x))).toBeLessThan(1.5);
      lastX.set(state, state.x);
    }
  });
  s.me.view.buttons.set("attack", false);
  s.pass(600);
  expect([lastX.size, drawn(s.me, "shot").length, s.all("shot").length, names(s.me).length]).toEqual([6, 6, 6, 6]);
});

test("a hit on another player shows at once where they are drawn, the server agrees, and their death waits for it", () => {
  const duellist = hero({}, { sprite, components: [gun({ speed: 400, cooldown: 9 }), { type: "Health", health: 1 }] });
  const s = overTheLine(
    { ...ART, config: { mode: "versus", respawnDelay: 9 }, presets: [shot], objects: [FLOOR, duellist] },
    {},
    {},
  );
  s.clients[1].view.buttons.set("right", true);
  s.pass(900);
  s.me.view.buttons.set("attack", true);
  let flinch = null;
  s.pass(1200, () => {
    const [bullet, victim] = [s.me.figure("shot"), s.me.figure("hero", 1)];
    if (bullet && victim) expect(bullet.x + bullet.width - victim.x).toBeLessThan(3);
    if (names(s.me).includes("hurt")) flinch ??= { isDrawn: victim !== undefined, deaths: s.world.seats[1].deaths };
  });
  expect(flinch).toEqual({ isDrawn: true, deaths: 0 });
  expect([names(s.me), s.world.seats[1].deaths]).toEqual([["hurt", "die"], 1]);
});

test("a coin that another player got first never counts in the score, and sounds once", () => {
  const coin = pad(60, [{ action: "change_score", target: "other" }, pop, "destroy"]);
  const s = overTheLine({ ...ART, objects: [FLOOR, hero(), coin] }, {}, {});
  s.clients[1].view.buttons.set("right", true);
  s.pass(50);
  s.me.view.buttons.set("right", true);
  s.pass(1500, () => expect(s.me.view.readings.map(({ value }) => value)).toEqual([0]));
  expect([s.world.seats[1].score, padsLeft(s.me), names(s.me)]).toEqual([1, 0, ["pop"]]);
});

test("a wrong guess is taken back", () => {
  const isOpen = { measure: "counter", name: "shut", equals: 0 };
  const shuts = { input: "dash", actions: { action: "change_counter", name: "shut" } };
  const s = overTheLine({ objects: [FLOOR, hero({}, { onInput: shuts }), pad(60, "destroy", { if: isOpen })] }, {}, {});
  const counts = [1];
  s.me.view.buttons.set("right", true);
  s.pass(330);
  s.clients[1].view.buttons.set("dash", true);
  s.pass(1000, () => padsLeft(s.me) === counts.at(-1) || counts.push(padsLeft(s.me)));
  expect(counts).toEqual([1, 0, 1]);
});

test("a win shows only once the server has confirmed it, and the character waits at the goal", () => {
  const goal = pad(60, [{ action: "particles", name: "confetti" }, "win"]);
  const s = overTheLine({ ...ART, config: { ...ART.config, mode: "race" }, objects: [FLOOR, hero(), goal] }, {}, {});
  s.me.view.buttons.set("right", true);
  s.pass(1500, () => {
    if (s.world.seats[0].status !== "playing") return;
    expect(names(s.me)).toEqual([]);
    expect(s.me.view.focus.x).toBeLessThanOrEqual(48);
  });
  expect([names(s.me), s.me.view.focus.seat]).toEqual([["confetti"], 1]);
});

test.each([
  ["chance", { action: "choose", actions: [pop, pop] }, {}],
  ["a random condition", pop, { if: { measure: "random", below: 2 } }],
  ["an object out of range", pop, { if: { measure: "health", of: { id: "far" }, above: 0 } }],
])("what depends on %s waits for the server", (_, actions, more) => {
  const far = { name: "ball", id: "far", x: 1900, y: 0, components: "HealthComponent" };
  const s = overTheLine({ ...ART, objects: [FLOOR, hero(), far, pad(40, actions, more)] }, {});
  let heardAt = null;
  s.me.view.buttons.set("right", true);
  s.pass(1000, () => {
    if (names(s.me).length > 0) heardAt ??= s.me.view.focus.x;
  });
  expect(names(s.me)).toEqual(["pop"]);
  expect(heardAt).toBeGreaterThan(44);
});

test("snapshots are the same whatever the generator's state", () => {
  const bytesWith = (seed) => {
    const s = overTheLine({ seed, objects: [FLOOR, hero()] }, {});
    return [...new SnapshotWriter(refreshed(s.world), 1).write({ player: s.world.seats[0], running: true })];
  };
  const refreshed = (world) => {
    const cache = new DeltaCache(world);
    cache.refresh();
    return cache;
  };
  expect(bytesWith(1)).toEqual(bytesWith(2));
});

test("a crate that another player pushes is drawn at their hands, and a player's own push moves it at once", () => {
  const s = overTheLine({ objects: [FLOOR, hero(), { name: "crate", x: 120, y: 0 }] }, {}, {});
  s.clients[1].view.buttons.set("right", true);
  s.pass(1600);
  s.pass(600, () => {
    for (const client of s.clients) {
      const pusher = client.figure("hero", 1);
      expect(client.figure("crate").x).toBeCloseTo(pusher.x + pusher.width, 0);
    }
  });
  expect(s.get("crate").x).toBeGreaterThan(200);
});
