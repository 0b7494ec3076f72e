import { signal } from "@preact/signals";
import { isPadKey } from "./bindings.ts";

/** What is printed on the keys, as far as the browser has told. A signal, so that labels on screen follow it. */
const layout = signal<ReadonlyMap<string, string>>(new Map());

const SYMBOLS: Readonly<Record<string, string>> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Backquote: "`",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  Slash: "/",
  Escape: "Esc",
  ControlLeft: "Ctrl",
  ShiftLeft: "Shift",
  AltLeft: "Alt",
  "pad:left": "✚←",
  "pad:right": "✚→",
  "pad:up": "✚↑",
  "pad:down": "✚↓",
  "pad:a": "Ⓐ",
  "pad:b": "Ⓑ",
  "pad:x": "Ⓧ",
  "pad:y": "Ⓨ",
};

/** Keys are bound by position, so `KeyW` reads "Z" on a French keyboard. */
export function keyLabel(key: string): string {
  const printed = layout.value.get(key);
  // Capitals that are longer, such as SS for ß, are not what the key shows.
  if (printed) return printed.toUpperCase().length === printed.length ? printed.toUpperCase() : printed;
  if (Object.hasOwn(SYMBOLS, key)) return SYMBOLS[key];
  if (isPadKey(key)) return key.slice("pad:".length).toUpperCase();
  return key.replace(/^(Key|Digit)(?=.$)/, "").replace(/(?<=[a-z])(?=[A-Z\d])/g, " ");
}

/** Digits keep their number even where it needs Shift, and the number pad keeps its name. */
const variesByLayout = (code: string): boolean => !/^(Digit|Numpad|Space)/.test(code);

function learn(code: string, printed: string): void {
  if (!variesByLayout(code) || [...printed].length !== 1 || layout.peek().get(code) === printed) return;
  layout.value = new Map(layout.peek()).set(code, printed);
}

interface LayoutAware {
  keyboard?: { getLayoutMap?(): Promise<Iterable<[string, string]>> };
}

/** Call once. Some browsers tell the layout, though only on secure pages; elsewhere it shows in what is typed. */
export function learnKeyboardLayout(): void {
  (navigator as LayoutAware).keyboard?.getLayoutMap?.().then(
    (keys) => {
      for (const [code, printed] of keys) learn(code, printed);
    },
    () => {},
  );
  addEventListener(
    "keydown",
    ({ code, key, shiftKey, altKey, isComposing }) => {
      if (code && key && !shiftKey && !altKey && !isComposing) learn(code, key);
    },
    { capture: true },
  );
}
