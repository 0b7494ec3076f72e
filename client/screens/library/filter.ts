import type { GameSummary } from "../../../shared/protocol/api.ts";
import { gameText, tagId, tagText } from "../../locales/game-texts.ts";

/** Searching ignores case and accents. */
const fold = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** As shown. */
export function tagsOf(game: GameSummary): string[] {
  return [...new Set(game.meta.tags.map((tag) => tagText(game, tag)))];
}

/** The commonest first. Games may spell or translate one tag differently: the first of them names it. */
export function allTags(games: GameSummary[]): { id: string; label: string }[] {
  const tags = new Map<string, { id: string; label: string; count: number }>();
  for (const game of games) {
    for (const typed of game.meta.tags) {
      const id = tagId(typed);
      const tag = tags.get(id) ?? { id, label: tagText(game, typed), count: 0 };
      tag.count++;
      tags.set(id, tag);
    }
  }
  return [...tags.values()].sort((a, b) => b.count - a.count);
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
