import { signal } from "@preact/signals";
import { NAME_LENGTH, PLAYER_COLORS } from "../../../shared/protocol/joining.ts";
import { formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import { serverInfo } from "../../net/api/api.ts";
import { changeSettings, settings } from "../../settings/settings.ts";
import { Avatar } from "../widgets/avatar.tsx";

/** The colours of the other players, while in a room. */
export const takenColors = signal<readonly string[]>([]);

export function ProfileFields() {
  const taken = takenColors.value;
  const { name, color } = settings.value;
  return (
    <>
      <label class="field inline">
        {t("settings.name")}
        <input
          class="input"
          dir="auto"
          placeholder={t("room.player")}
          autocomplete="nickname"
          maxLength={serverInfo.value?.nameLength ?? NAME_LENGTH}
          value={name}
          onInput={(event) => changeSettings({ name: event.currentTarget.value })}
        />
      </label>
      <fieldset class="field swatches" aria-label={t("settings.color")}>
        {PLAYER_COLORS.map((choice, index) => (
          <label key={choice} class={taken.includes(choice) ? "option swatch taken" : "option swatch"}>
            <Avatar color={choice} />
            <input
              type="radio"
              name="color"
              aria-label={t("settings.colorNumber", { number: formatNumber(index + 1, locale()) })}
              title={taken.includes(choice) ? t("error.colorTaken") : undefined}
              checked={choice === color}
              onChange={() => changeSettings({ color: choice })}
            />
          </label>
        ))}
      </fieldset>
      {taken.includes(color) && <small class="muted">{t("error.colorTaken.help")}</small>}
    </>
  );
}
