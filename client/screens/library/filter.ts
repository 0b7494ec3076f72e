import type { GameSummary } from "../../../shared/protocol/api.ts";
import { gameText, tagText } from "../../locales/game-texts.ts";

/** Searching ignores case and accents. */
const fold = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** As shown, so that tags that differ only in spelling are one. */
export function tagsOf(game: GameSummary): string[] {
  return [...new Set(game.meta.tags.map((tag) => tagText(game, tag)))];
}

/** The commonest first. */
export function allTags(games: GameSummary[]): string[] {
  const counts = new Map<string, number>();
  for (const tag of games.flatMap(tagsOf)) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([tag]) => tag);
}

/** Every word must occur somewhere in a game's texts, as typed or as translated. */
export function filterGames(games: GameSummary[], search: string, tag?: string): GameSummary[] {
  const words = fold(search).split(/\s+/);
  return games.filter((game) => {
    const typed = [game.title, game.meta.description ?? "", game.meta.author ?? "", ...game.meta.tags];
    const text = fold([...typed, ...typed.map((text) => gameText(game, text)), ...tagsOf(game)].join(" "));
    return words.every((word) => text.includes(word)) && (tag === undefined || tagsOf(game).includes(tag));
  });
}
