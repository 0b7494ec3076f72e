import { NAME_LENGTH, PLAYER_COLORS } from "../../../shared/protocol/joining.ts";
import { formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import { serverInfo } from "../../net/api/api.ts";
import { changeSettings, settings } from "../../settings/settings.ts";
import { Avatar } from "../widgets/avatar.tsx";

export function ProfileFields() {
  const { name, color } = settings.value;
  return (
    <>
      <label class="field inline">
        {t("settings.name")}
        <input
          class="input"
          dir="auto"
          autocomplete="nickname"
          maxLength={serverInfo.value?.nameLength ?? NAME_LENGTH}
          value={name}
          onInput={(event) => changeSettings({ name: event.currentTarget.value })}
        />
      </label>
      <fieldset class="field swatches" aria-label={t("settings.color")}>
        {PLAYER_COLORS.map((choice, index) => (
          <label key={choice} class="option swatch">
            <Avatar color={choice} />
            <input
              type="radio"
              name="color"
              aria-label={t("settings.colorNumber", { number: formatNumber(index + 1, locale()) })}
              checked={choice === color}
              onChange={() => changeSettings({ color: choice })}
            />
          </label>
        ))}
      </fieldset>
    </>
  );
}
