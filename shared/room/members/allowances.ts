import type { Ports } from "../ports/ports.ts";
import { TokenBucket } from "../ports/token-bucket.ts";

const CHAT_LINES_AT_ONCE = 5;
const PROFILE_CHANGES_PER_SECOND = 0.5;
const PROFILE_CHANGES_AT_ONCE = 5;
/** How many allowances of people who have left are kept. The oldest has had the longest to refill, so it goes first. */
const ALLOWANCES_KEPT = 256;

/** How much more a member may say and change. */
export interface Allowance {
  readonly chat: TokenBucket;
  readonly profile: TokenBucket;
}

interface Holder {
  address: string;
  playerKey?: string;
}

/**
 * A room's rate limits, which outlast a membership. A newcomer takes over what was left by someone with their token or,
 * as tokens cost nothing, from their address. People at one address who are here together each have their own.
 */
export class Allowances {
  private readonly left: (Holder & { allowance: Allowance })[] = [];

  constructor(private readonly ports: Pick<Ports, "clock" | "limits">) {}

  take({ address, playerKey }: Holder): Allowance {
    const own = this.left.findLastIndex((other) => playerKey !== undefined && other.playerKey === playerKey);
    const index = own >= 0 ? own : this.left.findLastIndex((other) => other.address === address);
    if (index >= 0) return this.left.splice(index, 1)[0].allowance;
    const { clock, limits } = this.ports;
    return {
      chat: new TokenBucket(clock, limits.chatLinesPerMinute / 60, CHAT_LINES_AT_ONCE),
      profile: new TokenBucket(clock, PROFILE_CHANGES_PER_SECOND, PROFILE_CHANGES_AT_ONCE),
    };
  }

  giveBack({ address, playerKey, allowance }: Holder & { allowance: Allowance }): void {
    if (this.left.push({ address, playerKey, allowance }) > ALLOWANCES_KEPT) this.left.shift();
  }
}
