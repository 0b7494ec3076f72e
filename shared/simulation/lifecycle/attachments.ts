import { isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { BODY, SOLID } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import { WallProbe } from "../../physics/movement/wall-probe.ts";
import type { Vector } from "../../schema/fields.ts";
import type { Attachment } from "../world/sparse-state.ts";
import type { World } from "../world/world.ts";
import { makeDynamic, setFlags } from "./spawn.ts";

/** Units of work to put one object on its carrier. */
const LINK_WORK = 24;

// Scratch.
const chain = new List();
let isPlaced = new Uint8Array(0);

/** What carries an object, or -1. */
export const carrierOf = (world: World, entity: number): number => world.attachments.get(entity)?.carrier ?? NONE;

/** Nothing can be carried by itself, or by what it carries. */
export function attach(world: World, entity: number, carrier: number, offset: Vector): void {
  if (!isAlive(world, entity) || !isAlive(world, carrier)) return;
  for (let link = carrier; link !== NONE; link = carrierOf(world, link)) {
    world.work.spend(LINK_WORK / 2);
    if (link === entity) return;
  }
  makeDynamic(world, entity);
  const suspended = world.attachments.get(entity)?.suspended ?? world.flags[entity] & (BODY | SOLID);
  world.attachments.set(entity, {
    carrier,
    offset: world.corrections.keepsOwnOffset ? { ...offset } : offset,
    suspended,
  });
  setFlags(world, entity, BODY | SOLID, 0);
  world.ground[entity] = NONE;
  followChain(world, entity);
}

/** A body keeps the carrier's speed. Anything else stops, since nothing would stop it later. */
export function detach(world: World, entity: number): void {
  const attachment = world.attachments.get(entity);
  if (!attachment) return;
  world.attachments.delete(entity);
  setFlags(world, entity, BODY | SOLID, attachment.suspended);
  if (!(attachment.suspended & BODY)) world.vx[entity] = world.vy[entity] = 0;
  else if (world.corrections.wallsBlockDrops) keepBeforeWall(world, entity, attachment.carrier, attachment.offset);
  if (attachment.suspended) world.unsettled.push(entity);
}

/** A body that was held into or through a wall comes back to its carrier's side. */
function keepBeforeWall(world: World, entity: number, carrier: number, offset: Vector): void {
  const { x, y, width, height } = world;
  const probe = new WallProbe();
  probe.x = x[entity] + width[entity] / 2 - offset.x;
  probe.y = y[entity] + height[entity] / 2 - offset.y;
  probe.dx = offset.x;
  probe.dy = offset.y;
  if (!probe.hits(world, entity, carrier)) return;
  // Its centre goes just short of the wall. Settling then moves it out the short way, which is back.
  const back = 1 - probe.time;
  x[entity] = world.fromX[entity] = x[entity] - offset.x * back + (probe.normalX * width[entity]) / 4;
  y[entity] = world.fromY[entity] = y[entity] - offset.y * back + (probe.normalY * height[entity]) / 4;
}

/** Puts everything that is carried on its carrier, once each. */
export function followCarriers(world: World): void {
  const { dynamics, attachments } = world;
  if (attachments.size === 0) return;
  if (isPlaced.length < world.x.length) isPlaced = new Uint8Array(world.x.length);
  for (let i = 0; i < dynamics.length; i++) isPlaced[dynamics.items[i]] = 0;
  for (let i = 0; i < dynamics.length; i++) {
    if (isAlive(world, dynamics.items[i])) followChain(world, dynamics.items[i], isPlaced);
  }
}

/** Places an object after all that carries it, except for those marked in `placed`. What has lost its carrier drops. */
function followChain(world: World, entity: number, placed?: Uint8Array): void {
  chain.length = 0;
  for (let link = entity; !placed?.[link]; ) {
    const attachment = world.attachments.get(link);
    if (!attachment) break;
    if (placed) placed[link] = 1;
    if (!isAlive(world, attachment.carrier)) {
      detach(world, link);
      break;
    }
    chain.push(link);
    link = attachment.carrier;
  }
  world.work.spend(LINK_WORK * chain.length);
  for (let i = chain.length - 1; i >= 0; i--) putOnCarrier(world, chain.items[i]);
}

function putOnCarrier(world: World, entity: number): void {
  const { carrier, offset } = world.attachments.get(entity) as Attachment;
  const { x, y, width, height } = world;
  const dx = (width[carrier] - width[entity]) / 2 + offset.x;
  const dy = (height[carrier] - height[entity]) / 2 + offset.y;
  // It takes the carrier's path, so it meets nothing on the way when that teleports.
  world.fromX[entity] = world.fromX[carrier] + dx;
  world.fromY[entity] = world.fromY[carrier] + dy;
  x[entity] = x[carrier] + dx;
  y[entity] = y[carrier] + dy;
  world.vx[entity] = world.vx[carrier];
  world.vy[entity] = world.vy[carrier];
  world.facing[entity] = world.facing[carrier];
}

/** What an object carried, and what carried it, pass to the object that replaces it. */
export function inheritAttachments(world: World, old: number, heir: number): void {
  world.work.spend(4 * world.attachments.size);
  for (const [entity, attachment] of world.attachments) {
    if (attachment.carrier === old) world.attachments.set(entity, { ...attachment, carrier: heir });
  }
  const own = world.attachments.get(old);
  if (own) attach(world, heir, own.carrier, own.offset);
}
