import { signal } from "@preact/signals";
import type { LevelMessage } from "../../../shared/protocol/snapshot.ts";
import type { LevelOffer, LevelReceipt } from "../../../shared/protocol/wire.ts";
import { cacheLevel, readCachedLevel } from "./level-cache.ts";

/** From 0 to 1, while a level is being downloaded. */
export const levelProgress = signal<number>();

export function unpackLevel(bytes: Uint8Array): Promise<LevelMessage> {
  const zipped = new Blob([new Uint8Array(bytes)]).stream();
  return new Response(zipped.pipeThrough(new DecompressionStream("gzip"))).json();
}

/** Gets a level that the server has offered, from the cache or else in parts. The other end is `LevelTransfer`. */
export class LevelDownload {
  readonly level: Promise<LevelMessage>;
  private readonly bytes: Uint8Array;
  private received = 0;
  private isStopped = false;
  private onComplete = () => {};

  constructor(
    private readonly offer: LevelOffer,
    private readonly sendReceipt: (receipt: LevelReceipt) => void,
  ) {
    this.bytes = new Uint8Array(offer.size);
    this.level = this.fetch();
  }

  receive(part: Uint8Array): void {
    this.bytes.set(part, this.received);
    this.received += part.length;
    if (this.received < this.offer.size) this.report(this.received);
    else this.onComplete();
  }

  stop(): void {
    this.isStopped = true;
    levelProgress.value = undefined;
  }

  private async fetch(): Promise<LevelMessage> {
    const { hash, size } = this.offer;
    const complete = new Promise<void>((resolve) => {
      this.onComplete = resolve;
    });
    const cached = await readCachedLevel(hash);
    // A damaged copy fails gzip's checksum, and is replaced.
    let level = cached && (await unpackLevel(cached).catch(() => undefined));
    if (!level) {
      this.report(0);
      await complete;
      level = await unpackLevel(this.bytes);
      void cacheLevel(hash, this.bytes);
    }
    this.report(size);
    return level;
  }

  private report(received: number): void {
    if (this.isStopped) return;
    const { id, size } = this.offer;
    levelProgress.value = received < size ? received / size : undefined;
    this.sendReceipt({ offer: id, received });
  }
}
