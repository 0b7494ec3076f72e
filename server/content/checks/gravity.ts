import { config } from "../../../shared/format/config.ts";
import { type Game, levelData } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import { actionsIn, componentIn, isModified } from "./contents.ts";
import type { Findings } from "./findings.ts";
import { settingPlace } from "./settings.ts";

const DEFAULT_GRAVITY = config.shape.gravity.parse(undefined);

const gravityScaleOf = (preset: Preset): number => Number(componentIn(preset, "BodyComponent")?.gravityScale ?? 1);

/** `presets` are those that the level can hold. */
export function checkGravity(reader: Reader, findings: Findings, game: Game, level: Level, presets: Preset[]): void {
  const { gravity } = levelData(game, level).config;
  const mayChange = isModified(actionsIn(presets), "gravityScale");
  const characters = presets.flatMap((preset) => {
    const player = componentIn(preset, "PlayerComponent");
    return player ? { preset, player } : [];
  });

  for (const { preset, player } of characters) {
    // A character that only slides from side to side, as a ship does, has the default jump and no use for it.
    const place = reader.origins.get(player)?.fields.get("maxJumpHeight");
    if (player.topDown || !player.maxJumpHeight) continue;
    const fix = 'Set "gravity" above 0, or give it "topDown": true to move freely.';
    const isWeightless = gravity * gravityScaleOf(preset) <= 0 && !mayChange;
    findings.note("jump", place, isWeightless && `${quote(preset.name)} cannot jump with no gravity. ${fix}`);
  }

  if (gravity === 0 || characters.length === 0 || !characters.every(({ player }) => player.topDown)) return;
  const chaser = presets.find((preset) => componentIn(preset, "ChaseComponent") && gravityScaleOf(preset) !== 0);
  // Gravity that was chosen may be meant for all but a character that flies.
  if (!chaser && (level.gravity !== undefined || gravity !== DEFAULT_GRAVITY)) return;
  reader.warn(
    level.gravity === undefined ? settingPlace("gravity") : reader.placeOf(level, "gravity"),
    `the character is top-down, but gravity is ${gravity}, so other bodies fall down the screen. Write "gravity": 0.`,
  );
}
