import type { ComponentChildren } from "preact";
import type { GameSummary } from "../../../shared/protocol/api.ts";
import { formatDay, formatList, formatNumber } from "../../locales/format.ts";
import { fieldLabel, gameText } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { isRecord } from "../../settings/storage.ts";
import { tagsOf } from "../library/filter.ts";
import { Tags } from "../library/game-card.tsx";

/** All of `meta.json`, as text. */
export function Details({ game }: { game: GameSummary }) {
  const { title, description, author, dateCreated, levels, tags, thumbnail, $schema, ...own } = game.meta;
  const seats = [...new Set([1, game.maxPlayers])].map((count) => formatNumber(count, locale()));
  const facts: [label: string, value: ComponentChildren][] = [
    [fieldLabel(game, "author"), author],
    [fieldLabel(game, "dateCreated"), dateCreated && formatDay(dateCreated, locale())],
    [t("meta.mode"), t(`tag.${game.mode}`)],
    [t("stat.players"), seats.join("–")],
    [fieldLabel(game, "levels"), game.levels.map(({ name }) => gameText(game, name)).join(" · ")],
    ...Object.entries(own).map(([field, value]): [string, string] => [fieldLabel(game, field), describe(game, value)]),
  ];
  return (
    <div class="stack">
      {description && <p dir="auto">{gameText(game, description)}</p>}
      <dl class="facts">
        {facts.map(([label, value]) => value && <Fact key={label} label={label} value={<bdi>{value}</bdi>} />)}
        {tags.length > 0 && <Fact label={fieldLabel(game, "tags")} value={<Tags tags={tagsOf(game)} />} />}
      </dl>
    </div>
  );
}

function Fact({ label, value }: { label: string; value: ComponentChildren }) {
  return (
    <>
      <dt class="muted">{label}</dt>
      <dd>{value}</dd>
    </>
  );
}

/** An author's own field may hold any JSON. Numbers stay as typed, since one may be a year or a version. */
function describe(game: GameSummary, value: unknown): string {
  if (typeof value === "boolean") return t(value ? "meta.yes" : "meta.no");
  if (Array.isArray(value)) {
    const items = value.map((item) => describe(game, item));
    return formatList(items, locale());
  }
  if (!isRecord(value)) return gameText(game, String(value ?? ""));
  return Object.entries(value)
    .map(([field, item]) => `${fieldLabel(game, field)}: ${describe(game, item)}`)
    .join("\n");
}
