import { effect, type ReadonlySignal, signal } from "@preact/signals";
import { bestLanguage, directionOf } from "../locales/languages.ts";
import { language, switchLanguage } from "../locales/translate.ts";
import { settings } from "./settings.ts";

function media(query: string): ReadonlySignal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => {
    matches.value = list.matches;
  });
  return matches;
}

/** Keeps the page's colours and language in step with the settings. Resolves once the first language is in. */
export function applyAppearance(): Promise<void> {
  const page = document.documentElement;
  const wantsDark = media("(prefers-color-scheme: dark)");
  const wantsContrast = media("(prefers-contrast: more)");

  effect(() => {
    const { scheme } = settings.value;
    const system = wantsContrast.value ? "contrast" : wantsDark.value ? "dark" : "light";
    page.dataset.scheme = scheme === "automatic" ? system : scheme;
  });
  effect(() => {
    page.lang = language.value;
    page.dir = directionOf(language.value);
  });
  return new Promise((resolve) => {
    effect(() => {
      const chosen = settings.value.language;
      switchLanguage(chosen === "automatic" ? bestLanguage(navigator.languages) : chosen).then(resolve, () =>
        resolve(),
      );
    });
  });
}
