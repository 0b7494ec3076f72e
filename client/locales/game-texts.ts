import type { GameSummary } from "../../shared/protocol/api.ts";
import { baseLanguage } from "./languages.ts";
import { isTextKey, language, locale, t } from "./translate.ts";

type Texts = Pick<GameSummary, "locales">;

/** From the game's locale files: the exact region first, then the bare language, then any other region of it. */
function ownTranslation({ locales }: Texts, text: string): string | undefined {
  const preferred = [language.value, locale().toLowerCase()];
  const rank = (tag: string) => preferred.indexOf(tag.toLowerCase().replace("_", "-"));
  const [best] = Object.keys(locales)
    .filter((tag) => baseLanguage(tag) === language.value && Object.hasOwn(locales[tag], text))
    .sort((a, b) => rank(b) - rank(a));
  return best === undefined ? undefined : locales[best][text];
}

function builtIn(key: string): string | undefined {
  return isTextKey(key) ? t(key) : undefined;
}

export function gameText(game: Texts, text: string): string {
  return ownTranslation(game, text) ?? text;
}

/** A tag however it is spelt: `Co-op` is `coop`. */
export function tagId(tag: string): string {
  return tag.normalize().toLowerCase().replace(/[-_ ]/g, "");
}

/** Romp knows the commonest tags itself. */
export function tagText(game: Texts, tag: string): string {
  return ownTranslation(game, tag) ?? builtIn(`tag.${tagId(tag)}`) ?? tag;
}

/** The label of a field in `meta.json`. */
export function fieldLabel(game: Texts, field: string): string {
  return ownTranslation(game, field) ?? builtIn(`meta.${field}`) ?? field;
}

export function actionName(game: Texts, action: string): string {
  return ownTranslation(game, action) ?? builtIn(`action.${action}`) ?? action.replaceAll("_", " ");
}

export function levelName(game: GameSummary, id: string): string {
  return gameText(game, game.levels.find((level) => level.id === id)?.name ?? id);
}
