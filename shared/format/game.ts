import type { Config } from "./config.ts";
import type { Level } from "./level.ts";
import type { Meta } from "./meta.ts";
import type { Preset } from "./preset.ts";

/** A game as the engine understood it: plain data, never changed, shared by all its rooms. */
export interface Game {
  id: string;
  meta: Meta;
  config: Config;
  /** `KeyboardEvent.code` or `pad:…` to input action, with the defaults filled in. */
  keys: Record<string, string>;
  /** Each one's `isA` includes the names that it extends. */
  presets: Preset[];
  /** In the order of play. */
  levels: Level[];
  /** Language tag to the game's own texts, each keyed by the text as typed. */
  locales: Record<string, Record<string, string>>;
}

/** All that it takes to run or draw one level. */
export interface LevelData {
  /** The game's, with the level's own settings in place of those it replaces. */
  config: Config;
  presets: Preset[];
  level: Level;
}

export function levelData({ config, presets }: Game, level: Level): LevelData {
  const replaced = Object.entries(level).filter(
    ([key, value]) =>
      value !== undefined && (key in config || ["timeLimit", "scoreLimit", "stats", "music"].includes(key)),
  );
  return { config: { ...config, ...Object.fromEntries(replaced) }, presets, level };
}
