// The server under test: the ordinary one, with finer measurements than /metrics keeps.
import { type AssembledServer, assembleServer } from "../../assemble-server.ts";
import { openGames } from "../../content/open-games.ts";
import { readSettings } from "../../operations/settings.ts";
import { answerCalls } from "../../process/child.ts";
import { loadEngine } from "../../process/plugins.ts";
import { emptyHistogram, record } from "./histogram.ts";
import type { ServerSample } from "./sample.ts";

const NO_LIMIT = 1e9;
/** All the bots come from one address, and the point is to find out what overload looks like. */
const LIMITS = {
  rooms: NO_LIMIT,
  roomsPerAddress: NO_LIMIT,
  reservationsPerAddress: NO_LIMIT,
  joinsPerMinute: NO_LIMIT,
  load: 2,
  roomTickMs: 1000,
};

const fresh = () => ({
  at: performance.now(),
  cpu: process.cpuUsage(),
  tickMs: emptyHistogram(),
  lateTicks: 0,
  systemMs: [] as number[],
  profiledTicks: 0,
});
let since = fresh();
let systems: string[] = [];
let server: AssembledServer | undefined;

const calls = {
  async start(options: { folder: string; plugins: string[]; port: number; data?: string }): Promise<string> {
    const { folder, plugins, port, data } = options;
    const engine = await loadEngine(plugins);
    systems = engine.systems.map(({ name }) => name);
    server = await assembleServer({
      engine,
      library: openGames([folder], engine),
      settings: readSettings({ port, data, host: "127.0.0.1", logLevel: "error", limits: LIMITS }),
      observer: {
        ticked(ms, late) {
          record(since.tickMs, ms);
          if (late) since.lateTicks++;
        },
        systemsTimed(ms) {
          since.profiledTicks++;
          for (let i = 0; i < ms.length; i++) since.systemMs[i] = (since.systemMs[i] ?? 0) + ms[i];
        },
      },
    });
    since = fresh();
    return (await server.listen()).url;
  },

  /** What SIGTERM does to `romp serve`. */
  close: () => server?.close(),

  sample(collectGarbage: boolean): ServerSample {
    const { at, cpu, systemMs, ...counted } = since;
    const { user, system } = process.cpuUsage(cpu);
    const seconds = (performance.now() - at) / 1000;
    since = fresh();
    if (collectGarbage) globalThis.gc?.();
    const { rss, heapUsed, arrayBuffers } = process.memoryUsage();
    return {
      ...counted,
      seconds,
      cpuSeconds: (user + system) / 1e6,
      residentBytes: rss,
      liveBytes: collectGarbage ? heapUsed + arrayBuffers : undefined,
      systemMs: Object.fromEntries(systemMs.map((ms, i) => [systems[i], ms])),
    };
  },
};

export type ServerCalls = typeof calls;
answerCalls(calls);
