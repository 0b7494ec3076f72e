import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { openRoom } from "../../support/room.ts";
import { sceneGame } from "../../support/scene.ts";

export const engine = createEngine();

const goal = { name: "goal", onCollide: { with: "hero", actions: { action: "win", target: "other" } } };
const coin = {
  name: "coin",
  onCollide: { with: "hero", actions: { action: "change_counter", name: "coins", of: "other" } },
};

/** A floor with a hero on it, and whatever else stands at the hero's feet. */
function game(id, config, ...atFeet) {
  const objects = ["hero", ...atFeet].map((name) => ({ name, x: 32, y: 16 }));
  return { ...sceneGame({ presets: [goal, coin], rows: ["##########"], objects, config }).game, id };
}

export const GAMES = {
  walk: game("walk", { maxPlayers: 3 }),
  pair: game("pair", { maxPlayers: 2 }),
  /** It is won in its first tick. */
  won: game("won", { maxPlayers: 4 }, "goal"),
  race: game("race", { mode: "race", maxPlayers: 4, timeLimit: 2 }),
  brawl: game("brawl", {
    mode: "versus",
    maxPlayers: 4,
    rivals: 3,
    timeLimit: 2,
    teams: [{ name: "a" }, { name: "b" }],
  }),
  duel: game("duel", { mode: "versus", maxPlayers: 2, rivals: 2, timeLimit: 2 }),
  crowd: game("crowd", { maxPlayers: 40 }),
  /** Each start of its level gives a coin. */
  purse: game("purse", { maxPlayers: 4, counters: { coins: { per: "player", keep: "room" } } }, "coin"),
  bank: game("bank", { maxPlayers: 4, counters: { coins: { per: "player", keep: "forever" } } }, "coin"),
};

export const roomFor = (id, options = {}) =>
  openRoom({ engine, games: [GAMES[id], ...Object.values(GAMES)], ...options });
