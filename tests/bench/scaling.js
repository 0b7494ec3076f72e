import { gameFiles, load, romp } from "./engines/romp.js";
import { bytesPerStep, memoryInUse, race, short } from "./measure.js";
import { makeScene, TILE } from "./scene.js";

const EXTRA = 100_000;

/** How the tick follows the size and shape of a level. */
export async function* scaling() {
  const scene = makeScene(1000);
  const [small, smallBytes] = await weigh(() => romp(scene));
  const [large, largeBytes] = await weigh(() => romp(makeScene(10_000)));
  const [smallMs, largeMs] = race([small, large]);
  const growth = [largeMs / smallMs, largeBytes / smallBytes];
  yield [
    "Ten times the scene",
    `${short(growth[0])}× the time, ${short(growth[1])}× the memory`,
    "13×",
    Math.max(...growth) <= 13,
  ];

  const [tall, wide] = race([romp(makeScene(1000, "tall")), romp(makeScene(1000, "wide"))]);
  yield ["A tall level against a wide one", `${short(tall / wide)}×`, "1.5×", tall / wide <= 1.5];

  const ownSpeeds = { ...scene, boxes: scene.boxes.map((box, i) => ({ ...box, speed: box.speed + i / 1e4 })) };
  const [shared, own] = race([romp(scene), romp(ownSpeeds)]);
  yield ["A speed of its own for each box, N = 1000", `${short(own / shared)}×`, "1.2×", own / shared <= 1.2];

  // Directly beneath the pens.
  const columns = 400;
  const tiles = [
    {
      size: TILE,
      y: -(EXTRA / columns) * TILE,
      legend: { "#": "ground" },
      rows: Array(EXTRA / columns).fill("#".repeat(columns)),
    },
  ];
  const objects = Array.from({ length: EXTRA }, (_, i) => ({
    name: "ground",
    x: (i % columns) * TILE,
    y: -TILE * (1 + Math.floor(i / columns)),
  }));
  for (const [how, more] of [
    ["as tiles", { tiles }],
    ["placed one by one", { objects }],
  ]) {
    const files = gameFiles(scene, more);
    const start = performance.now();
    const crowded = load(files);
    const seconds = (performance.now() - start) / 1000;
    const [plain, added] = race([romp(scene), crowded]);
    const result = `tick ${short(added / plain)}×, loads in ${short(seconds)} s`;
    yield [`100,000 unmoving objects added, ${how}`, result, "1.2×, about 1 s", added / plain <= 1.2 && seconds < 1.5];
  }

  const bytes = Math.max(0, Math.round(bytesPerStep(small.step, 500)));
  yield ["Allocation in a steady tick, N = 1000", `${bytes} bytes`, "none", bytes === 0];
}

/** Something, and the bytes that it holds. A first one is made and dropped, so that compiled code is not counted. */
async function weigh(make) {
  make().step();
  const before = await memoryInUse();
  const made = make();
  made.step();
  return [made, (await memoryInUse()) - before];
}
