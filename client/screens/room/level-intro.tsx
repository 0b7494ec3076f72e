import { needsKey } from "../../../shared/input/buttons.ts";
import { isPadKey, keysFor } from "../../input/bindings.ts";
import { device } from "../../input/device.ts";
import { formatNumber } from "../../locales/format.ts";
import { actionName, levelName } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { bindingsOf } from "../../settings/settings.ts";
import { debugging } from "../session/debugging.ts";
import type { InRoom } from "../session/in-room.ts";
import { openDialogs } from "../widgets/dialog.tsx";
import { useBriefly } from "../widgets/hooks.ts";
import { Keys } from "../widgets/keys.tsx";

const HINT_MS = 8000;

/** Shown as a level starts, and again when the player takes a seat, switches device or closes a menu. */
export function ControlsHint(room: InRoom) {
  const { session, state, game } = room;
  const occasion = openDialogs.value === 0 && !session.watching.value && `${state.level} ${device.value}`;
  if (!useBriefly(occasion, HINT_MS) || debugging.value) return null;
  return (
    <section class="hint glass" aria-label={t("keys.title")}>
      <strong dir="auto">{levelName(game, state.level)}</strong>
      {device.value === "touch" ? <p>{t("keys.touch")}</p> : <Controls {...room} />}
    </section>
  );
}

/** This level's actions, with their keys on the device in use. */
function Controls({ state, game }: InRoom) {
  const bindings = bindingsOf(game);
  const onPad = device.value === "gamepad";
  return (
    <ul class="row centered">
      {state.actions.filter(needsKey).map((action) => (
        <li key={action}>
          <Keys keys={keysFor(bindings, action).filter((key) => isPadKey(key) === onPad)} />
          <bdi>{actionName(game, action)}</bdi>
        </li>
      ))}
      <li>
        <Keys keys={[onPad ? "pad:start" : "Escape"]} />
        {t("menu.title")}
      </li>
    </ul>
  );
}

export function Countdown({ state }: InRoom) {
  return (
    <div class="countdown stack centered" role="timer" aria-live="assertive">
      {state.mode === "versus" && (
        <span class="banner">{t("room.round", { number: formatNumber(state.round, locale()) })}</span>
      )}
      <strong key={state.countdown}>{formatNumber(state.countdown, locale())}</strong>
    </div>
  );
}
