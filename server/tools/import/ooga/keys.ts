import { keysNamed } from "../../../../shared/format/key-names.ts";
import { DEFAULT_KEYS } from "../../../../shared/input/buttons.ts";
import type { OogaConversion } from "./conversion.ts";

/** JavaFX's names for keys, where they are not Romp's. */
const JAVAFX_KEYS = new Map([
  ["openbracket", "BracketLeft"],
  ["closebracket", "BracketRight"],
  ["equals", "Equal"],
  ["kpleft", "Numpad4"],
  ["kpright", "Numpad6"],
  ["kpup", "Numpad8"],
  ["kpdown", "Numpad2"],
  ["add", "NumpadAdd"],
  ["subtract", "NumpadSubtract"],
  ["multiply", "NumpadMultiply"],
  ["divide", "NumpadDivide"],
  ["decimal", "NumpadDecimal"],
]);
const SPARE_KEYS = ["KeyJ", "KeyK", "KeyL", "KeyU", "KeyI", "KeyO"];
const SPARE_BUTTONS = ["pad:x", "pad:b", "pad:y", "pad:rb", "pad:lb"];

/** The value of `keys.json`: the game's own keys, and a gamepad button for each action. */
export function keysOf(
  { inputs, guesses, warnings }: OogaConversion,
  keyMaps: Record<string, string>,
): Record<string, string> {
  const keys: Record<string, string> = {};
  for (const [input, name] of Object.entries(keyMaps)) {
    const action = inputs.get(input);
    const codes = keysNamed(JAVAFX_KEYS.get(name.toLowerCase().replace(/[\s_]/g, "")) ?? name);
    if (!action) warnings.push(`nothing listens to the input "${input}", so its key is left out`);
    else if (codes.length === 0) warnings.push(`the key "${name}" of "${input}" is unknown`);
    else for (const code of codes) keys[code] = action;
  }
  for (const action of new Set(inputs.values())) {
    const defaults = Object.hasOwn(DEFAULT_KEYS, action) ? DEFAULT_KEYS[action] : [];
    const bind = (choices: readonly string[]) => {
      const code = choices.find((choice) => !(choice in keys));
      if (code) keys[code] = action;
      return code;
    };
    if (!Object.values(keys).includes(action)) {
      guesses.push(`"${action}" has no key, so it gets ${bind([...defaults.slice(0, -1), ...SPARE_KEYS]) ?? "none"}`);
    }
    bind([...defaults.slice(-1), ...SPARE_BUTTONS]);
  }
  return keys;
}
