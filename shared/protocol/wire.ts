/** The types of the messages that carry a level's play. Numbers, since each goes out many times a second. */
export const Wire = {
  /** Client to server, bytes: some inputs. */
  input: 0,
  /** Server to client, bytes: what has changed near the client. */
  snapshot: 1,
  /** Server to client, bytes: a gzipped `LevelMessage`. The snapshots after it belong to that level. */
  level: 2,
  /** Client to server: `{ follow?: seat }`. Starts the levels and snapshots, or starts them afresh. */
  watch: 3,
  /** Client to server: whether its player cannot see the level yet. A countdown waits for a lone player. */
  busy: 4,
} as const;

/** Twenty snapshots a second. */
export const SNAPSHOT_TICKS = 3;
