import { NONE } from "../../ecs/entity-store.ts";
import { remove } from "../lifecycle/death.ts";
import { settleArrivals } from "../lifecycle/settle.ts";
import { Player, type World } from "../world/world.ts";
import { addRole, takeRole } from "./character-slots.ts";

export type { Player } from "../world/world.ts";

/** Seats a player, between two ticks. */
export function addPlayer(world: World, seat: number): Player {
  if (world.seats[seat]) throw new Error(`seat ${seat} is taken`);
  // A rival leaves first, so that the newcomer takes its place in its team.
  const rival = world.players.findLast(({ computer }) => computer);
  if (rival) unseat(world, rival);
  return seatPlayer(world, seat, false);
}

export function removePlayer(world: World, seat: number): void {
  const player = world.seats[seat];
  if (player) unseat(world, player);
  fillWithRivals(world);
}

export function fillWithRivals(world: World): void {
  const { mode, rivals, maxPlayers } = world.stage.data.config;
  for (let seat = maxPlayers; mode === "versus" && world.players.length < rivals; seat++) {
    if (!world.seats[seat]) seatPlayer(world, seat, true);
  }
}

/** Takes a player's own characters out of the level, or frees the shared one. */
export function retire(world: World, player: Player): void {
  takeRole(world, player, undefined);
  for (const role of world.roles.filter((role) => role.player === player)) {
    if (role.entity !== NONE) remove(world, role.entity);
    world.roles.splice(world.roles.indexOf(role), 1);
  }
  offerFreeRoles(world);
}

function seatPlayer(world: World, seat: number, computer: boolean): Player {
  const { config } = world.stage.data;
  const sizes = config.teams.map((_, team) => world.players.filter((player) => player.team === team).length);
  const team = sizes.indexOf(Math.min(...sizes));
  const side = config.teams[team]?.name ?? (config.mode === "versus" ? `player ${seat}` : "players");
  const player = new Player(seat, computer, team, side, config.lives ?? Number.POSITIVE_INFINITY);
  world.seats[seat] = player;
  world.players.push(player);
  world.players.sort((a, b) => a.seat - b.seat);

  if (config.characters === "share") offerFreeRoles(world);
  else takeRole(world, player, world.stage.characters.map((seed) => addRole(world, seed, player))[0]);
  settleArrivals(world);
  return player;
}

function unseat(world: World, player: Player): void {
  world.players.splice(world.players.indexOf(player), 1);
  world.seats[player.seat] = undefined;
  retire(world, player);
  // What they fired is nobody's now, rather than the next player's in that seat.
  for (let i = 0; i < world.movers.length; i++) {
    if (world.owner[world.movers.items[i]] === player.seat) world.owner[world.movers.items[i]] = NONE;
  }
}

/** Where characters are shared, a player with none takes the first that is free. */
function offerFreeRoles(world: World): void {
  for (const player of world.players) {
    const free = world.roles.find((role) => !role.player);
    if (free && !player.role && player.status === "playing") takeRole(world, player, free);
  }
}
