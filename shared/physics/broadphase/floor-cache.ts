import type { FloorSpan, FloorSpans } from "./floor-spans.ts";

/** Numbers to a slot: a span's fields, and the entity after its last tile. */
const SLOT_SIZE = 7;

const span = {
  first: 0,
  tileSize: Number.NaN,
  left: Number.NaN,
  right: Number.NaN,
  top: Number.NaN,
  headroom: Number.NaN,
};

/**
 * A copy, for each body, of the floor span that it last asked for. Bodies move in the order of their entities, so these
 * are read in a row, where the spans of a large level would be fetched from all over memory.
 */
export class FloorCache {
  private slots = new Float64Array(SLOT_SIZE);
  private mask = 0;

  reserve(bodies: number): void {
    if (bodies <= this.mask + 1) return;
    this.mask = (1 << (32 - Math.clz32(bodies - 1))) - 1;
    this.slots = new Float64Array((this.mask + 1) * SLOT_SIZE);
  }

  /** The span that a tile belongs to, good until the next call. */
  spanOf({ spans, indexes }: FloorSpans, tile: number, body: number): FloorSpan | undefined {
    const { slots } = this;
    const at = (body & this.mask) * SLOT_SIZE;
    if (tile < slots[at] || tile >= slots[at + 6]) {
      const found = tile < indexes.length ? spans[indexes[tile]] : undefined;
      if (!found) return undefined;
      this.copy(found, at);
    }
    span.first = slots[at] | 0;
    span.tileSize = slots[at + 1];
    span.left = slots[at + 2];
    span.right = slots[at + 3];
    span.top = slots[at + 4];
    span.headroom = slots[at + 5];
    return span;
  }

  private copy({ first, tileSize, left, right, top, headroom }: FloorSpan, at: number): void {
    const { slots } = this;
    slots[at] = first;
    slots[at + 1] = tileSize;
    slots[at + 2] = left;
    slots[at + 3] = right;
    slots[at + 4] = top;
    slots[at + 5] = headroom;
    slots[at + 6] = first + Math.round((right - left) / tileSize);
  }
}
