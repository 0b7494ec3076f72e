/** Units. Edges closer than this are flush: far above rounding error, far below what anyone can see. */
export const EPSILON = 1e-6;

/** Bits for the sides of a box. */
export const LEFT = 1;
export const RIGHT = 2;
export const BOTTOM = 4;
export const TOP = 8;
export const ALL_SIDES = LEFT | RIGHT | BOTTOM | TOP;
export const SIDES = { left: LEFT, right: RIGHT, bottom: BOTTOM, top: TOP } as const;

/** The same touch, as the other box feels it. */
export const opposite = (sides: number): number => ((sides & (LEFT | BOTTOM)) << 1) | ((sides & (RIGHT | TOP)) >> 1);

/**
 * An area. The tick passes areas in reused boxes, because V8 allocates for each fraction that is an argument or a
 * result of a function it does not inline.
 */
export class Box {
  left = Number.POSITIVE_INFINITY;
  bottom = Number.POSITIVE_INFINITY;
  right = Number.NEGATIVE_INFINITY;
  top = Number.NEGATIVE_INFINITY;

  set(left: number, bottom: number, right: number, top: number): this {
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
    return this;
  }

  /** Grows to hold a rectangle. */
  cover(x: number, y: number, width: number, height: number): this {
    const { left, bottom, right, top } = this;
    return this.set(Math.min(left, x), Math.min(bottom, y), Math.max(right, x + width), Math.max(top, y + height));
  }

  crosses(other: Pick<Box, "left" | "bottom" | "right" | "top">): boolean {
    return this.left < other.right && this.right > other.left && this.bottom < other.top && this.top > other.bottom;
  }

  /** Its edges count as inside. */
  contains(x: number, y: number): boolean {
    return x >= this.left && x <= this.right && y >= this.bottom && y <= this.top;
  }

  pad(margin: number): this {
    return this.set(this.left - margin, this.bottom - margin, this.right + margin, this.top + margin);
  }
}

export type ReadonlyBox = Readonly<Omit<Box, "set" | "cover" | "pad">>;
