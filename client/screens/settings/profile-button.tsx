import { t } from "../../locales/translate.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { Icon } from "../widgets/icon.tsx";
import { openSettings } from "./settings-dialog.tsx";

/** Opens the settings, at the keys of `game`. */
export function ProfileButton({ name, color, game }: { name: string; color: string; game?: string }) {
  return (
    <button type="button" class="button profile" onClick={() => openSettings(game)}>
      <Avatar color={color} />
      <bdi>{name.trim() || t("room.player")}</bdi>
      <Icon name="settings" />
      <span class="unseen">{t("settings.title")}</span>
    </button>
  );
}
