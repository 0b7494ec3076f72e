import { tileLayerDraft } from "../drafts.ts";
import { countTiles, type PresetUse, type TileLayer } from "../level.ts";
import { LIMITS } from "../limits.ts";
import { complete } from "./complete.ts";
import { normaliseObject } from "./normalise.ts";
import type { Reader } from "./reader.ts";
import { at, type Fields, itemsOf, type SourcePath } from "./source-path.ts";
import { advice, quote } from "./spelling.ts";
import type { Variants } from "./variants.ts";

const grid = tileLayerDraft.omit({ legend: true }).strip();

const isEmpty = (symbol: string): boolean => symbol === "." || symbol === " ";

/** Editors add an invisible selector to some emoji, and word processors make spaces unbreakable. */
const plain = (symbols: string): string => symbols.replace(/\uFE0E|\uFE0F/g, "").replaceAll("\u00A0", " ");

export function resolveTiles(reader: Reader, variants: Variants, value: unknown, place: SourcePath): TileLayer[] {
  const layers = itemsOf(value, place).flatMap((item) => {
    const draft = normaliseObject(reader, tileLayerDraft, item.value, item.place);
    const settings = complete(reader, grid, draft, item.place);
    if (!draft || !settings) return [];
    const { size, x, y, rows } = settings;
    const layer = {
      size,
      x,
      y,
      legend: resolveLegend(reader, variants, draft.legend as Fields),
      rows: rows.map(plain),
    };
    // An entry that was refused still counts as given, and a whole legend that was has been reported.
    const origin = reader.origins.get(draft.legend);
    const symbols = origin?.faulty ? [...origin.fields.keys()].map(plain) : Object.keys(layer.legend);
    const refused = !origin && reader.origins.get(draft)?.faulty;
    if (!refused) checkRows(reader, layer.rows, symbols, reader.placeOf(draft, "rows"));
    return [layer];
  });
  const count = countTiles(layers);
  if (count > LIMITS.tilesPerLevel)
    reader.error(place, `${count} tiles are over the limit of ${LIMITS.tilesPerLevel}.`);
  return layers;
}

function resolveLegend(reader: Reader, variants: Variants, drafts: Fields = {}): Record<string, PresetUse> {
  const legend: Record<string, PresetUse> = {};
  // Sorted, so that the order of typing does not number the variants.
  for (const typed of Object.keys(drafts).sort()) {
    const entry = drafts[typed] as Fields;
    const symbol = plain(typed);
    const place = reader.placeOf(drafts, typed);
    if ([...symbol].length !== 1) reader.error(place, `a legend's key is one character, not ${quote(symbol)}.`, true);
    else if (isEmpty(symbol)) reader.error(place, `${quote(symbol)} is always empty. Use another character.`, true);
    else {
      if (entry.name === undefined) reader.error(reader.placeOf(entry, "name"), `"name" is missing. Give a preset's.`);
      legend[symbol] = variants.use(String(entry.name), entry);
    }
  }
  return legend;
}

function checkRows(reader: Reader, rows: string[], symbols: string[], place: SourcePath): void {
  const seen = new Set([".", " ", ...symbols]);
  rows.forEach((row, index) => {
    const unknown: string[] = [];
    let column = 0;
    for (const symbol of row) {
      column++;
      if (seen.has(symbol)) continue;
      seen.add(symbol);
      unknown.push(`${quote(symbol)} (cell ${column})`);
    }
    if (unknown.length === 0) return;
    const hint = advice("", [".", ...symbols]);
    reader.error(at(place, index), `the legend has no ${unknown.slice(0, 10).join(", ")}.${hint}`);
  });
}
