import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { short } from "./measure.js";
import { measureLoad, RELEASED_GAMES } from "./servers.js";

const GAME = "thimble-knights";
/** What runs once a tick, in one room, takes the compiler long to come round to. */
const ROOM = { level: "grand-pantry", players: 128, warmUp: 30, seconds: 15 };
const SHORT_ROUND_SECONDS = 10;

const keptUp = ({ tickRate, clients, errors }, players) => tickRate >= 59.5 && clients === players && errors === 0;
const ticksOf = ({ tickRate, tickMs }) => `${short(tickRate)} Hz, tick p50 ${tickMs.p50} ms, p99 ${tickMs.p99} ms`;

/** One crowded room. A tick includes writing its snapshots to the sockets. */
export async function* arena({ release }) {
  const game = join(RELEASED_GAMES, GAME);
  // Each twice, in turn, and the better of each.
  const [runs, releaseRuns] = [[], []];
  for (let round = 0; round < 2; round++) {
    runs.push(await measureLoad({ ...ROOM, game }));
    if (release) releaseRuns.push(await measureLoad({ ...ROOM, game, release }));
  }
  const [now, before] = [runs, releaseRuns].map((list) => list.sort((a, b) => a.tickMs.p99 - b.tickMs.p99)[0]);
  yield ["128 players in one arena room", ticksOf(now), "60 Hz, 4 ms", keptUp(now, 128) && now.tickMs.p99 < 4];
  if (before) {
    const ratio = now.tickMs.p99 / before.tickMs.p99;
    yield ["That p99 against the release's", `${short(ratio)}× (${ticksOf(before)})`, "0.5×", ratio <= 0.5];
  }

  const full = await measureLoad({ ...ROOM, game: GAME, players: 256 });
  yield ["256 players in one arena room", ticksOf(full), "60 Hz", keptUp(full, 256)];

  const { tickMs } = await withShortRounds(game, (folder) => measureLoad({ ...ROOM, game: folder, seconds: 45 }));
  yield ["The longest tick of 128 players, as rounds end and start", `${tickMs.max} ms`, "8 ms", tickMs.max < 8];
}

async function withShortRounds(game, use) {
  const folder = mkdtempSync(join(tmpdir(), "romp-bench-"));
  try {
    cpSync(game, join(folder, GAME), { recursive: true });
    const file = join(folder, GAME, "levels", `${ROOM.level}.json`);
    writeFileSync(file, readFileSync(file, "utf8").replace(/"timeLimit": \d+/, `"timeLimit": ${SHORT_ROUND_SECONDS}`));
    return await use(join(folder, GAME));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
