import { SpawnPoint } from "../../components/spawn-point.ts";
import { Box } from "../../ecs/box.ts";
import { componentsOf, isAlive, overlaps } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER, SOLID } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import type { Vector } from "../../schema/fields.ts";
import type { Player } from "../world/player.ts";
import { pickIndex } from "../world/random.ts";
import type { World } from "../world/world.ts";

/** Spawn points to compare. Trying all of them would always give the same one, for opponents to wait at. */
const TRIES = 4;

// Scratch, since in a large arena someone returns in every tick.
const points = new List();
const others = new List();
const opponents = new List();
const safest = { point: NONE, distance: Number.NaN };
const area = new Box();

const feetX = ({ x, width }: World, entity: number): number => x[entity] + width[entity] / 2;
const feetY = ({ y, height, flags }: World, entity: number): number =>
  y[entity] + ((flags[entity] & (SOLID | CHARACTER)) === SOLID ? height[entity] : 0);

/** Where to stand in an object, or on it if it is solid. */
export const feetOf = (world: World, entity: number): Vector => ({ x: feetX(world, entity), y: feetY(world, entity) });

/** Of a few of the player's spawn points, the one furthest from any opponent; or if that is taken, the least crowded of all. */
export function chooseSpawnPoint(world: World, player: Player | undefined, size: SpawnDef): Vector | undefined {
  gather(world, player);
  if (points.length === 0) return undefined;
  safest.point = NONE;
  for (let i = 0; i < TRIES; i++) consider(world, points.items[pickIndex(world, points.length)]);
  const chosen = safest.point;
  const { prefersFreeSpawnPoints, spreadsOverSpawnPoints } = world.corrections;
  if (!prefersFreeSpawnPoints) return feetOf(world, chosen);
  const crowd = crowdAt(world, chosen, size);
  if (crowd === 0) return feetOf(world, chosen);
  // Only a point that is less crowded than the chosen one takes its place.
  let fewest = spreadsOverSpawnPoints ? crowd - 1 : 0;
  safest.point = NONE;
  for (let i = 0; i < points.length; i++) {
    const count = crowdAt(world, points.items[i], size, fewest + 1);
    if (count > fewest) continue;
    if (count < fewest) safest.point = NONE;
    fewest = count;
    consider(world, points.items[i]);
  }
  return feetOf(world, safest.point === NONE ? chosen : safest.point);
}

function gather(world: World, player: Player | undefined): void {
  const { players } = world;
  const team = player?.team;
  const all = componentsOf(world, SpawnPoint);
  world.work.spend(4 * (all.length + players.length));
  points.length = others.length = opponents.length = 0;
  for (let i = 0; i < all.length; i++)
    if (isAlive(world, all[i].entity) && (all[i].settings.team ?? team) === team) points.push(all[i].entity);
  for (let i = 0; i < players.length; i++) {
    if (players[i] === player || players[i].character === NONE) continue;
    others.push(players[i].character);
    if (players[i].team !== team) opponents.push(players[i].character);
  }
}

function consider(world: World, point: number): void {
  const x = feetX(world, point);
  const y = feetY(world, point);
  world.work.spend(opponents.length);
  let distance = Number.POSITIVE_INFINITY;
  for (let i = 0; i < opponents.length; i++) {
    const opponent = opponents.items[i];
    distance = Math.min(distance, Math.abs(world.x[opponent] - x) + Math.abs(world.y[opponent] - y));
  }
  if (safest.point !== NONE && distance <= safest.distance) return;
  safest.point = point;
  safest.distance = distance;
}

/** How many other players a character would overlap there, counting no further than `most`. */
function crowdAt(world: World, point: number, { width, height }: SpawnDef, most = others.length): number {
  area.left = feetX(world, point) - width / 2;
  area.right = feetX(world, point) + width / 2;
  area.bottom = feetY(world, point);
  area.top = area.bottom + height;
  world.work.spend(4 + others.length);
  let count = 0;
  for (let i = 0; i < others.length && count < most; i++) if (overlaps(world, others.items[i], area)) count++;
  return count;
}
