import { type Resize, resized } from "./list.ts";

/** Static entities are copied into a world's columns 256 at a time. */
export const PAGE_BITS = 8;
/** A level with no more than this many is copied whole, so that its queries need not look. */
const SMALL_LEVEL = 16_384;
/** More than all the columns of a world take for one entity. */
const BYTES_PER_ENTITY = 192;

/**
 * Which of a level's static entities a world has copied so far. In a large level that is only those that something has
 * come near, and the system gives a column no memory where it was never written. So a room does not pay for the rest.
 */
export class StaticPages {
  readonly isLazy: boolean;
  readonly loaded = new Set<number>();
  private readonly isLoaded: Uint8Array;

  constructor(private readonly staticCount: number) {
    this.isLazy = staticCount > SMALL_LEVEL;
    this.isLoaded = new Uint8Array((staticCount >> PAGE_BITS) + 1);
  }

  /** Whether a static entity has been copied. If not, it is still just as the level has it. */
  has(entity: number): boolean {
    return this.isLoaded[entity >> PAGE_BITS] === 1;
  }

  /** Returns whether the entity is a static one whose page was not loaded until now. */
  claim(entity: number): boolean {
    const page = entity >> PAGE_BITS;
    if (entity < 0 || entity >= this.staticCount || this.isLoaded[page]) return false;
    this.isLoaded[page] = 1;
    this.loaded.add(page);
    return true;
  }

  /** What makes each column of a world this long. */
  resizer(length: number): Resize {
    if (!this.isLazy) return (column) => resized(column, length);
    // One large block comes fresh from the system, where several small ones might be recycled, and so have to be cleared.
    const block = new ArrayBuffer(length * BYTES_PER_ENTITY);
    let offset = 0;
    return (column) => {
      const longer = new (column.constructor as new (...view: [ArrayBuffer, number, number]) => typeof column)(
        block,
        offset,
        length,
      );
      offset += 8 * Math.ceil(longer.byteLength / 8);
      const copy = (from: number, to?: number): void => longer.set(column.subarray(from, to), from);
      for (const page of this.loaded) copy(page << PAGE_BITS, (page + 1) << PAGE_BITS);
      copy(this.staticCount);
      return longer;
    };
  }
}
