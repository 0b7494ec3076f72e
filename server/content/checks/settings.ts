import { config } from "../../../shared/format/config.ts";
import type { Game } from "../../../shared/format/game.ts";
import { meta } from "../../../shared/format/meta.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import { respell } from "../../../shared/format/resolve/scalars.ts";
import { type Schema, unwrap } from "../../../shared/format/resolve/schema-types.ts";
import { at, type SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { nearest, quote, spelt } from "../../../shared/format/resolve/spelling.ts";

const SETTINGS: Record<string, Schema> = config.shape;
const META_KEYS = Object.keys(meta.shape);
const DEFAULTS = config.parse({});
const VERSUS_ONLY = ["scoreLimit", "rounds", "rivals", "killScore"] as const;

export const settingPlace = (key: string): SourcePath => at({ file: "config.json" }, key);

/** Any key of `meta.json` is allowed, so a misplaced or misspelt one would only be shown as the author's own. */
function checkMeta(reader: Reader, game: Game): void {
  const typed = reader.origins.get(game.meta)?.fields;
  for (const [key, value] of Object.entries(game.meta).filter(([key]) => !META_KEYS.includes(key))) {
    const warn = (message: string) => reader.warn(reader.placeOf(game.meta, key), message, true);
    const setting = spelt(key, Object.keys(SETTINGS));
    const meant = nearest(key, META_KEYS);
    // Prose, such as "characters": "Ann and Bo", is the author's own.
    if (setting && (typeof value !== "string" || respell(unwrap(SETTINGS[setting]), value) !== undefined)) {
      warn(`${quote(setting)} has no effect here. Move it to config.json.`);
    } else if (meant && !typed?.has(meant) && Math.abs(meant.length - key.length) <= 2) {
      warn(`${quote(key)} is only shown as a note of your own. Did you mean ${quote(meant)}?`);
    }
  }
}

function checkMode(reader: Reader, { config: settings, levels }: Game): void {
  if (settings.mode === "versus") return;
  for (const key of VERSUS_ONLY) {
    const warning = `this has no effect in ${quote(settings.mode)}. Write "mode": "versus" in config.json, or remove it.`;
    const isSet = (value: unknown) => value !== undefined && value !== DEFAULTS[key];
    if (isSet(settings[key])) reader.warn(settingPlace(key), warning);
    if (key !== "scoreLimit" && key !== "rivals") continue;
    for (const level of levels) if (isSet(level[key])) reader.warn(reader.placeOf(level, key), warning);
  }
}

export function checkSettings(reader: Reader, game: Game): void {
  checkMeta(reader, game);
  checkMode(reader, game);
}
