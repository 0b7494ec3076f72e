import type { Stat } from "../../../shared/schema/conditions.ts";
import type { Reading } from "../../world/level-view.ts";
import { clamp } from "../camera/geometry.ts";
import type { PlayHost } from "./host.ts";

/** More hearts than this cannot be counted at a glance, and become a bar. */
const MOST_HEARTS = 12;
/** A countdown turns urgent at this many seconds. */
const URGENT_SECONDS = 10;

type Texts = Pick<PlayHost, "text" | "gameText" | "language">;

/** A reading as the HUD shows it. */
export interface StatLine {
  label: string;
  /** The value in words, which is also what a screen reader gets for hearts and bars. */
  text: string;
  /** How full each heart is, from 0 to 1. */
  hearts?: number[];
  /** How full the bar is, from 0 to 1. */
  bar?: number;
  /** Hearts need no label, unless the author gave one. */
  labelHidden?: boolean;
  urgent?: boolean;
}

function labelOf({ label, measure, tag, name, value }: Stat, words: Texts): string {
  if (label !== undefined) return words.gameText(label);
  if (measure === undefined) return /^[\p{L}_]+$/u.test(value ?? "") ? words.gameText(value ?? "") : "";
  if (measure === "count" || measure === "counter") return words.gameText((measure === "count" ? tag : name) ?? "");
  return measure === "random" ? "" : words.text(`stat.${measure}`);
}

const USUAL_STYLES: Partial<Record<string, Stat["style"]>> = {
  health: "hearts",
  time: "clock",
  timeLeft: "clock",
};

function clock(seconds: number): string {
  const pad = (part: number): string => String(Math.floor(part) % 60).padStart(2, "0");
  const minutes = seconds < 3600 ? Math.floor(seconds / 60) : `${Math.floor(seconds / 3600)}:${pad(seconds / 60)}`;
  return `${minutes}:${pad(seconds)}`;
}

let format = new Intl.NumberFormat();
let formatLanguage = "";

/** A format is slow to make, so the last one is kept. */
export function formatNumber(value: number, language: string): string {
  if (language !== formatLanguage) format = new Intl.NumberFormat(language, { maximumFractionDigits: 1 });
  formatLanguage = language;
  // In an expression, the largest whole number stands for unlimited.
  return format.format(value >= Number.MAX_SAFE_INTEGER ? Number.POSITIVE_INFINITY : value);
}

export function statLine({ stat, value, max }: Reading, words: Texts): StatLine {
  const line = { label: labelOf(stat, words), text: formatNumber(value, words.language()) };
  const style = stat.style ?? USUAL_STYLES[stat.measure ?? ""] ?? "number";
  if (style === "number" || !Number.isFinite(value)) return line;
  if (style === "clock") {
    // A countdown shows 0:00 only when the time is up.
    const countsDown = stat.measure === "timeLeft";
    const seconds = Math.max(0, countsDown ? Math.ceil(value) : value);
    return { ...line, text: clock(seconds), urgent: countsDown && seconds <= URGENT_SECONDS };
  }
  const full = Math.max(value, Number.isFinite(max) ? max : 0);
  if (style === "bar" || full > MOST_HEARTS) return { ...line, bar: full > 0 ? clamp(value / full, 0, 1) : 0 };
  const hearts = Array.from({ length: Math.max(1, Math.ceil(full)) }, (_, index) => clamp(value - index, 0, 1));
  return { ...line, hearts, labelHidden: stat.label === undefined && stat.measure === "health" };
}
