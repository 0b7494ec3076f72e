import type { Config } from "../../../../shared/format/config.ts";
import type { Preset } from "../../../../shared/format/preset.ts";
import type { Registry } from "../../../../shared/format/registry.ts";

export type MapReaderVersion = Config["mapReaderVersion"];

/** What reading a map needs of its game. Paths are from the game's folder, with forward slashes. */
export interface MapSource {
  /** The path of a file as it is really spelled, or nothing if the game has no such file. */
  find(path: string): string | undefined;
  /** The text of a file that `find` gave, or nothing if it cannot be read. */
  read(path: string): string | undefined;
  /** Asked only for the size of an image that its map leaves out. */
  bytes?(path: string): Uint8Array | undefined;
  /** The names in a folder. */
  list(folder: string): string[];
  /** The game's `mapReaderVersion`. */
  version: MapReaderVersion;
  /** The game's own, resolved. */
  presets: readonly Preset[];
  registry: Registry;
  /** The game's view, since editors measure parallax from its centre. */
  view: { width: number; height: number };
}
