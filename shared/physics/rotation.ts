import type { Vector } from "../schema/fields.ts";

/** Enough terms of the series for every digit of an angle up to half a turn. */
const TERMS = 28;

/** Turns a vector anticlockwise. `Math.sin` may differ between versions of Node, which would break replays. */
export function rotated({ x, y }: Vector, degrees: number): Vector {
  const radians = ((degrees - 360 * Math.round(degrees / 360)) * Math.PI) / 180;
  let cos = 0;
  let sin = 0;
  for (let n = 0, term = 1; n < TERMS; n++, term *= radians / n) {
    const signed = n % 4 < 2 ? term : -term;
    if (n % 2 === 0) cos += signed;
    else sin += signed;
  }
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}
