import { waitForServer } from "./prediction.ts";
import type { World } from "./world.ts";

/** From 0 up to 1. A Weyl sequence through an integer mixer: 32 bits of state, the same on every machine. */
export function random(world: World): number {
  if (world.isPredicted) waitForServer();
  world.randomState[0] += 0x9e3779b9;
  return (mix(world.randomState[0]) >>> 0) / 2 ** 32;
}

/** From 0 up to `most`. The server draws a number even where that leaves nothing to chance. */
export const randomUpTo = (world: World, most: number): number =>
  most === 0 && world.isPredicted ? 0 : most * random(world);

export const pickIndex = (world: World, count: number): number =>
  count === 1 && world.isPredicted ? 0 : Math.floor(random(world) * count);

export const pick = <Item>(world: World, items: readonly Item[]): Item => items[pickIndex(world, items.length)];

/** The finalizer of MurmurHash3. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
