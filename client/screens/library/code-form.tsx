import { useSignal } from "@preact/signals";
import { normalizeCode } from "../../../shared/protocol/joining.ts";
import { t } from "../../locales/translate.ts";
import { navigate } from "../navigation/navigation.ts";

export function CodeForm() {
  const typed = useSignal("");
  const join = (event: Event) => {
    event.preventDefault();
    // People paste the whole invite link here too.
    const code = normalizeCode(typed.value.replace(/.*\//, ""));
    if (code) navigate({ screen: "room", code });
  };
  return (
    <form class="joined code-form" onSubmit={join}>
      <input
        class="input"
        aria-label={t("rooms.code")}
        placeholder={t("rooms.code")}
        autocomplete="off"
        autocapitalize="characters"
        spellcheck={false}
        enterkeyhint="go"
        required
        value={typed.value}
        onInput={(event) => {
          typed.value = event.currentTarget.value;
        }}
      />
      <button type="submit" class="button friendly">
        {t("rooms.join")}
      </button>
    </form>
  );
}
