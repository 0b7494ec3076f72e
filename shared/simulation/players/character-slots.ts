import { PlayerControl } from "../../components/player.ts";
import { SpawnPoint } from "../../components/spawn-point.ts";
import { Team } from "../../components/team.ts";
import { Box } from "../../ecs/box.ts";
import { componentOf, componentsOf, isAlive, overlaps } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, SOLID } from "../../ecs/flags.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import { heldIntents } from "../../physics/controllers/character.ts";
import type { Vector } from "../../schema/fields.ts";
import { spawn } from "../lifecycle/spawn.ts";
import type { CharacterSlot, Player } from "../world/player.ts";
import { pick } from "../world/random.ts";
import type { World } from "../world/world.ts";

/** Spawn points to compare. Trying all of them would always give the same one, for opponents to wait at. */
const SPAWN_POINT_TRIES = 4;

export function addSlot(world: World, spawnDef: SpawnDef, player: Player | undefined): CharacterSlot {
  const slot: CharacterSlot = {
    spawnDef,
    archetype: spawnDef.archetype,
    player,
    entity: NONE,
    returnsAt: 0,
    checkpoint: undefined,
    lastHit: undefined,
  };
  world.slots.push(slot);
  enter(world, slot);
  return slot;
}

/** Puts a character in the world: at its checkpoint, or a spawn point, or where the level placed it. */
export function enter(world: World, slot: CharacterSlot): void {
  const { player } = slot;
  const spawnDef = spawnDefOf(slot);
  const feet = slot.checkpoint ?? world.checkpoint ?? chooseSpawnPoint(world, player, spawnDef);
  const placed = feet ? { ...spawnDef, x: feet.x - spawnDef.width / 2, y: feet.y } : spawnDef;
  slot.entity = spawn(world, placed, player?.seat);
  if (player?.slot === slot) passHeldKeys(world, slot, player.held);
}

function spawnDefOf({ spawnDef, archetype }: CharacterSlot): SpawnDef {
  if (archetype === spawnDef.archetype) return spawnDef;
  const { width, height } = archetype.preset;
  return { ...spawnDef, archetype, width, height, x: spawnDef.x + (spawnDef.width - width) / 2 };
}

/** Whether a character is on a player's team, or on none of the game's. */
export function isOpenTo(world: World, { archetype }: SpawnDef, player: Player): boolean {
  const { team } = (archetype.components.find(({ type }) => type === Team)?.settings ?? {}) as { team?: string };
  const isAnothers = team !== player.team && world.level.data.config.teams.some(({ name }) => name === team);
  return !isAnothers || !world.corrections.matchesCharactersToTeams;
}

/** Hands a player another character, or none. The keys that they hold go with them. */
export function takeSlot(world: World, player: Player, slot: CharacterSlot | undefined): void {
  if (player.slot) {
    passHeldKeys(world, player.slot, 0);
    if (world.level.data.config.characters === "share") assign(world, player.slot, undefined);
  }
  player.slot = slot;
  if (!slot) return;
  assign(world, slot, player);
  passHeldKeys(world, slot, player.held);
}

/** Where to stand in an object, or on it if it is solid. */
export const feetOf = (world: World, entity: number): Vector => ({
  x: world.x[entity] + world.width[entity] / 2,
  y: world.y[entity] + ((world.flags[entity] & (SOLID | CHARACTER)) === SOLID ? world.height[entity] : 0),
});

export function passHeldKeys(world: World, slot: CharacterSlot, held: number): void {
  const character = componentOf(world, slot.entity, PlayerControl);
  if (!character) return;
  character.state.held = heldIntents(world.actions, held);
  character.state.pressed = 0;
}

function assign(world: World, slot: CharacterSlot, player: Player | undefined): void {
  slot.player = player;
  if (slot.entity !== NONE) world.owner[slot.entity] = player?.seat ?? NONE;
}

function chooseSpawnPoint(world: World, player: Player | undefined, size: SpawnDef): Vector | undefined {
  const points = componentsOf(world, SpawnPoint)
    .filter(({ entity, settings }) => isAlive(world, entity) && (settings.team ?? player?.team) === player?.team)
    .map(({ entity }) => feetOf(world, entity));
  if (points.length === 0) return undefined;
  const others = world.players.filter((other) => other !== player && other.character !== NONE);
  const opponents = others.filter(({ team }) => team !== player?.team);
  const safety = ({ x, y }: Vector): number =>
    Math.min(...opponents.map(({ character }) => Math.abs(world.x[character] - x) + Math.abs(world.y[character] - y)));
  const tried = Array.from({ length: SPAWN_POINT_TRIES }, () => pick(world, points));
  const safest = (among: Vector[]): Vector =>
    among.reduce((best, point) => (safety(point) > safety(best) ? point : best));
  const isFree = ({ x, y }: Vector): boolean => {
    const area = new Box().set(x - size.width / 2, y, x + size.width / 2, y + size.height);
    return !others.some(({ character }) => overlaps(world, character, area));
  };
  const chosen = safest(tried);
  const free = world.corrections.prefersFreeSpawnPoints && !isFree(chosen) ? points.filter(isFree) : [];
  return free.length > 0 ? safest(free) : chosen;
}
