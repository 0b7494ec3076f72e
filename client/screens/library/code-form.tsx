import { useSignal } from "@preact/signals";
import { t } from "../../locales/translate.ts";
import { navigate } from "../navigation/navigation.ts";
import { codeIn } from "../navigation/route.ts";

export function CodeForm() {
  const typed = useSignal("");
  const join = (event: Event) => {
    event.preventDefault();
    const code = codeIn(typed.value);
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
