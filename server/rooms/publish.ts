import type { Player } from "../simulation/players.ts";
import type { Director } from "./director.ts";
import { type Member, paletteColor, type Roster } from "./roster.ts";
import { SyncedPlayer, type SyncedRoom } from "./state.ts";
import { TICKS_PER_SECOND } from "./ticker.ts";

/** Copies a room's affairs into its synchronized state. Colyseus sends only the fields whose value changes. */
export function publish(state: SyncedRoom, director: Director, roster: Roster): void {
  const { round, match, phase } = director;
  if (state.epoch !== round.epoch) publishRound(state, director);
  state.phase = phase;
  state.countdown = director.secondsLeft;
  state.outcome = round.world.status;
  state.nextLevel = phase === "results" ? match.level.id : "";
  state.matchOver = phase === "results" && match.over;
  state.host = roster.host?.id ?? "";

  const present = new Set<string>();
  for (const member of roster.members.values()) {
    const player = member.seat === undefined ? undefined : round.controls.get(member.seat)?.player;
    if (player) present.add(publishPlayer(state, director, player, member));
    else if (state.spectators.get(member.id) !== member.name) state.spectators.set(member.id, member.name);
  }
  for (const player of round.world.players) if (player.computer) present.add(publishPlayer(state, director, player));
  for (const id of state.players.keys()) if (!present.has(id)) state.players.delete(id);
  for (const id of state.spectators.keys()) if (!roster.members.has(id)) state.spectators.delete(id);
}

function publishRound(state: SyncedRoom, { loaded, round, roundNumber }: Director): void {
  state.game = loaded.game.id;
  state.version = loaded.version;
  state.mode = round.config.mode;
  state.maxPlayers = loaded.game.config.maxPlayers;
  state.level = round.level.id;
  state.epoch = round.epoch;
  state.round = roundNumber;
  state.actions.clear();
  state.actions.push(...round.world.actions);
}

/** Returns the player's key in the state. */
function publishPlayer(state: SyncedRoom, { round, match }: Director, player: Player, member?: Member): string {
  const id = member?.id ?? `computer-${player.seat}`;
  const shown = state.players.get(id) ?? new SyncedPlayer();
  shown.seat = player.seat;
  shown.name = member?.name ?? `CPU ${player.seat - state.maxPlayers + 1}`;
  // Rivals take colours from the palette's far end, where they are least likely to match a player's.
  const ownColor = member?.color ?? paletteColor(-1 - (player.seat - state.maxPlayers));
  shown.color = round.config.teams[player.team]?.color ?? ownColor;
  shown.team = player.team;
  shown.score = player.score;
  shown.lives = Number.isFinite(player.lives) ? player.lives : -1;
  shown.deaths = player.deaths;
  shown.wins = match.wins.get(player.seat) ?? 0;
  shown.status = player.status;
  shown.place = player.place;
  shown.time = player.finishedAt < 0 ? -1 : player.finishedAt / TICKS_PER_SECOND;
  shown.connected = !member || member.connection !== undefined;
  shown.computer = player.computer;
  if (!state.players.has(id)) state.players.set(id, shown);
  return id;
}
