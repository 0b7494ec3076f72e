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

  addText(text: string): void {
    for (let i = 0; i < text.length; i++) this.add(text.charCodeAt(i));
  }

  toString(): string {
    return [this.high, this.low].map((lane) => (mix(lane) >>> 0).toString(16).padStart(8, "0")).join("");
  }
}
