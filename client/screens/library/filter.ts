import type { GameSummary } from "../../../shared/protocol/api.ts";
import { gameText, tagId, tagText } from "../../locales/game-texts.ts";
import { isTextKey } from "../../locales/translate.ts";

/** Searching ignores case and accents. */
const fold = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** As shown. */
export function tagsOf(game: GameSummary): string[] {
  return [...new Set(game.meta.tags.map((tag) => tagText(game, tag)))];
}

/**
 * The tags worth a filter, the commonest first: those that several games share, or that name a kind of game. One that
 * finds every game, or the same games as another, is left to the search. Games may spell or translate one tag
 * differently: the first of them names it.
 */
export function filterTags(games: GameSummary[]): { id: string; label: string }[] {
  const tags = new Map<string, { id: string; label: string; found: Set<number> }>();
  for (const [index, game] of games.entries()) {
    for (const typed of game.meta.tags) {
      const id = tagId(typed);
      const tag = tags.get(id) ?? { id, label: tagText(game, typed), found: new Set() };
      tag.found.add(index);
      tags.set(id, tag);
    }
  }
  const offered = new Set([[...games.keys()].join()]);
  return [...tags.values()]
    .filter(({ id, found }) => {
      const selection = [...found].join();
      return (found.size > 1 || isTextKey(`tag.${id}`)) && !offered.has(selection) && offered.add(selection);
    })
    .sort((a, b) => b.found.size - a.found.size);
}

/** Every word must occur somewhere in a game's texts, as typed or as translated. */
export function filterGames(games: GameSummary[], search: string, tag?: string): GameSummary[] {
  const words = fold(search).split(/\s+/);
  return games.filter((game) => {
    const { description = "", author = "", tags } = game.meta;
    const typed = [game.title, description, author, ...tags];
    const text = fold([...typed, ...typed.map((text) => gameText(game, text)), ...tagsOf(game)].join(" "));
    return words.every((word) => text.includes(word)) && (tag === undefined || tags.map(tagId).includes(tag));
  });
}
