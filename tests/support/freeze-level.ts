import { Digest } from "../../shared/simulation/state/digest.ts";

/** Definitions belong to the engine. `rulesByClass` is filled on demand, alike by every world. */
const LEFT_OPEN = new Set(["type", "pluginComponents", "rulesByClass"]);
/** Numbers that are read from each typed array. Of a longer one, an even sample. */
const SAMPLE = 512;

const frozenLevels = new WeakMap();

/**
 * Makes a write to a compiled level throw. Typed arrays cannot be frozen, so a later call throws if they have changed.
 * Only tests freeze, since V8 reads frozen arrays more slowly, and a plugin that writes to its settings must still run.
 */
export function freezeLevel(level) {
  if (!frozenLevels.has(level)) {
    const arrays = [];
    freeze(level, arrays, new Set());
    frozenLevels.set(level, { arrays, digest: digestOf(arrays) });
    return;
  }
  const { arrays, digest } = frozenLevels.get(level);
  if (digestOf(arrays) !== digest) throw new Error("A typed array of the compiled level has been written to.");
}

function freeze(value, arrays, seen) {
  if (typeof value !== "object" || value === null || seen.has(value)) return;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return void arrays.push(value);
  if (value instanceof Map || value instanceof Set) {
    for (const method of ["set", "add", "delete", "clear"]) Object.defineProperty(value, method, { value: refuse });
    for (const item of value.values()) freeze(item, arrays, seen);
  }
  Object.freeze(value);
  if (Array.isArray(value)) for (const item of value) freeze(item, arrays, seen);
  else for (const key in value) if (!LEFT_OPEN.has(key)) freeze(value[key], arrays, seen);
}

function refuse() {
  throw new TypeError("A compiled level is read-only.");
}

function digestOf(arrays) {
  const digest = new Digest();
  for (const array of arrays) {
    for (let i = 0; i < array.length; i += Math.ceil(array.length / SAMPLE)) digest.add(array[i]);
  }
  return digest.toString();
}
