import type { JoinRequest } from "../../../server/colyseus/services/join-request.ts";
import type { Limits } from "../ports/limits.ts";
import { TokenBucket } from "../ports/token-bucket.ts";

const CHAT_LINES_AT_ONCE = 5;
const PROFILE_CHANGES_PER_SECOND = 0.5;
const PROFILE_CHANGES_AT_ONCE = 5;
/** Of those who have left. The oldest have had the longest to refill. */
const ALLOWANCES_KEPT = 256;

/** How much more a member may say and change. */
export interface Allowance {
  readonly chat: TokenBucket;
  readonly profile: TokenBucket;
}

type Holder = Pick<JoinRequest, "address" | "playerKey">;

/**
 * A room's rate limits, which outlast a membership. A newcomer takes over what was left by someone with their token or,
 * as tokens cost nothing, from their address. People at one address who are here together each have their own.
 */
export class Allowances {
  private readonly left: (Holder & { allowance: Allowance })[] = [];

  constructor(private readonly limits: Pick<Limits, "chatLinesPerMinute">) {}

  take({ address, playerKey }: Holder): Allowance {
    const own = this.left.findLastIndex((other) => playerKey !== undefined && other.playerKey === playerKey);
    const index = own >= 0 ? own : this.left.findLastIndex((other) => other.address === address);
    if (index >= 0) return this.left.splice(index, 1)[0].allowance;
    return {
      chat: new TokenBucket(this.limits.chatLinesPerMinute / 60, CHAT_LINES_AT_ONCE),
      profile: new TokenBucket(PROFILE_CHANGES_PER_SECOND, PROFILE_CHANGES_AT_ONCE),
    };
  }

  giveBack({ address, playerKey, allowance }: Holder & { allowance: Allowance }): void {
    if (this.left.push({ address, playerKey, allowance }) > ALLOWANCES_KEPT) this.left.shift();
  }
}
