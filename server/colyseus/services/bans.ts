import type { JoinRequest } from "../../../shared/room/members/member.ts";
import type { Ban } from "../../storage/bans.ts";

export type ReadBans = () => Promise<Ban[] | undefined>;

/** The operator's bans, as last read from the database. No join waits for the database. */
export class Bans {
  private banned = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  covers({ address, playerKey }: Pick<JoinRequest, "address" | "playerKey">): boolean {
    return this.banned.has(`address ${address}`) || this.banned.has(`key ${playerKey}`);
  }

  /** Reads them now and every so many seconds, and calls `enforce` whenever there are any. */
  async follow(read: ReadBans, seconds: number, enforce: () => void): Promise<void> {
    // While the database is down, the last list holds. Storage counts the failure.
    const bans = await read().catch(() => undefined);
    if (this.closed) return;
    if (bans) this.banned = new Set(bans.map(({ kind, subject }) => `${kind} ${subject}`));
    if (this.banned.size > 0) enforce();
    this.timer = setTimeout(() => this.follow(read, seconds, enforce), seconds * 1000).unref();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }
}
