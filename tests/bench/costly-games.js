// Games that each ask much of one part of the tick, as their files. Each takes the number of its busy objects.

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const tally = { action: "change_counter", name: "n" };

function game(presets, level, config = { gravity: 0 }) {
  const files = {
    "config.json": config,
    "objects/all.json": [{ name: "wall", solid: true }, ...presets],
    "levels/one.json": level,
  };
  return Object.fromEntries(Object.entries(files).map(([path, value]) => [path, JSON.stringify(value)]));
}

const tiles = (rows, legend) => ({ size: 16, legend: { "#": "wall", ...legend }, rows });
/** An empty hall, as large as one navigation grid. */
const HALL = tiles(["#".repeat(240), ...Array(238).fill(`#${".".repeat(238)}#`), "#".repeat(240)]);

/** The place of one of many objects that fill a square evenly. */
function spread(i, count, side = 3600) {
  const across = Math.ceil(Math.sqrt(count));
  return { x: 64 + ((i % across) * side) / across, y: 64 + (Math.floor(i / across) * side) / across };
}

const hunt = (targets, more) => ({ type: "ChaseComponent", targets, pathfind: true, speed: 2, range: 9000, ...more });
const crowd = (count, preset) =>
  game([{ name: "thing", width: 12, height: 12, velocity: { x: 1 }, ...preset }], {
    objects: range(count, (i) => ({ name: "thing", ...spread(i, count, 30 * Math.sqrt(count)) })),
  });
const everyTick = (actions) => ({ components: { type: "TimerComponent", seconds: 0, actions } });

export const nearTargets = (count) =>
  game([{ name: "hare" }, { name: "fox", width: 8, height: 8, components: hunt("hare") }], {
    tiles: HALL,
    objects: range(count, (i) => spread(i, count)).flatMap(({ x, y }) => [
      { name: "hare", x, y, velocity: { x: 0.5 } },
      { name: "fox", x: x + 40, y: y + 24 },
    ]),
  });

/** Each chaser has a target of its own, on the other side of the hall. */
export const farTargets = (count) =>
  game([{ name: "hare" }, { name: "fox", width: 8, height: 8 }], {
    tiles: HALL,
    objects: range(count, (i) => [
      { name: "hare", isA: `hare${i}`, ...spread(i, count, 800) },
      { name: "fox", x: 3700, y: 3700, components: hunt(`hare${i}`) },
    ]).flat(),
  });

/** Each chaser is shut in a cell of its own, with its target outside and a post off the grid. */
export function cagedChasers(count) {
  const cells = range(count, (i) => ({ x: 160 + 320 * (i % 10), y: 160 + 320 * Math.floor(i / 10) }));
  return game([{ name: "hare" }, { name: "fox", width: 8, height: 8, components: hunt("hare") }], {
    tiles: HALL,
    objects: cells.flatMap(({ x, y }) => [
      { name: "fox", x: x + 4, y: y + 4 },
      { name: "hare", x: x + 64, y },
      { name: "wall", x: x + 67, y: y + 67, width: 5, height: 5 },
      ...[-16, 16].flatMap((side) => [
        { name: "wall", x: x + side, y },
        { name: "wall", x, y: y + side },
      ]),
    ]),
  });
}

/** Chasers and their targets all over a level that is thick with walls, so that each needs a grid of its own. */
export function scatteredChasers(count) {
  const rows = range(600, (row) => (row % 6 < 4 ? "####.." : "......").repeat(100));
  return game([{ name: "hare" }, { name: "fox", width: 8, height: 8, components: hunt("hare") }], {
    tiles: tiles(rows),
    objects: range(count, (i) => ({ x: 960 * (1 + (i % 8)), y: 960 * (1 + Math.floor(i / 8)) })).flatMap(({ x, y }) => [
      { name: "hare", x, y },
      { name: "fox", x: x + 96, y: y + 96 },
    ]),
  });
}

/** Chasers that differ, after one target that keeps moving. */
const pack = (count, differ) =>
  game(
    [
      { name: "hare", velocity: { x: 150 } },
      { name: "fox", height: 8, components: hunt("hare") },
    ],
    {
      tiles: HALL,
      objects: [
        { name: "hare", x: 32, y: 1000 },
        ...range(count, (i) => ({ name: "fox", x: 100 + 9 * i, y: 100, ...differ(i) })),
      ],
    },
  );
