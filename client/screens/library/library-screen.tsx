import { signal } from "@preact/signals";
import { formatList } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import { games, serverInfo } from "../../net/api/api.ts";
import { useFirstFocus, useTitle } from "../widgets/hooks.ts";
import { Icon } from "../widgets/icon.tsx";
import { filterGames, filterTags } from "./filter.ts";
import { GameCard } from "./game-card.tsx";
import { Page } from "./page.tsx";

// Outside the screen, so that they are still there after Back.
const search = signal("");
const chosenTag = signal<string>();

export function LibraryScreen() {
  useTitle();
  return (
    <Page>
      <GameGrid />
    </Page>
  );
}

function GameGrid() {
  const heading = useFirstFocus<HTMLHeadingElement>();
  const all = games.value ?? [];
  const tags = filterTags(all);
  const tag = tags.find(({ id }) => id === chosenTag.value)?.id;
  const found = filterGames(all, search.value, tag);
  const broken = serverInfo.value?.broken.map(({ id }) => id) ?? [];
  return (
    <>
      <div class="library-heading">
        <h1 ref={heading} tabIndex={-1}>
          {t("library.title")}
        </h1>
        <label class="search">
          <Icon name="search" />
          <span class="unseen">{t("library.search")}</span>
          <input
            class="input"
            type="search"
            placeholder={t("library.search")}
            value={search.value}
            onInput={(event) => {
              search.value = event.currentTarget.value;
            }}
          />
        </label>
      </div>
      {tags.length > 0 && (
        <fieldset class="field tag-filter" aria-label={t("meta.tags")}>
          {[{ id: undefined, label: t("library.all") }, ...tags].map(({ id, label }) => (
            <button
              key={id ?? 0}
              type="button"
              class="chip"
              aria-pressed={id === tag}
              onClick={() => {
                chosenTag.value = id === tag ? undefined : id;
              }}
            >
              {label}
            </button>
          ))}
        </fieldset>
      )}
      <ul class="cards">
        {found.map((game) => (
          <GameCard key={game.id} game={game} />
        ))}
      </ul>
      <p class="library-note" role="status">
        {found.length === 0 && t(all.length === 0 ? "library.empty" : "library.noMatch")}
      </p>
      {broken.length > 0 && <p>{t("library.broken", { games: formatList(broken, locale()) })}</p>}
    </>
  );
}
