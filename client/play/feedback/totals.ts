import type { LevelData } from "../../../shared/format/game.ts";
import type { Stat } from "../../../shared/schema/conditions.ts";
import type { Reading } from "../../world/level-view.ts";
import type { PlayHost } from "../hud/host.ts";
import { type StatLine, statLine } from "../hud/stats.ts";
import { placedWithTag } from "../objects/placements.ts";

const counts = new WeakMap<Stat, number>();

function totalOf(stat: Stat, data: LevelData): number | undefined {
  if (typeof stat.total !== "string") return stat.total;
  if (!counts.has(stat)) counts.set(stat, placedWithTag(data, stat.total).length);
  return counts.get(stat);
}

/** A reading as the HUD shows it, with "2 of 3" where it has a total. */
export function lineWithTotal(
  reading: Reading,
  data: LevelData,
  words: Pick<PlayHost, "text" | "gameText" | "language">,
): StatLine {
  const total = totalOf(reading.stat, data);
  if (!total) return statLine(reading, words);
  const line = statLine({ ...reading, max: total }, words);
  const whole = statLine({ ...reading, value: total }, words);
  return { ...line, text: words.text("feedback.outOf", { number: line.text, total: whole.text }) };
}