export const chaserSizes = (count) => pack(count, (i) => ({ width: 6 + i / 64 }));
export const chaserSpeeds = (count) => pack(count, (i) => ({ components: hunt("hare", { speed: 1 + i }) }));

export function rivals(count) {
  const components = [
    { type: "PlayerComponent", topDown: true },
    { type: "RivalComponent", pathfind: true, tactics: [{ target: { tag: "knight" } }] },
  ];
  return game(
    [
      { name: "knight", width: 12, height: 12, components },
      { name: "start", components: "SpawnPointComponent" },
    ],
    {
      tiles: HALL,
      objects: [{ name: "knight", x: 32, y: 32 }, ...range(count, (i) => ({ name: "start", ...spread(i, count) }))],
    },
    { gravity: 0, mode: "versus", rivals: count, maxPlayers: 256 },
  );
}

/** Each link is attached to the one before. `perTick` of them join in each tick. */
export const chain = (count, perTick = count) =>
  game([{ name: "link", width: 2, height: 2, velocity: { x: 1 } }], {
    objects: range(count, (i) => {
      const actions = { action: "attach", to: { id: `link${i - 1}` }, offset: { x: 0.125 } };
      const joins = { onCondition: { if: `time * 60 >= ${Math.floor(i / perTick)}`, actions } };
      return { name: "link", id: `link${i}`, x: 0, y: 0, ...(i > 0 && joins) };
    }),
  });

export function fastOverSlopes(count) {
  const hurl = { action: "set_velocity", x: "(floor(time * 60) % 2 - 0.5) * 1e9", y: -1e8 };
  const components = [{ type: "BodyComponent", maxFallSpeed: 1e9 }, everyTick(hurl).components];
  const hills = { "/": { name: "wall", slope: "right" }, v: { name: "wall", slope: "left" } };
  const walled = (row) => `#${row.repeat(1000)}#`;
  return game(
    [{ name: "stone", width: 8, height: 8, components }],
    {
      tiles: tiles([walled("##"), ...Array(6).fill(walled("..")), walled("/v"), walled("##")], hills),
      objects: range(count, (i) => ({ name: "stone", x: 64 + 12 * i, y: 64 })),
    },
    {},
  );
}

export const touching = (count) => crowd(count, { onCondition: { if: "touching(self, 'thing')", actions: tally } });
export const where = (count, test = "distance(self, it) < 40") =>
  crowd(count, everyTick({ action: "turn", target: { tag: "thing", where: test } }));
export const whereAnywhere = (count) => where(count, "it.vy > 5");
export const keepingApart = (count) => crowd(count, { components: { type: "ChaseComponent", spacing: 20 } });
export const giants = (count) =>
  game(
    [
      { name: "gnat", width: 1, height: 1, velocity: { x: 1 } },
      { name: "giant", width: 640, height: 640, solid: true, velocity: { x: 1 } },
    ],
    { objects: range(3 * count, (i) => ({ name: i < count ? "giant" : "gnat", x: 2000 * i, y: 0 })) },
  );

/** Patrols in no order on platforms with gaps and posts, each with a speed of its own, health and a collision rule. */
export function openPlatforms(count) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  const storeys = Math.ceil(Math.sqrt(count) / 2);
  const lengths = range(storeys, () => range(Math.ceil(count / storeys / 2), () => 10 + below(16)));
  const rows = lengths.flatMap((row) => [
    ...Array(4).fill("."),
    row.map((length) => "....#".padEnd(length + 3, ".")).join(""),
    row.map((length) => "#".repeat(length).padEnd(length + 3, ".")).join(""),
  ]);
  const places = lengths.flatMap((row, storey) => {
    let left = 0;
    return row.flatMap((length) => {
      left += length + 3;
      return range(length - 5, (i) => ({ x: 16 * (left - 4 - i) + 2, y: 96 * (storeys - 1 - storey) + 16 }));
    });
  });
  const walker = {
    name: "walker",
    width: 12,
    height: 12,
    components: { type: "HealthComponent", health: 1e6 },
    onCollide: { with: "walker", actions: { action: "change_health", amount: -1 } },
  };
  const objects = range(count, () => ({
    name: "walker",
    ...places[below(places.length)],
    components: { type: "PatrolComponent", speed: 40 + below(50_000) / 1000, direction: below(2) ? "left" : "right" },
  }));
  return game([walker], { tiles: tiles(rows), objects }, {});
}
