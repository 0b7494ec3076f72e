import { DEFAULT_KEYS } from "../../input/buttons.ts";
import { inputName } from "../../schema/fields.ts";
import { KEY_CODES, keysNamed, SHORT_KEY_NAMES } from "../key-names.ts";
import { normalise } from "./normalise.ts";
import type { Reader } from "./reader.ts";
import { at, type Document, isFields, type SourcePath } from "./source-path.ts";
import { advice, quote } from "./spelling.ts";

/** An action that the file names loses its default keys; the others keep those that the file leaves free. */
export function resolveKeys(reader: Reader, { value, place }: Document): Record<string, string> {
  const keys: Record<string, string> = {};
  const places = new Map<string, SourcePath>();
  if (!isFields(value)) reader.error(place, `expected an object such as {"a": "left"}, not ${quote(value)}.`);

  for (const [name, typed] of Object.entries(isFields(value) ? value : {})) {
    if (name === "$schema" || typed === null) continue;
    const here = at(place, name);
    const codes = keysNamed(name);
    const only = Array.isArray(typed) && typed.length === 1 ? typed[0] : typed;
    if (codes.length === 0) reader.error(here, `no key ${quote(name)}.${keyAdvice(name, typed)}`, true);
    else if (Array.isArray(only)) reader.error(here, 'a key has one action. Write each key by itself: {"a": "left"}.');
    const action = normalise(reader, inputName, only, here);
    if (typeof action !== "string") continue;
    for (const code of codes) {
      if (places.has(code)) reader.warn(here, `the key ${code} is given twice, and the last one counts.`, true);
      keys[code] = action;
      places.set(code, here);
    }
  }

  const named = new Set(Object.values(keys));
  for (const [action, codes] of Object.entries(DEFAULT_KEYS)) {
    if (!named.has(action)) for (const code of codes) keys[code] ??= action;
  }
  reader.origins.set(keys, { place, fields: places });
  return keys;
}

function keyAdvice(name: string, action: unknown): string {
  const [first] = [action].flat();
  if (typeof first === "string" && keysNamed(first).length > 0 && !(first in DEFAULT_KEYS)) {
    return ` The key comes first: {${quote(first)}: ${quote(name)}}.`;
  }
  const names = [...KEY_CODES, ...SHORT_KEY_NAMES.keys()];
  return advice(name, names) || ' Keys are named by their place on a US keyboard, such as "a", "Space" or "pad:a".';
}
