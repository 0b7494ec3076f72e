import { Player as PlayerComponent } from "../../components/player.ts";
import { SpawnPoint } from "../../components/spawn-point.ts";
import { isAlive, partOf, partsOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, SOLID } from "../../ecs/flags.ts";
import type { Seed } from "../../level/compiled-level.ts";
import { heldIntents } from "../../physics/controllers/character.ts";
import type { Vector } from "../../schema/fields.ts";
import { spawn } from "../lifecycle/spawn.ts";
import { pick } from "../world/random.ts";
import type { Player, Role, World } from "../world/world.ts";

/** Spawn points to compare. Trying all of them would always give the same one, for opponents to wait at. */
const SPAWN_POINT_TRIES = 4;

export function addRole(world: World, seed: Seed, player: Player | undefined): Role {
  const role: Role = { seed, player, entity: NONE, returnsAt: 0, checkpoint: undefined, lastHit: undefined };
  world.roles.push(role);
  enter(world, role);
  return role;
}

/** Puts a character in the world: at its checkpoint, or a spawn point, or where the level placed it. */
export function enter(world: World, role: Role): void {
  const { seed, player } = role;
  const feet = role.checkpoint ?? world.checkpoint ?? chooseSpawnPoint(world, player);
  const placed = feet ? { ...seed, x: feet.x - seed.width / 2, y: feet.y } : seed;
  role.entity = spawn(world, placed, player?.seat);
  if (player?.role === role) passHeldKeys(world, role, player.held);
}

/** Hands a player another character, or none. The keys that they hold go with them. */
export function takeRole(world: World, player: Player, role: Role | undefined): void {
  if (player.role) {
    passHeldKeys(world, player.role, 0);
    if (world.stage.data.config.characters === "share") cast(world, player.role, undefined);
  }
  player.role = role;
  if (!role) return;
  cast(world, role, player);
  passHeldKeys(world, role, player.held);
}

/** Where to stand in an object, or on it if it is solid. */
export const feetOf = (world: World, entity: number): Vector => ({
  x: world.x[entity] + world.width[entity] / 2,
  y: world.y[entity] + ((world.flags[entity] & (SOLID | CHARACTER)) === SOLID ? world.height[entity] : 0),
});

export function passHeldKeys(world: World, role: Role, held: number): void {
  const character = partOf(world, role.entity, PlayerComponent);
  if (!character) return;
  character.state.held = heldIntents(world.actions, held);
  character.state.pressed = 0;
}

function cast(world: World, role: Role, player: Player | undefined): void {
  role.player = player;
  if (role.entity !== NONE) world.owner[role.entity] = player?.seat ?? NONE;
}

function chooseSpawnPoint(world: World, player: Player | undefined): Vector | undefined {
  const points = partsOf(world, SpawnPoint)
    .filter(({ entity, settings }) => isAlive(world, entity) && (settings.team ?? player?.side) === player?.side)
    .map(({ entity }) => feetOf(world, entity));
  if (points.length === 0) return undefined;
  const opponents = world.players.filter(({ side, character }) => side !== player?.side && character !== NONE);
  const safety = ({ x, y }: Vector): number =>
    Math.min(...opponents.map(({ character }) => Math.abs(world.x[character] - x) + Math.abs(world.y[character] - y)));
  const tried = Array.from({ length: SPAWN_POINT_TRIES }, () => pick(world, points));
  return tried.reduce((best, point) => (safety(point) > safety(best) ? point : best));
}
