import { gameFromFiles } from "../../../dist/server/content/load/load.js";
import { createWorld } from "../../../dist/shared/simulation/create-world.js";
import { createEngine } from "../../../dist/shared/simulation/engine/engine.js";
import { tick } from "../../../dist/shared/simulation/tick.js";
import { BOX, GRAVITY, JUMP_HEIGHT, TILE } from "../scene.js";

const engine = createEngine();

/** The scene as an ordinary game's files. `more` holds further tile layers and objects. */
export function gameFiles({ rows, boxes }, more = {}) {
  const presets = [
    { name: "ground", solid: true },
    {
      name: "box",
      width: BOX,
      height: BOX,
      components: [
        { type: "PatrolComponent", turnAtEdges: false },
        { type: "TimerComponent", actions: { action: "jump_self", height: JUMP_HEIGHT } },
      ],
      onCollide: { with: "box", when: "stay", actions: { action: "change_counter", name: "touches" } },
    },
  ];
  const objects = boxes.map(({ x, y, speed, direction, period }) => ({
    name: "box",
    x,
    y,
    components: [
      { type: "PatrolComponent", speed, direction: direction < 0 ? "left" : "right" },
      { type: "TimerComponent", seconds: period / 60 },
    ],
  }));
  const level = {
    tiles: [{ size: TILE, legend: { "#": "ground" }, rows }, ...(more.tiles ?? [])],
    objects: [...objects, ...(more.objects ?? [])],
  };
  return {
    "config.json": JSON.stringify({ gravity: GRAVITY }),
    "objects/all.json": JSON.stringify(presets),
    "levels/bench.json": JSON.stringify(level),
  };
}

export function load(files) {
  const { game, problems } = gameFromFiles("bench", files, engine);
  if (!game) throw new Error(problems[0].message);
  const world = createWorld(engine, game, game.levels[0], { seed: 1 });
  return {
    world,
    step: () => tick(world),
    // Both boxes of a pair run their rule.
    contacts: () => (world.counters.get("touches") ?? 0) / 2,
    directions: () => world.dynamics.toArray().map((entity) => world.facing[entity]),
  };
}

export const romp = (scene) => load(gameFiles(scene));
