import { LIMITS } from "../../../shared/format/limits.ts";

/**
 * The value of a text in which there is nothing to report or to normalise, by the engine's own parser. That is many
 * times quicker, and large levels are written by programs, so they are plain. Nothing for any other text.
 */
export function parsePlainJson(text: string): unknown {
  if (text.includes("\\u") || text !== text.normalize()) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    // A key that is given twice leaves the value with fewer.
    return countKeys(value, 0) === countColons(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** NaN for a value that is nested too deeply, or holds a minus zero. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? Number.NaN : 0;
  if (depth >= LIMITS.nesting) return Number.NaN;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, depth + 1);
  else for (const key in value) count += 1 + countKeys(value[key as keyof object], depth + 1);
  return count;
}

/** Those outside strings. */
export function countColons(text: string): number {
  let count = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === "\\") i++;
    else if (character === '"') inString = !inString;
    else if (character === ":" && !inString) count++;
  }
  return count;
}
