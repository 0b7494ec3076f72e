import { toTicks } from "../../time.ts";
import type { Player, Status } from "../world/player.ts";
import { teamScore } from "../world/teams.ts";
import type { World } from "../world/world.ts";

/** A player wins or loses. In `coop` that is everyone's outcome, so it needs no player. */
export function finish(world: World, player: Player | undefined, status: "won" | "lost"): void {
  const { mode } = world.level.data.config;
  if (world.status !== "playing") return;
  if (mode === "coop") endLevel(world, status, status === "won" ? world.players : []);
  else if (player?.status !== "playing") return;
  else if (mode === "versus" && status === "won" && !world.corrections.sharesWins)
    endLevel(world, status, teammatesOf(world, player));
  else settle(world, player, status);
}

/** A player with no lives left is out, while the others play on. */
export function settle(world: World, player: Player, status: "won" | "lost"): void {
  if (status === "won") player.place = 1 + Math.max(0, ...world.players.map(({ place }) => place));
  player.status = status;
  player.finishedAt = world.tick + 1;
}

/** Ends the level if its mode says that it is over. */
export function checkLevelEnd(world: World): void {
  const { mode, timeLimit } = world.level.data.config;
  const timeIsUp = timeLimit !== undefined && world.tick + 1 >= toTicks(timeLimit);
  if (world.status !== "playing") return;
  if (mode === "versus") checkVersusEnd(world, timeIsUp);
  else if (timeIsUp || isEveryoneDone(world) || (mode === "race" && isFinishClosed(world))) {
    endLevel(world, world.players.some(hasWon) ? "won" : "lost", []);
  }
}

const hasWon = (player: Player): boolean => player.status === "won";
const isPlaying = (player: Player): boolean => player.status === "playing";
const isEveryoneDone = ({ players }: World): boolean => players.length > 0 && !players.some(isPlaying);
const teammatesOf = (world: World, { team }: Player): Player[] =>
  world.players.filter((player) => player.team === team);

function isFinishClosed({ players, tick, level }: World): boolean {
  const closesAfter = toTicks(level.data.config.finishWindow);
  for (let i = 0; i < players.length; i++) {
    if (hasWon(players[i]) && tick + 1 >= players[i].finishedAt + closesAfter) return true;
  }
  return false;
}

function checkVersusEnd(world: World, timeIsUp: boolean): void {
  const { players } = world;
  // A win ends the round only now, so that others can win in the same tick.
  if (players.some(hasWon)) {
    const teams = new Set(players.filter(hasWon).map(({ team }) => team));
    endLevel(
      world,
      "won",
      players.filter(({ team }) => teams.has(team)),
    );
    if (teams.size > 1) for (const player of players.filter(hasWon)) player.place = 1;
    return;
  }
  const { scoreLimit = Number.POSITIVE_INFINITY } = world.level.data.config;
  let leader: Player | undefined;
  let best = Number.NEGATIVE_INFINITY;
  let isTied = false;
  let isContested = false;
  let opponentIsOut = false;
  for (let i = 0; i < players.length; i++) {
    const player = players[i];
    if (!isPlaying(player)) continue;
    const score = player.teamIndex < 0 ? player.score : teamScore(world, player.team);
    const isOpponent = leader !== undefined && leader.team !== player.team;
    isContested ||= isOpponent;
    isTied = score > best ? false : isTied || (score === best && isOpponent);
    if (score > best) leader = player;
    best = Math.max(best, score);
  }
  for (let i = 0; i < players.length; i++) opponentIsOut ||= players[i].team !== leader?.team;

  if (!leader) {
    if (timeIsUp || players.length > 0) endLevel(world, "lost", []);
  } else if (isTied) {
    // At the score limit a tie plays on; when time is up it is a draw, which nobody has won.
    if (timeIsUp) endLevel(world, "lost", []);
  } else if (timeIsUp || best >= scoreLimit || (!isContested && opponentIsOut)) {
    endLevel(world, "won", teammatesOf(world, leader));
  }
}

/** Those who have not won by now, and are not among `winners`, have lost. They are placed by score. */
function endLevel(world: World, status: Status, winners: readonly Player[]): void {
  const { mode } = world.level.data.config;
  world.status = status;
  for (const player of world.players) {
    if (isPlaying(player)) player.finishedAt = world.tick + 1;
    if (winners.includes(player)) player.status = "won";
    else if (isPlaying(player)) player.status = "lost";
  }
  // A runner who did not finish has no place.
  if (mode === "race") return;
  const order = (a: Player, b: Player): number => Number(hasWon(b)) - Number(hasWon(a)) || b.score - a.score;
  world.players.toSorted(order).forEach((player, i, ranked) => {
    player.place = i > 0 && order(ranked[i - 1], player) === 0 ? ranked[i - 1].place : i + 1;
  });
}
