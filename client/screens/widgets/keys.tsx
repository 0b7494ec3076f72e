import { keyLabel } from "../../input/key-labels.ts";
import { t } from "../../locales/translate.ts";

export function keyName(key: string): string {
  return key === "Space" ? t("keys.space") : keyLabel(key);
}

export function Keys({ keys }: { keys: string[] }) {
  if (keys.length === 0) return <span class="warning">{t("keys.none")}</span>;
  return (
    <span class="keys">
      {keys.map((key) => (
        <kbd key={key} dir="ltr">
          {keyName(key)}
        </kbd>
      ))}
    </span>
  );
}
