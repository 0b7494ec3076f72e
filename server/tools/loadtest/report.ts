import { drawPlot, escapeMarkup } from "./plot.ts";
import type { Sample } from "./sample.ts";
import { type Summary, summarize } from "./summary.ts";

type Read = (second: Summary, sample: Sample) => number | null | undefined;

const PLOTS: Record<string, Record<string, Read>> = {
  "Tick of all rooms, ms": { p50: ({ tickMs }) => tickMs.p50, p99: ({ tickMs }) => tickMs.p99 },
  "Ticks a second": { all: ({ tickRate }) => tickRate, late: ({ lateTicks }) => lateTicks },
  "Input to acknowledgement, ms": { p50: ({ inputMs }) => inputMs.p50, p99: ({ inputMs }) => inputMs.p99 },
  Clients: { connected: ({ clients }) => clients, errors: ({ errors }) => errors },
  "Share of a core": { server: ({ serverCpu }) => serverCpu, bots: ({ botLoad }) => botLoad },
  "Server memory, MB": {
    resident: ({ serverMemoryMB }) => serverMemoryMB,
    live: (_, { server }) => server?.liveBytes && server.liveBytes / 2 ** 20,
  },
  "Download a client, kB/s": { mean: ({ bytesPerClientPerSecond }) => bytesPerClientPerSecond / 1000 },
};

const STYLE = `body { margin: 2rem auto; padding: 0 1rem; max-width: 72rem; font: 16px/1.5 system-ui, sans-serif; color: #212529; background: #f1f3f5 }
th { text-align: left; padding-right: 2rem; vertical-align: top; white-space: nowrap }
div { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 1rem; margin-top: 2rem }`;

/** One page that needs nothing else: the measurements, and plots of them second by second. */
export function reportPage(title: string, rows: [string, string][], samples: readonly Sample[]): string {
  const seconds = samples.map((sample) => summarize([sample]));
  const plots = Object.entries(PLOTS).map(([plotTitle, reads]) => {
    const lines = Object.entries(reads).map(([name, read]) => ({
      name,
      points: seconds.flatMap((second, i): [number, number][] => {
        const value = read(second, samples[i]);
        return typeof value === "number" ? [[i + 1, value]] : [];
      }),
    }));
    return drawPlot({ title: plotTitle, xLabel: "seconds", lines: lines.filter(({ points }) => points.length > 0) });
  });
  const table = rows.map(([label, value]) => `<tr><th>${escapeMarkup(label)}</th><td>${escapeMarkup(value)}</td></tr>`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
<h1>${escapeMarkup(title)}</h1>
<table>${table.join("\n")}</table>
<div>${plots.join("\n").replaceAll(' xmlns="http://www.w3.org/2000/svg"', "")}</div>
</html>
`;
}
