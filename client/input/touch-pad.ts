export const DIRECTIONS: readonly string[] = ["left", "right", "up", "down"];

/** The share of the pad's radius in which a resting thumb presses nothing. */
const DEAD_ZONE = 0.12;
/** An axis counts from this share of the other, which makes diagonals narrower than the straight directions. */
const DIAGONAL = 0.55;

/** The directions that a thumb holds at a point of the pad: from -1 to 1 on each axis, y up. */
export function directionsAt(x: number, y: number, valid: readonly string[]): string[] {
  const across = valid.includes("left") || valid.includes("right") ? Math.abs(x) : 0;
  const along = valid.includes("up") || valid.includes("down") ? Math.abs(y) : 0;
  return [
    ...(across > Math.max(DEAD_ZONE, along * DIAGONAL) ? [x < 0 ? "left" : "right"] : []),
    ...(along > Math.max(DEAD_ZONE, across * DIAGONAL) ? [y < 0 ? "down" : "up"] : []),
  ].filter((direction) => valid.includes(direction));
}
