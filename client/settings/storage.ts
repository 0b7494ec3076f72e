/** Browsers may refuse storage altogether, or when it is full. The page then works on from memory. */
type Area = "localStorage" | "sessionStorage";

export function readStored(area: Area, key: string): unknown {
  try {
    return JSON.parse(globalThis[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** Writing `undefined` removes the key. Returns whether the browser took it. */
export function writeStored(area: Area, key: string, value: unknown): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(key);
    else globalThis[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    // The value lasts until the page closes.
    return false;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
