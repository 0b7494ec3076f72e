import { Wire } from "../../shared/protocol/wire.ts";
import type { Connection } from "./connection.ts";
import { Feed, levelMessage } from "./feed.ts";
import type { Round } from "./round.ts";

/** 20 snapshots a second. */
const TICKS_PER_SNAPSHOT = 3;

interface Viewer {
  /** Which of the ticks between two snapshots is this viewer's, so that a full room's cost is spread over them. */
  readonly turn: number;
  readonly member: { readonly seat: number | undefined };
  follow: number | undefined;
  /** None until the viewer has been sent this world's level. */
  feed: Feed | undefined;
}

/** What an audience watches: any world, with the controls of those who play in it. */
export type Show = Pick<Round, "world" | "epoch" | "controls">;

/** Streams a world to the clients that draw it. */
export class Audience {
  private readonly viewers = new Map<Connection, Viewer>();
  private arrivals = 0;
  private turn = 0;
  private show: Show | undefined;

  watch(connection: Connection, member: Viewer["member"], follow: number | undefined): void {
    const viewer = this.viewers.get(connection);
    if (viewer) viewer.follow = follow;
    else this.viewers.set(connection, { turn: this.arrivals++ % TICKS_PER_SNAPSHOT, member, follow, feed: undefined });
  }

  remove(connection: Connection): void {
    this.viewers.delete(connection);
  }

  /** Call once a tick. `stepped` says whether the world moved in it, and `running` whether it will in the next. */
  stream(show: Show, stepped: boolean, running: boolean): void {
    if (show !== this.show) for (const viewer of this.viewers.values()) viewer.feed = undefined;
    this.show = show;
    this.turn = (this.turn + 1) % TICKS_PER_SNAPSHOT;

    for (const [connection, viewer] of this.viewers) {
      if (stepped) viewer.feed?.collect();
      if (viewer.turn !== this.turn || !connection.ready) continue;
      if (!viewer.feed) {
        connection.sendBytes(Wire.level, levelMessage(show.world));
        viewer.feed = new Feed(show.world, show.epoch);
      }
      const { seat } = viewer.member;
      const controls = seat === undefined ? undefined : show.controls.get(seat);
      const snapshot = viewer.feed.write({
        player: controls?.player,
        queue: controls?.queue,
        follow: viewer.follow,
        running,
      });
      connection.sendBytes(Wire.snapshot, snapshot);
    }
  }
}
