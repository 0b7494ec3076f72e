import { existsSync, readFileSync } from "node:fs";
import { summarize } from "../../dist/server/tools/loadtest/summary.js";
import { short } from "./measure.js";
import { withHarness } from "./servers.js";

const ROUNDS = 3;
const WARM_UP_SECONDS = 8;
const LEAST_RATIO = 0.95;
const CLOCK_TICKS_A_SECOND = 100;

/** What journals cost: one load with them, in a SQLite file, and without. 30 s take in two checkpoints of each room. */
export async function* journal({ rooms = 50, seconds = 30 }) {
  // In turn, and the best of each.
  const [plain, journaled] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    plain.push(await measure(false, Number(rooms), Number(seconds)));
    journaled.push(await measure(true, Number(rooms), Number(seconds)));
  }
  const clients = 8 * rooms;
  const isFair = [...plain, ...journaled].every(
    (run) => run.clients === clients && !run.errors && !run.botsWereBottleneck,
  );
  function compare(cpuOf) {
    const [without, withJournals] = [plain, journaled].map((runs) => clients / Math.min(...runs.map(cpuOf)));
    const ratio = withJournals / without;
    return { ratio, text: `${short(ratio)}× (${Math.round(withJournals)} against ${Math.round(without)})` };
  }

  const { ratio, text } = compare((run) => run.serverCpu);
  yield [
    `Clients a core with journals against without, from CPU at ${clients} clients`,
    text,
    `${LEAST_RATIO}×`,
    isFair && ratio >= LEAST_RATIO,
  ];
  if (existsSync(childrenFile(process.pid)))
    yield ["The same, with the storage process on that core", compare((run) => run.serverCpu + run.storageCpu).text];
}

function measure(journal, rooms, seconds) {
  return withHarness({ game: "bramble-hop", journal }, async (harness) => {
    const [samples, storageSeconds] = [[], []];
    for await (const sample of harness.hold(rooms, WARM_UP_SECONDS + seconds)) {
      samples.push(sample);
      storageSeconds.push(storageCpuSeconds());
    }
    const storageCpu = (storageSeconds.at(-1) - storageSeconds.at(-1 - seconds)) / seconds;
    return { ...summarize(samples.slice(-seconds), samples.slice(0, -seconds)), storageCpu };
  });
}

/** Of the server's child, which is this process's only grandchild. Linux alone tells. */
function storageCpuSeconds() {
  const clockTicks = childrenOf(process.pid)
    .flatMap(childrenOf)
    .flatMap((pid) => readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13));
  return clockTicks.reduce((sum, ticks) => sum + Number(ticks), 0) / CLOCK_TICKS_A_SECOND;
}

const childrenFile = (pid) => `/proc/${pid}/task/${pid}/children`;

function childrenOf(pid) {
  const path = childrenFile(pid);
  return (existsSync(path) && readFileSync(path, "utf8").match(/\d+/g)) || [];
}
