import { PAD_BUTTONS } from "../input/buttons.ts";

const words = (text: string): string[] => text.split(" ");
const DIGITS = [..."0123456789"];
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** Every key that can be bound: values of `KeyboardEvent.code`, and gamepad buttons. */
export const KEY_CODES: readonly string[] = [
  ...LETTERS.map((letter) => `Key${letter}`),
  ...DIGITS.flatMap((digit) => [`Digit${digit}`, `Numpad${digit}`]),
  ...Array.from({ length: 24 }, (_, index) => `F${index + 1}`),
  ...words("Shift Control Alt Meta").flatMap((key) => [`${key}Left`, `${key}Right`]),
  ...words("Add Subtract Multiply Divide Decimal Enter Equal Comma").map((key) => `Numpad${key}`),
  ...words("ArrowLeft ArrowRight ArrowUp ArrowDown Space Enter Tab Escape Backspace Delete Insert Home End"),
  ...words("PageUp PageDown CapsLock NumLock ScrollLock Pause PrintScreen ContextMenu Minus Equal Comma Period"),
  ...words("Slash Backslash Semicolon Quote Backquote BracketLeft BracketRight IntlBackslash IntlRo IntlYen"),
  ...words("Convert NonConvert KanaMode Lang1 Lang2"),
  ...PAD_BUTTONS.map((button) => `pad:${button}`),
];

const PUNCTUATION = words(
  "Minus Equal Comma Period Slash Backslash Semicolon Quote Backquote BracketLeft BracketRight",
);

/** Short names, in lower case. That of a modifier means both of its keys. */
export const SHORT_KEY_NAMES: ReadonlyMap<string, readonly string[]> = new Map<string, string[]>([
  ...LETTERS.map((letter): [string, string[]] => [letter.toLowerCase(), [`Key${letter}`]]),
  ...DIGITS.map((digit): [string, string[]] => [digit, [`Digit${digit}`]]),
  ...[..."-=,./\\;'`[]"].map((mark, index): [string, string[]] => [mark, [PUNCTUATION[index]]]),
  ...words("Left Right Up Down").map((way): [string, string[]] => [way.toLowerCase(), [`Arrow${way}`]]),
  ["shift", ["ShiftLeft", "ShiftRight"]],
  ["control", ["ControlLeft", "ControlRight"]],
  ["ctrl", ["ControlLeft", "ControlRight"]],
  ["alt", ["AltLeft", "AltRight"]],
  ["meta", ["MetaLeft", "MetaRight"]],
  [" ", ["Space"]],
  ["spacebar", ["Space"]],
  ["return", ["Enter"]],
  ["esc", ["Escape"]],
  ["del", ["Delete"]],
]);

/** The keys that a name in `keys.json` stands for; none if it is unknown. */
export function keysNamed(name: string): readonly string[] {
  const lower = name.toLowerCase().trim() || name;
  const joined = lower.length > 1 ? lower.replace(/[\s_-]/g, "") : lower;
  return SHORT_KEY_NAMES.get(joined) ?? KEY_CODES.filter((code) => code.toLowerCase() === joined);
}
