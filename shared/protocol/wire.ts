/** The types of the messages that carry a level's play. Numbers, since each goes out many times a second. */
export const Wire = {
  /** Client to server, bytes: some inputs. */
  input: 0,
  /** Server to client, bytes: what has changed near the client. */
  snapshot: 1,
  /**
   * Server to client, bytes: a gzipped `LevelMessage`, or none for the level that was last offered. The snapshots after
   * it belong to that level.
   */
  level: 2,
  /** Client to server: a `WatchRequest`. */
  watch: 3,
  /** Client to server: whether its player cannot see the level yet. A countdown waits for a lone player. */
  busy: 4,
  /** Server to client, bytes: a `LevelOffer` as JSON, for a large level. The client answers with a `LevelReceipt`. */
  levelOffer: 5,
  /** Server to client, bytes: the next part of the offered level. The client answers with a `LevelReceipt`. */
  levelPart: 6,
} as const;

/** Of a gzipped `LevelMessage`. */
export interface LevelOffer {
  id: number;
  hash: string;
  size: number;
}

/** How many bytes of an offered level the client has. */
export interface LevelReceipt {
  offer: number;
  received: number;
}

/** An empty one starts the levels and snapshots, or starts them afresh. */
export interface WatchRequest {
  /** The seat to look through, for a client with no character. */
  follow?: number;
  receipt?: LevelReceipt;
}

/** Twenty snapshots a second. */
export const SNAPSHOT_TICKS = 3;
