import { expect } from "vitest";
import { formatDiagnostic, isError } from "../../server/content/files/diagnostic.ts";
import { gameFromFiles } from "../../server/content/load/load.ts";
import { describeWorld } from "../../server/tools/headless/describe.ts";
import { createWorld } from "../../shared/simulation/create-world.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { addPlayer } from "../../shared/simulation/players/players.ts";
import { tick } from "../../shared/simulation/tick.ts";
import { bitOf } from "../../shared/simulation/world/input.ts";
import { validateAfterTick } from "./validate-world.ts";

const BASICS = [
  { name: "ground", solid: true },
  { name: "ledge", solid: "top" },
  { name: "hero", width: 12, height: 16, components: { type: "PlayerComponent", walkSpeed: 120, maxJumpHeight: 52 } },
  { name: "crate", solid: true, components: { type: "BodyComponent", pushable: true } },
  { name: "ball", width: 8, height: 8, components: "BodyComponent" },
];

/** A game of one level. In `rows`, `#` is ground, `-` a one-way ledge, and the bottom row is at y 0. */
export function sceneGame({
  presets = [],
  rows,
  legend,
  objects = [],
  config = {},
  level,
  plugins,
  builtIn,
  files = {},
}) {
  const engine = createEngine(plugins, builtIn);
  const tiles = rows && { size: 16, legend: { "#": "ground", "-": "ledge", ...legend }, rows };
  const all = {
    "config.json": config,
    "objects/all.json": [...BASICS, ...presets],
    "levels/one.json": { tiles, objects, ...level },
    ...files,
  };
  const texts = Object.fromEntries(Object.entries(all).map(([path, value]) => [path, JSON.stringify(value)]));
  const { game, problems } = gameFromFiles("scene", texts, engine);
  expect(problems.filter(isError).map(formatDiagnostic)).toEqual([]);
  return { engine, game };
}

/** A running level, with what a test needs to play it and look at it. */
export function scene({ players = 1, seed = 1, maxEntities, simulationVersion, lineup, ...rest }) {
  const { engine, game, level = game.levels[0] } = rest.game ? rest : sceneGame(rest);
  const world = createWorld(engine, game, level, { seed, maxEntities, simulationVersion, lineup });
  for (let seat = 0; seat < players; seat++) addPlayer(world, seat);
  return sceneOf(world, game);
}

export function sceneOf(world, game) {
  const all = (name) => describeWorld(world).objects.filter((object) => object.name === name || object.id === name);
  const run = (ticks, afterEach) => {
    for (let i = 0; i < ticks; i++) {
      tick(world);
      validateAfterTick(world);
      afterEach?.();
    }
  };
  const press = (action, seat = 0) => {
    world.seats[seat].inputs[0] |= bitOf(world, action);
  };
  const release = (action, seat = 0) => {
    world.seats[seat].inputs[0] &= ~bitOf(world, action);
  };
  return {
    world,
    game,
    all,
    run,
    press,
    release,
    get: (name, seat) => all(name).find((object) => seat === undefined || object.player === seat),
    health: (name, seat = 0) => all(name)[seat]?.components.HealthComponent.health,
    count: (counter) => world.counters.get(counter) ?? 0,
    tap(action, seat = 0) {
      press(action, seat);
      run(1);
      release(action, seat);
      run(1);
    },
    /** The highest that an object gets in some ticks. */
    peak(name, ticks) {
      let peak = Number.NEGATIVE_INFINITY;
      run(ticks, () => {
        peak = Math.max(peak, all(name)[0].y);
      });
      return peak;
    },
  };
}

/** Ground whose top is at y 0. */
export const FLOOR = { name: "ground", x: -1000, y: -16, width: 3000 };
export const count = (name) => ({ action: "change_counter", name });
export const hero = (fields = {}, more = {}) => ({
  name: "hero",
  x: 0,
  y: 0,
  ...more,
  components: [{ type: "PlayerComponent", ...fields }, ...(more.components ?? [])],
});
