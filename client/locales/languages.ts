/** Each language under its own name, so that anyone can find theirs. */
export const LANGUAGES = {
  en: "English",
  es: "Español",
  fr: "Français",
  de: "Deutsch",
  pt: "Português",
  it: "Italiano",
  pl: "Polski",
  ru: "Русский",
  tr: "Türkçe",
  ga: "Gaeilge",
  hi: "हिन्दी",
  zh: "中文",
  ja: "日本語",
  ko: "한국어",
  ar: "العربية",
} as const;

export type Language = keyof typeof LANGUAGES;

export function isLanguage(tag: unknown): tag is Language {
  return typeof tag === "string" && Object.hasOwn(LANGUAGES, tag);
}

/** `pt-BR` and `pt_br` are both `pt`. */
export function baseLanguage(tag: string): string {
  return tag.toLowerCase().replace(/[-_].*/, "");
}

export function bestLanguage(wanted: readonly string[]): Language {
  return wanted.map(baseLanguage).find(isLanguage) ?? "en";
}

/** Keeps the browser's region where it suits the language, so that `en-GB` writes its dates its own way. */
export function regionalTag(language: Language, wanted: readonly string[]): string {
  const tag = wanted.find((tag) => baseLanguage(tag) === language) ?? language;
  try {
    return new Intl.Locale(tag).toString();
  } catch {
    return language;
  }
}

export function directionOf(language: Language): "ltr" | "rtl" {
  return language === "ar" ? "rtl" : "ltr";
}
