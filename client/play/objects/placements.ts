import { PlayerControl } from "../../../shared/components/player.ts";
import type { LevelData } from "../../../shared/format/game.ts";
import { forEachTile, type PresetUse } from "../../../shared/format/level.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Box } from "../camera/transform.ts";
import { settingsOf } from "./settings.ts";

export type Placed = Box & { preset: Preset };

/** The objects and tiles that a level starts with, of the presets that match. */
function placements({ presets, level }: LevelData, matches: (preset: Preset) => boolean): Placed[] {
  const named = new Map(presets.filter(matches).map((preset) => [preset.name, preset]));
  const variants = level.variants.map((preset) => (matches(preset) ? preset : undefined));
  const presetOf = ({ name, variant }: PresetUse) => (variant === undefined ? named.get(name) : variants[variant]);
  const found: Placed[] = [];
  const add = (use: PresetUse, x: number, y: number, width: number, height: number): void => {
    const preset = presetOf(use);
    if (preset) found.push({ preset, x, y, width, height });
  };
  for (const object of level.objects) add(object, object.x, object.y, object.width, object.height);
  for (const layer of level.tiles) {
    if (Object.values(layer.legend).some(presetOf))
      forEachTile(layer, (use, x, y) => add(use, x, y, layer.size, layer.size));
  }
  return found;
}

export const placedWithTag = (data: LevelData, tag: string | undefined): Placed[] =>
  tag === undefined ? [] : placements(data, ({ name, isA }) => name === tag || isA.includes(tag));

export const placedCharacters = (data: LevelData): Placed[] =>
  placements(data, (preset) => settingsOf(preset, PlayerControl) !== undefined);

/** Whether the characters move freely over the whole screen, for which a thumb stick is better than a pad. */
export const isTopDown = (data: LevelData): boolean =>
  placedCharacters(data).some(({ preset }) => settingsOf(preset, PlayerControl)?.topDown);
