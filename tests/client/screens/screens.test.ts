import { expect, test, vi } from "vitest";
import en from "../../../client/locales/en.json";
import { explain } from "../../../client/screens/errors/explain.ts";
import { filterGames, filterTags } from "../../../client/screens/library/filter.ts";
import { codeIn, href, parseRoute } from "../../../client/screens/navigation/route.ts";
import { isSharedWin, leaders, standings, teamScores, winners } from "../../../client/screens/room/standings.ts";
import { ERRORS } from "../../../shared/protocol/errors.ts";

test.for([
  { screen: "library" },
  { screen: "game", game: "my game/#?%é" },
  { screen: "play", game: "meadow" },
  { screen: "private", game: "meadow", level: "洞窟 2" },
  { screen: "watch", code: "BCDFGH" },
])("%j survives being a link", (route) => {
  expect(parseRoute(new URL(href(route), "http://127.0.0.1/games/x/").hash)).toEqual(route);
});

test("a mangled address still leads somewhere", () => {
  expect(parseRoute("#/room/bcd-fgh/")).toEqual({ screen: "room", code: "BCDFGH" });
  expect(parseRoute("#/game/100%")).toEqual({ screen: "game", game: "100%" });
  for (const hash of ["", "#", "#/room", "#/what/ever"]) expect(parseRoute(hash)).toEqual({ screen: "library" });
});

test.for([" bcd-fgh ", "http://127.0.0.1/games/#/room/BCDFGH", "http://127.0.0.1/#/room/BCDFGH/ "])(
  "the code is found in %j",
  (typed) => expect(codeIn(typed)).toBe("BCDFGH"),
);

test("every error code has a title, advice and a recovery action", () => {
  for (const code of Object.keys(ERRORS)) {
    const { title, help, recoveries } = explain(code);
    expect([en[title], en[help], recoveries.at(-1)], code).toEqual([expect.any(String), expect.any(String), "library"]);
  }
});

test("a tag that two games spell and translate differently is one filter", () => {
  vi.stubGlobal("navigator", { languages: [] });
  const game = (title, tags, en) => ({ title, meta: { tags }, locales: { en } });
  const games = [game("A", ["mice", "co-op"], { "co-op": "Together" }), game("B", ["Coop"], {}), game("C", [], {})];
  const tags = filterTags(games);
  expect(tags.map(({ label }) => label)).toEqual(["Together"]);
  expect(filterGames(games, "", tags[0].id).map(({ title }) => title)).toEqual(["A", "B"]);
});

const rank = (players) =>
  standings({
    players: Object.fromEntries(
      Object.entries(players).map(([id, player], seat) => [id, { seat, place: 0, score: 0, team: -1, ...player }]),
    ),
  });
const ids = (rows) => rows.map(({ id }) => id).join("");

test("those who have finished stand above those with more points", () => {
  expect(ids(rank({ a: { score: 1 }, b: { score: 9 }, c: { place: 2 }, d: { place: 1 } }))).toBe("dcba");
});

test("a short scoreboard always has one's own row", () => {
  const all = rank({ a: {}, b: {}, c: {}, d: {}, e: {} });
  expect(["b", "e", "spectator"].map((own) => ids(leaders(all, 3, own)))).toEqual(["abc", "abe", "abc"]);
});

test("all in first place are winners, and they share the win unless they are one team", () => {
  const first = { place: 1, status: "won" };
  expect(ids(winners(rank({ a: { place: 2, status: "won" }, b: first })))).toBe("b");
  expect(ids(winners(rank({ a: first, b: first })))).toBe("ab");
  expect(isSharedWin(rank({ a: first, b: first }))).toBe(true);
  expect(isSharedWin(rank({ a: first }))).toBe(false);
  expect(isSharedWin(rank({ a: { ...first, team: 1 }, b: { ...first, team: 1 } }))).toBe(false);
  expect(ids(winners(rank({ a: { ...first, team: 1 }, b: { ...first, team: 1 } })))).toBe("ab");
});

test("teams stand by their totals, whoever has the best player", () => {
  const players = [
    [0, 3],
    [1, 2],
    [1, 2],
    [-1, 9],
  ].map(([team, score]) => ({ team, score }));
  expect(teamScores({ players, teamScores: [3, 4] }).map(({ team, score }) => `${team}: ${score}`)).toEqual([
    "1: 4",
    "0: 3",
  ]);
});
