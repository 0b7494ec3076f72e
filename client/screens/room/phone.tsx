import { useEffect } from "preact/hooks";
import { device } from "../../input/device.ts";
import { t } from "../../locales/translate.ts";
import { IconButton } from "../widgets/icon.tsx";

/** Keeps the screen on, for someone who watches or plays with a gamepad. Browsers allow it over HTTPS only. */
export function useWakeLock(): void {
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    // A lock ends whenever the page is hidden. A refusal, as on a low battery, changes nothing else.
    const request = () => {
      if (!document.hidden) lock = navigator.wakeLock?.request().catch(() => undefined);
    };
    request();
    document.addEventListener("visibilitychange", request);
    return () => {
      document.removeEventListener("visibilitychange", request);
      void lock?.then((held) => held?.release());
    };
  }, []);
}

/** For touch screens, which have no key for it. An iPhone allows it only to a page on the home screen. */
export function FullScreenButton() {
  if (device.value !== "touch" || !document.fullscreenEnabled) return null;
  const toggle = () => {
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen();
    change.catch(() => {});
  };
  return (
    <div class="full-screen">
      <IconButton icon="fullScreen" label={t("settings.fullScreen")} onClick={toggle} />
    </div>
  );
}
