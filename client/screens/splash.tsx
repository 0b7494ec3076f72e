import { useLayoutEffect } from "preact/hooks";
import { t } from "../locales/translate.ts";
import { refreshGames } from "../net/api/api.ts";
import { writeStored } from "../settings/storage.ts";
import { showAddress } from "./navigation/navigation.ts";
import { Logo } from "./widgets/logo.tsx";

export const SPLASH_SEEN = "romp.greeted";
const SPLASH_MS = 1400;

/** Shown once in a tab, while the library loads. Any key or touch skips it. */
export function Splash() {
  useLayoutEffect(() => {
    writeStored("sessionStorage", SPLASH_SEEN, true);
    // The library asks again, and reports a failure.
    refreshGames().catch(() => {});
    const shown = new AbortController();
    const stop = () => {
      shown.abort();
      clearTimeout(timer);
    };
    const skip = () => {
      stop();
      void showAddress();
    };
    const timer = setTimeout(skip, SPLASH_MS);
    for (const type of ["keydown", "click"]) addEventListener(type, skip, { signal: shown.signal });
    return stop;
  }, []);

  return (
    <main class="loading-screen stack centered">
      <h1>
        <Logo />
      </h1>
      <p>{t("tagline")}</p>
      <button type="button" class="chip">
        {t("skip")}
      </button>
    </main>
  );
}
