/** A message's lead is how many ticks its newest input waits, counting its own. At 1 it came just in time. */
const MIN_LEAD = 2;
/** With more than this all the time, the client is too far ahead, and only batches can bring it back. */
const MAX_LEAD = 5;
/** Windows of good leads before a line counts as steady. */
const FIRST_TRIAL = 4;
/** By how much the trial grows each time that trusting the line made the server guess wrong. */
const BACKOFF = 4;

/** Judges whether a client's messages arrive so evenly that it need send only its changes. */
export class LineQuality {
  private leastLead = Number.POSITIVE_INFINITY;
  private goodWindows = 0;
  private trial = FIRST_TRIAL;

  get isSteady(): boolean {
    return this.goodWindows >= this.trial;
  }

  noteLead(lead: number): void {
    this.leastLead = Math.min(this.leastLead, lead);
    if (lead < MIN_LEAD) this.goodWindows = 0;
  }

  /** A change came after the server had repeated the input before it. */
  noteMissedChange(): void {
    if (this.isSteady) this.trial *= BACKOFF;
    this.goodWindows = 0;
  }

  closeWindow(): void {
    const isGood = this.leastLead >= MIN_LEAD && this.leastLead <= MAX_LEAD;
    this.goodWindows = isGood ? this.goodWindows + 1 : 0;
    this.leastLead = Number.POSITIVE_INFINITY;
  }
}
