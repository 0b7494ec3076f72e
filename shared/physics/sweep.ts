import { BOTTOM, EPSILON, LEFT, RIGHT, TOP } from "../ecs/box.ts";
import { SHAPED } from "../ecs/flags.ts";
import type { PhysicsWorld } from "./physics-world.ts";

/** Ticks. Two axes that come to overlap within this of each other do so together. */
const TIE = 1e-4;

/** How two boxes collided in a tick. */
export class SweepHit {
  /** Set before the test: the second box is taken to be this far from where it is. */
  shiftX = 0;
  shiftY = 0;
  /** The first box's side. */
  side = 0;
  /** From 0, the start of the tick, to 1. */
  time = Number.NaN;
  /** Whether they closed by more than the smaller one's size, so that the order of hits matters. */
  fast = false;
  stillOverlap = false;
}

/** Whether two boxes overlapped at any time in this tick's movement. If so, `hit` tells how. */
export function sweep(world: PhysicsWorld, a: number, b: number, hit: SweepHit): boolean {
  const { x, y, width, height, fromX, fromY } = world;
  // In b's frame, a's corner travels from start to end, and they overlap while it is between low and high.
  const startX = fromX[a] - fromX[b] - hit.shiftX;
  const endX = x[a] - x[b] - hit.shiftX;
  const lowX = EPSILON - width[a];
  const highX = width[b] - EPSILON;
  if ((startX <= lowX && endX <= lowX) || (startX >= highX && endX >= highX)) return false;
  const startY = fromY[a] - fromY[b] - hit.shiftY;
  const endY = y[a] - y[b] - hit.shiftY;
  const lowY = EPSILON - height[a];
  const highY = height[b] - EPSILON;
  if ((startY <= lowY && endY <= lowY) || (startY >= highY && endY >= highY)) return false;

  const dx = endX - startX;
  const dy = endY - startY;
  const enterX = startX <= lowX ? (lowX - startX) / dx : startX >= highX ? (highX - startX) / dx : -1;
  const enterY = startY <= lowY ? (lowY - startY) / dy : startY >= highY ? (highY - startY) / dy : -1;
  const leaveX = endX <= lowX ? (lowX - startX) / dx : endX >= highX ? (highX - startX) / dx : 2;
  const leaveY = endY <= lowY ? (lowY - startY) / dy : endY >= highY ? (highY - startY) / dy : 2;
  const enter = Math.max(enterX, enterY);
  const leave = Math.min(leaveX, leaveY);
  if (enter >= leave) return false;

  // The side is on the axis that came to overlap last, or for boxes that began overlapped, that overlaps least.
  const vertical =
    enter < 0
      ? Math.min(startY - lowY, highY - startY) <= Math.min(startX - lowX, highX - startX)
      : enterY >= enterX - TIE;
  if (vertical) hit.side = 2 * startY < lowY + highY ? TOP : BOTTOM;
  else hit.side = 2 * startX < lowX + highX ? RIGHT : LEFT;
  hit.time = Math.max(enter, 0);
  hit.fast = Math.abs(dx) > Math.min(width[a], width[b]) || Math.abs(dy) > Math.min(height[a], height[b]);
  hit.stillOverlap = leave > 1;
  return ((world.flags[a] | world.flags[b]) & SHAPED) === 0 || sweepShapes(world, a, b, hit);
}

/** Narrows a hit between two boxes to the shapes within them. */
function sweepShapes(world: PhysicsWorld, a: number, b: number, hit: SweepHit): boolean {
  const { x, y, fromX, fromY } = world;
  const pair = world.pair.set(world, a, b);
  pair.shiftX = -hit.shiftX;
  pair.shiftY = -hit.shiftY;
  hit.stillOverlap = pair.overlaps();
  hit.side = pair.side;
  pair.dx = x[a] - fromX[a] - x[b] + fromX[b];
  pair.dy = y[a] - fromY[a] - y[b] + fromY[b];
  pair.shiftX -= pair.dx;
  pair.shiftY -= pair.dy;
  pair.depth = EPSILON;
  pair.time = 0;
  if (!pair.overlaps() && !pair.cast()) return hit.stillOverlap;
  hit.side = pair.side;
  hit.time = pair.time;
  return true;
}
