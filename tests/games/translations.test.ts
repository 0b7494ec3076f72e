import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import en from "../../client/locales/en.json";
import { tagId } from "../../client/locales/game-texts.ts";
import { LANGUAGES } from "../../client/locales/languages.ts";
import { bundledGames } from "../../server/content/library.ts";
import { gameId, loadGame } from "../../server/content/load/load.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";

const engine = createEngine();
const OTHER_LANGUAGES = Object.keys(LANGUAGES).filter((language) => language !== "en");
const PLACEHOLDER = /\{[^{}]+\}/g;

const placeholders = (text: string) => (text.match(PLACEHOLDER) ?? []).sort();
const hasWords = (text: string) => /\p{L}/u.test(text.replace(PLACEHOLDER, ""));

/** What signs, speech and the HUD show, however deep in the rules it is written. */
function textsAndLabels(data: object): string[] {
  return Object.entries(data).flatMap(([field, value]) => {
    if (typeof value === "string") return field === "text" || field === "label" ? [value] : [];
    return value && typeof value === "object" ? textsAndLabels(value) : [];
  });
}

/** All but the title, which is a name, and the words that Romp translates itself. */
function shownTexts({ meta, config, presets, levels, locales }): string[] {
  return [
    meta.description,
    ...meta.tags.filter((tag) => !(`tag.${tagId(tag)}` in en)),
    ...[...levels, ...(config.teams ?? [])].map(({ name }) => name),
    ...textsAndLabels({ config, presets, levels }).filter(hasWords),
    // The names of the game's own actions.
    ...Object.keys(locales.en ?? {}),
  ];
}

describe.each(bundledGames().map((folder) => [gameId(folder), folder]))("%s", (_, folder) => {
  const { game } = loadGame(folder, engine).loaded;
  const texts = shownTexts(game);

  test.each(OTHER_LANGUAGES)("has every text in %s, with its placeholders, marked as model-made", (language) => {
    const file = JSON.parse(readFileSync(join(folder, "locales", `${language}.json`), "utf8"));
    expect(file.$comment).toMatch(/^Model-made/);
    expect(texts.filter((text) => !file[text])).toEqual([]);
    for (const text of texts) expect(placeholders(file[text]), text).toEqual(placeholders(text));
  });
});
