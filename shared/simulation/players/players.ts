import { NONE } from "../../ecs/entity-store.ts";
import { remove } from "../lifecycle/death.ts";
import { settleSpawns } from "../lifecycle/settle.ts";
import { type Counts, setCounts } from "../world/kept-counters.ts";
import { Player } from "../world/player.ts";
import type { World } from "../world/world.ts";
import { addSlot, isOpenTo, takeSlot } from "./character-slots.ts";

/** Seats a player, between two ticks, with any counters that they have kept. */
export function addPlayer(world: World, seat: number, counters?: Counts): Player {
  if (world.seats[seat]) throw new Error(`seat ${seat} is taken`);
  // A rival leaves first, so that the newcomer takes its place in its team.
  const rival = rivalToReplace(world);
  if (rival && world.lineup.computers === undefined) unseat(world, rival);
  return seatPlayer(world, seat, false, counters);
}

export function removePlayer(world: World, seat: number): void {
  const player = world.seats[seat];
  if (player) unseat(world, player);
  fillWithRivals(world);
}

export function fillWithRivals(world: World): void {
  const { mode, rivals, maxPlayers } = world.level.data.config;
  const { computers } = world.lineup;
  const wanted =
    computers === undefined ? rivals : computers + world.players.filter(({ computer }) => !computer).length;
  for (let seat = maxPlayers; mode === "versus" && world.players.length < wanted; seat++) {
    if (!world.seats[seat]) seatPlayer(world, seat, true, world.kept?.computers[seat]);
  }
}

/** Takes a player's own characters out of the level, or frees the shared one. */
export function retire(world: World, player: Player): void {
  takeSlot(world, player, undefined);
  for (const slot of world.slots.filter((slot) => slot.player === player)) {
    if (slot.entity !== NONE) remove(world, slot.entity);
    world.slots.splice(world.slots.indexOf(slot), 1);
  }
  offerFreeSlots(world);
}

/** The last one in the team with the fewest people, unless the room has chosen the teams. */
function rivalToReplace({ players, lineup, corrections, level }: World): Player | undefined {
  const rivals = players.filter(({ computer }) => computer);
  if (lineup.teams || !corrections.dealsPeopleInOrder) return rivals.at(-1);
  const people = level.data.config.teams.map(
    (_, team) => players.filter(({ computer, teamIndex }) => !computer && teamIndex === team).length,
  );
  const team = people.indexOf(Math.min(...people));
  return rivals.findLast(({ teamIndex }) => teamIndex === team) ?? rivals.at(-1);
}

function seatPlayer(world: World, seat: number, computer: boolean, counters: Counts | undefined): Player {
  const { config } = world.level.data;
  const sizes = config.teams.map(
    (_, teamIndex) => world.players.filter((player) => player.teamIndex === teamIndex).length,
  );
  const chosen = world.lineup.teams?.[seat] ?? NONE;
  const teamIndex = chosen in sizes ? chosen : sizes.indexOf(Math.min(...sizes));
  const team = config.teams[teamIndex]?.name ?? (config.mode === "versus" ? `player ${seat}` : "players");
  const player = new Player(seat, computer, teamIndex, team, config.lives ?? Number.POSITIVE_INFINITY);
  setCounts(player.counters, counters);
  world.seats[seat] = player;
  world.players.push(player);
  world.players.sort((a, b) => a.seat - b.seat);

  if (config.characters === "share") offerFreeSlots(world);
  else giveCopies(world, player);
  settleSpawns(world);
  return player;
}

/** In a level with only other teams' characters, those are better than none. */
function giveCopies(world: World, player: Player): void {
  const { characters } = world.level;
  const open = characters.filter((spawnDef) => isOpenTo(world, spawnDef, player));
  const slots = (open.length > 0 ? open : characters).map((spawnDef) => addSlot(world, spawnDef, player));
  takeSlot(world, player, slots[0]);
}

function unseat(world: World, player: Player): void {
  world.players.splice(world.players.indexOf(player), 1);
  world.seats[player.seat] = undefined;
  retire(world, player);
  // What they fired is nobody's now, rather than the next player's in that seat.
  for (let i = 0; i < world.dynamics.length; i++) {
    if (world.owner[world.dynamics.items[i]] === player.seat) world.owner[world.dynamics.items[i]] = NONE;
  }
}

/** Where characters are shared, a player with none takes the first that is free, and not another team's. */
function offerFreeSlots(world: World): void {
  for (const player of world.players) {
    const free = world.slots.find((slot) => !slot.player && isOpenTo(world, slot.spawnDef, player));
    if (free && !player.slot && player.status === "playing") takeSlot(world, player, free);
  }
}
