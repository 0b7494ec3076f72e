import { signal } from "@preact/signals";
import i18next from "i18next";
import en from "./en.json";
import { directionOf, type Language, regionalTag } from "./languages.ts";

export type TextKey = keyof typeof en;

const FILES = import.meta.glob<Record<TextKey, string>>(["./*.json", "!./en.json"], { import: "default" });

/** The language on screen. Whatever reads it, or calls `t`, renders again when it changes. */
export const language = signal<Language>("en");

/** Marks a value as a run of its own, so that a name in one script cannot reorder a sentence in another. */
const isolate = (value: string) => `\u2068${value}\u2069`;

void i18next.init({
  resources: { en: { translation: en } },
  fallbackLng: "en",
  initAsync: false,
  keySeparator: false,
  nsSeparator: false,
  // Texts only ever become text nodes, so there is no markup to escape.
  interpolation: { escape: (value) => (directionOf(language.peek()) === "rtl" ? isolate(value) : value) },
});

export function t(key: TextKey, values?: Record<string, string>): string {
  return i18next.t(key, { lng: language.value, replace: values });
}

export function isTextKey(key: string): key is TextKey {
  return Object.hasOwn(en, key);
}

/** The tag to give `Intl`. */
export function locale(): string {
  return regionalTag(language.value, navigator.languages);
}

let wanted: Language = "en";

/** Fetches a language and shows it. If it cannot be fetched, the present one stays. */
export async function switchLanguage(next: Language): Promise<void> {
  wanted = next;
  if (!i18next.hasResourceBundle(next, "translation")) {
    i18next.addResourceBundle(next, "translation", await FILES[`./${next}.json`]());
  }
  if (wanted === next) language.value = next;
}
