import { signal } from "@preact/signals";
import { formatUnit } from "../../locales/format.ts";
import { isLanguage, LANGUAGES } from "../../locales/languages.ts";
import { locale, t } from "../../locales/translate.ts";
import { changeSettings, settings } from "../../settings/settings.ts";
import { SCHEMES, TRANSITION_RANGE } from "../../settings/stored-settings.ts";
import { visit } from "../navigation/navigation.ts";
import { Dialog } from "../widgets/dialog.tsx";
import { Select, Slider, Switch } from "../widgets/fields.tsx";
import { KeyBindings } from "./key-bindings.tsx";
import { ProfileFields } from "./profile-fields.tsx";

const opened = signal<{ visit: number; game?: string }>();

/** `game` is the one whose keys are shown first. */
export function openSettings(game?: string): void {
  opened.value = { visit: visit.value.number, game };
}

/** The dialog belongs to the screen that it was opened on, and goes with it. */
export function settingsAreOpen(): boolean {
  return opened.value?.visit === visit.value.number;
}

export function SettingsDialog() {
  if (!settingsAreOpen()) return null;
  const close = () => {
    opened.value = undefined;
  };
  return (
    <Dialog title={t("settings.title")} class="wide" onDismiss={close}>
      <div class="columns">
        <div class="stack">
          <ProfileFields />
          <AppearanceFields />
          <EffectFields />
        </div>
        <KeyBindings firstGame={opened.value?.game} />
      </div>
    </Dialog>
  );
}

function AppearanceFields() {
  const { language, scheme } = settings.value;
  return (
    <>
      <Select
        label={t("settings.language")}
        value={language}
        options={[["automatic", t("settings.automatic")], ...Object.entries(LANGUAGES)]}
        onChange={(tag) => changeSettings({ language: isLanguage(tag) ? tag : "automatic" })}
      />
      <Select
        label={t("settings.scheme")}
        value={scheme}
        options={SCHEMES.map((choice) => [choice, t(`settings.${choice}`)])}
        onChange={(chosen) => changeSettings({ scheme: SCHEMES.find((choice) => choice === chosen) ?? scheme })}
      />
    </>
  );
}

function VolumeSlider({ setting }: { setting: "volume" | "musicVolume" }) {
  const percent = Math.round(settings.value[setting] * 100);
  return (
    <Slider
      label={t(`settings.${setting}`)}
      value={percent}
      reading={formatUnit(percent, "percent", locale())}
      range={{ min: 0, max: 100, step: 5 }}
      onChange={(percent) => changeSettings({ [setting]: percent / 100 })}
    />
  );
}

function EffectFields() {
  const { shake, ghost, transitions, transitionDuration } = settings.value;
  return (
    <>
      <VolumeSlider setting="volume" />
      <VolumeSlider setting="musicVolume" />
      <Switch label={t("settings.shake")} on={shake} onChange={(shake) => changeSettings({ shake })} />
      <Switch label={t("records.showGhost")} on={ghost} onChange={(ghost) => changeSettings({ ghost })} />
      <Switch
        label={t("settings.transitions")}
        on={transitions}
        onChange={(transitions) => changeSettings({ transitions })}
      />
      <Slider
        label={t("settings.duration")}
        value={transitionDuration}
        reading={formatUnit(transitionDuration, "millisecond", locale())}
        range={{ ...TRANSITION_RANGE, step: 50 }}
        disabled={!transitions}
        onChange={(transitionDuration) => changeSettings({ transitionDuration })}
      />
    </>
  );
}
