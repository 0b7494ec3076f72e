import { mix } from "../world/random.ts";

const bytes = new DataView(new ArrayBuffer(8));

/** Two 32-bit lanes over the exact bits of each number. It tells states apart; it guards against no one. */
export class Digest {
  private low = 0;
  private high = 1;

  add(value: number): void {
    bytes.setFloat64(0, value + 0);
    this.low = (mix(this.low ^ bytes.getInt32(0)) + this.high) | 0;
    this.high = (mix(this.high ^ bytes.getInt32(4)) + this.low) | 0;
  }

  /** Zeros are skipped, so that a field which a game does not use leaves its hashes alone. */
  addAt(place: number, value: number): void {
    if (!value) return;
    this.high ^= place;
    this.add(value);
  }

  addText(text: string): void {
    for (let i = 0; i < text.length; i++) this.add(text.charCodeAt(i));
  }

  toString(): string {
    return [this.high, this.low].map((lane) => (mix(lane) >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/** The place of a part of something, from that one's place and the part's index or the code of its name. */
export const within = (place: number, part: number): number => mix(Math.imul(place, 31) + part + 1) | 0;

/** A text as one number. */
export function codeOf(text: string): number {
  let code = 0;
  for (let i = 0; i < text.length; i++) code = mix(code ^ text.charCodeAt(i));
  return code;
}
