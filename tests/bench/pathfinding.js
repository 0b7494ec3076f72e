import { load } from "./engines/romp.js";
import { race, short } from "./measure.js";

/** Odd, so that the maze has a wall on every side. */
const CELLS = 101;
const CHASERS = 200;
const TARGET_MS = 1;
const STEPS = [
  [2, 0],
  [-2, 0],
  [0, 2],
  [0, -2],
];

/** A maze with one way between any two places, dug depth first. */
function digMaze(random) {
  const rows = Array.from({ length: CELLS }, () => Array(CELLS).fill("#"));
  const trail = [[1, 1]];
  rows[1][1] = ".";
  while (trail.length > 0) {
    const [x, y] = trail.at(-1);
    const ways = STEPS.filter(([dx, dy]) => rows[y + dy]?.[x + dx] === "#");
    if (ways.length === 0) {
      trail.pop();
      continue;
    }
    const [dx, dy] = ways[Math.floor(random() * ways.length)];
    rows[y + dy / 2][x + dx / 2] = rows[y + dy][x + dx] = ".";
    trail.push([x + dx, y + dy]);
  }
  return rows.map((row) => row.join(""));
}

/** Chasers all over a maze. Their target flies through its walls and never comes back to a cell in time to reuse a search. */
export function* pathfinding() {
  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const place = () => 16 * (1 + 2 * Math.floor(random() * 50));
  const chase = { type: "ChaseComponent", targets: "prey", speed: 60, range: 5000, pathfind: true };
  const lap = [
    [1568, 0],
    [1568, 1568],
    [0, 1568],
  ].map(([x, y]) => ({ x, y }));
  const { world, step } = load({
    "config.json": JSON.stringify({ gravity: 0 }),
    "objects/all.json": JSON.stringify([
      { name: "wall", solid: true },
      { name: "chaser", width: 12, height: 12, components: chase },
      { name: "prey", components: { type: "PathComponent", points: lap, mode: "loop", speed: 120 } },
    ]),
    "levels/bench.json": JSON.stringify({
      tiles: { size: 16, legend: { "#": "wall" }, rows: digMaze(random) },
      objects: [
        { name: "prey", x: 16, y: 16 },
        ...Array.from({ length: CHASERS }, () => ({ name: "chaser", x: place(), y: place() })),
      ],
    }),
  });
  const [ms] = race([{ step }]);
  const moving = world.dynamics
    .toArray()
    .filter((entity) => world.x[entity] !== world.fromX[entity] || world.y[entity] !== world.fromY[entity]);
  const result = `${short(ms)} ms, with ${moving.length - 1} on the move`;
  yield [
    `Tick of ${CHASERS} chasers in a maze of ${CELLS} × ${CELLS}`,
    result,
    `under ${TARGET_MS} ms`,
    ms < TARGET_MS,
  ];
}
