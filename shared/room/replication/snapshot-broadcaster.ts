import { SNAPSHOT_TICKS, type WatchRequest, Wire } from "../../protocol/wire.ts";
import type { Player } from "../../simulation/world/player.ts";
import type { World } from "../../simulation/world/world.ts";
import type { Peer, Ports } from "../ports/ports.ts";
import { TokenBucket } from "../ports/token-bucket.ts";
import { DeltaCache } from "./delta-cache.ts";
import type { InputQueue } from "./input-queue.ts";
import { LevelTransfer, packedLevel } from "./level-transfer.ts";
import { SnapshotWriter } from "./snapshot-writer.ts";

/** A level can be large, so a client that asks for it again and again has to wait. */
const FRESH_STARTS_PER_SECOND = 0.5;
const FRESH_STARTS_AT_ONCE = 3;

/** Viewers with the same turn share the work of encoding, so a turn takes this many before the next is used. */
const VIEWERS_IN_A_TURN = 16;
/** Rooms start in different turns. */
let broadcasters = 0;

interface Viewer {
  /** Which of the ticks between two snapshots is this viewer's, so that a full room's cost is spread over them. */
  readonly turn: number;
  member: { readonly seat: number | undefined };
  readonly freshStarts: TokenBucket;
  wantsFreshStart: boolean;
  follow: number | undefined;
  transfer: LevelTransfer;
  /** None until the viewer has been sent this world's level. */
  writer: SnapshotWriter | undefined;
}

/** A human player, and their inputs that wait for a tick. */
export interface Controls {
  readonly player: Player;
  queue: InputQueue;
}

/** A world that is being watched. */
export interface Broadcast {
  readonly world: World;
  readonly epoch: number;
  /** By seat. */
  readonly controls: ReadonlyMap<number, Controls>;
}

/** Streams a world to the clients that draw it. */
export class SnapshotBroadcaster {
  private readonly viewers = new Map<Peer, Viewer>();
  /** By turn. */
  private caches: DeltaCache[] = [];
  private readonly sizes = Array<number>(SNAPSHOT_TICKS).fill(0);
  private turn = broadcasters++ % SNAPSHOT_TICKS;
  private broadcast: Broadcast | undefined;

  constructor(private readonly ports: Pick<Ports, "clock" | "packLevel">) {}

  /** Naming someone to follow only turns the view. Asking again with no one starts afresh, from the level. */
  watch(peer: Peer, member: Viewer["member"], { follow, receipt }: WatchRequest): void {
    const viewer = this.viewers.get(peer);
    if (receipt) {
      viewer?.transfer.acknowledge(receipt);
      return;
    }
    if (viewer) {
      viewer.follow = follow;
      viewer.wantsFreshStart ||= follow === undefined;
      return;
    }
    const turn = this.turnForNewcomer();
    this.sizes[turn]++;
    this.viewers.set(peer, {
      turn,
      member,
      freshStarts: new TokenBucket(this.ports.clock, FRESH_STARTS_PER_SECOND, FRESH_STARTS_AT_ONCE),
      wantsFreshStart: false,
      follow,
      transfer: new LevelTransfer(),
      writer: undefined,
    });
  }

  get size(): number {
    return this.viewers.size;
  }

  /** 1 if no one is watching. */
  get ticksToSnapshot(): number {
    for (let ticks = 1; ticks <= SNAPSHOT_TICKS; ticks++)
      if (this.sizes[(this.turn + ticks) % SNAPSHOT_TICKS] > 0) return ticks;
    return 1;
  }

  /** A peer has taken over another member's seat. */
  reassign(peer: Peer, member: Viewer["member"]): void {
    const viewer = this.viewers.get(peer);
    if (viewer) viewer.member = member;
  }

  remove(peer: Peer): void {
    const viewer = this.viewers.get(peer);
    if (!viewer) return;
    this.viewers.delete(peer);
    this.sizes[viewer.turn]--;
  }

  /** For a world that runs several ticks in one: call after each, and `stream` with `hasTicked` false. */
  collect(): void {
    if (this.broadcast?.world.effects.length === 0) return;
    for (const { writer } of this.viewers.values()) writer?.collect();
  }

  /** Call once a tick. `hasTicked` says whether the world moved in it, and `running` whether it will in the next. */
  stream(broadcast: Broadcast, hasTicked: boolean, running: boolean): void {
    if (broadcast !== this.broadcast) {
      for (const viewer of this.viewers.values()) viewer.writer = undefined;
      this.caches = Array.from({ length: SNAPSHOT_TICKS }, () => new DeltaCache(broadcast.world));
      this.broadcast = broadcast;
    }
    this.turn = (this.turn + 1) % SNAPSHOT_TICKS;
    const cache = this.caches[this.turn];
    let hasBegun = false;
    if (hasTicked) this.collect();
    if (this.sizes[this.turn] === 0) return;

    for (const [peer, viewer] of this.viewers) {
      if (viewer.turn !== this.turn || !peer.ready) continue;
      if (viewer.wantsFreshStart && viewer.freshStarts.take()) {
        viewer.wantsFreshStart = false;
        viewer.transfer = new LevelTransfer();
        viewer.writer = undefined;
      }
      if (!viewer.writer && !viewer.transfer.advance(peer, packedLevel(broadcast.world, this.ports))) continue;
      if (!hasBegun) cache.refresh();
      hasBegun = true;
      viewer.writer ??= new SnapshotWriter(cache, broadcast.epoch);
      const { seat } = viewer.member;
      const controls = seat === undefined ? undefined : broadcast.controls.get(seat);
      const snapshot = viewer.writer.write({
        player: controls?.player,
        queue: controls?.queue,
        follow: viewer.follow,
        running,
      });
      peer.sendBytes(Wire.snapshot, snapshot);
    }
  }

  /** The first turn that has fewer than its share of viewers, or else the one with the fewest. */
  private turnForNewcomer(): number {
    const { sizes } = this;
    const short = sizes.findIndex((size) => size < VIEWERS_IN_A_TURN);
    return short >= 0 ? short : sizes.indexOf(Math.min(...sizes));
  }
}
