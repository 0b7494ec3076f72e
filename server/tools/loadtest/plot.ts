export interface Plot {
  title: string;
  xLabel: string;
  /** Logarithmic on both axes. */
  log?: boolean;
  lines: { name: string; points: [x: number, y: number][] }[];
}

const WIDTH = 560;
const HEIGHT = 250;
const FRAME = { left: 56, right: WIDTH - 20, top: 50, bottom: HEIGHT - 40 };
const COLORS = ["#1c6dd0", "#d9480f", "#2b8a3e"];

export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"']/g, (symbol) => `&#${symbol.charCodeAt(0)};`);

/** Round values that span some data, and a function that maps the span onto pixels. */
function axis(values: number[], log: boolean, from: number, to: number) {
  const most = Math.max(...values) || 1;
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const step = [1, 2, 5, 10].map((multiple) => multiple * power).find((size) => size * 5 >= most) ?? power;
  const low = log ? Math.floor(Math.log10(Math.min(...values))) : 0;
  const high = Math.ceil(log ? Math.log10(most) : most / step);
  const marks = Array.from({ length: high - low + 1 }, (_, i) =>
    Number((log ? 10 ** (low + i) : i * step).toPrecision(3)),
  );
  const place = (value: number): string =>
    (from + ((to - from) * ((log ? Math.log10(value) : value / step) - low)) / (high - low || 1)).toFixed(1);
  return { marks, place };
}

/** A line chart as SVG, or nothing if it has no points. */
export function drawPlot({ title, xLabel, log = false, lines }: Plot): string {
  const all = lines.flatMap(({ points }) => points);
  if (all.length === 0) return "";
  const { left, right, top, bottom } = FRAME;
  const across = axis(
    all.map(([x]) => x),
    log,
    left,
    right,
  );
  const up = axis(
    all.map(([, y]) => y),
    log,
    bottom,
    top,
  );
  const text = (x: number | string, y: number | string, content: string | number, more: string): string =>
    `<text x="${x}" y="${y}" ${more}>${escapeMarkup(String(content))}</text>`;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="sans-serif" font-size="12" fill="#343a40">`,
    `<title>${escapeMarkup(title)}</title><rect width="${WIDTH}" height="${HEIGHT}" rx="8" fill="#fff"/>`,
    text(left, 20, title, 'font-size="14" font-weight="bold"'),
    text((left + right) / 2, HEIGHT - 8, xLabel, 'text-anchor="middle"'),
    ...across.marks.map((mark) => text(across.place(mark), bottom + 16, mark, 'text-anchor="middle"')),
    ...up.marks.flatMap((mark) => [
      `<path d="M${left} ${up.place(mark)}H${right}" stroke="#dee2e6"/>`,
      text(left - 6, up.place(mark), mark, 'text-anchor="end" dy="4"'),
    ]),
    ...lines.flatMap(({ name, points }, i) => [
      text(left + 130 * i, 38, name, `fill="${COLORS[i]}"`),
      `<polyline points="${points.map(([x, y]) => `${across.place(x)},${up.place(y)}`).join(" ")}" fill="none" stroke="${COLORS[i]}" stroke-width="2" stroke-linejoin="round"/>`,
    ]),
    "</svg>",
  ].join("\n");
}
