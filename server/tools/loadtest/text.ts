import type { Summary } from "./summary.ts";

const shown = (value: number | null, unit = ""): string => (value === null ? "unknown" : `${value}${unit}`);
const spread = ({ p50, p99, max }: Summary["tickMs"]): string =>
  p50 === null ? "unknown" : `${p50} ms p50, ${p99} ms p99, ${max} ms max`;
const percent = (share: number | null): string => shown(share && Math.round(share * 100), "%");

export function progressLine(second: number, seconds: number, now: Summary): string {
  const tick = `${now.tickRate.toFixed(0)} ticks/s, p99 ${shown(now.tickMs.p99, " ms")}`;
  return `${second}/${seconds} s: ${now.clients} clients, ${tick}, input ${shown(now.inputMs.p50, " ms")}, CPU ${percent(now.serverCpu)}`;
}

/** A summary as labelled lines, for the terminal and the report alike. */
export function rowsOf(summary: Summary): [label: string, value: string][] {
  const { systemMs, errorReasons, restart } = summary;
  const systems = Object.entries(systemMs ?? {}).map(([name, ms]) => `${name} ${(ms * 1000).toFixed(1)}`);
  const rows: [string, string | false | undefined][] = [
    ["Clients", `${summary.clients} for ${summary.seconds} s`],
    ["Tick rate", `${summary.tickRate} a second, ${shown(summary.lateTicks)} late`],
    ["Tick of all rooms", spread(summary.tickMs)],
    ["µs a room by system", systems.length > 0 && systems.slice(0, 8).join(", ")],
    ["Input to acknowledgement", spread(summary.inputMs)],
    ["Download a client", `${(summary.bytesPerClientPerSecond / 1000).toFixed(2)} kB/s`],
    ["Messages from a client", `${summary.messagesPerClientPerSecond} a second`],
    ["Server", summary.serverCpu !== null && `${percent(summary.serverCpu)} of a core, ${summary.serverMemoryMB} MB`],
    ["Seats kept", restart && `${restart.seatsKept} of ${restart.seats}, after ${restart.signal}`],
    ["Ticks lost", restart && `${restart.ticksLost} at most`],
    ["Pause", restart && `${restart.pauseMs} ms at most; the server was down for ${restart.downMs} ms`],
    ["Failed joins, drops", `${summary.failedJoins}, ${summary.drops}`],
    ...Object.entries(errorReasons).map(([reason, count]): [string, string] => [
      "",
      `${count} × ${JSON.stringify(reason)}`,
    ]),
    ["Note", summary.serverCpu === null && "The server did not show /metrics, so the tick rate is as the bots saw it."],
    [
      "Note",
      summary.botsWereBottleneck &&
        `The bots, not the server, were the bottleneck: they were busy ${percent(summary.botLoad)} of the time. ` +
          "Run them on another machine with --url.",
    ],
  ];
  return rows.flatMap(([label, value]) => (value ? [[label, value]] : []));
}
