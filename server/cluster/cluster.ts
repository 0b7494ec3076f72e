import type { MatchMakerDriver, Presence } from "@colyseus/core";

/** Where processes find each other's rooms: in Redis, or for a lone process in its own memory. */
export interface Cluster {
  presence: Presence;
  driver: MatchMakerDriver;
  /** While it is not, rooms play on, but matchmaking would wait for ever. */
  isReachable(): boolean;
  /** While it is not, Redis refuses commands, as when it is full. The room list stands still, so no one new may join. */
  isWritable(): boolean;
  close(): void;
}
