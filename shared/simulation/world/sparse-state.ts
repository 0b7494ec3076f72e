import type { Vector } from "../../schema/fields.ts";

// State that few objects have. The world holds it in maps by entity, so it costs the other objects nothing.

export interface Attachment {
  readonly carrier: number;
  /** From the carrier's centre to its own. */
  readonly offset: Vector;
  /** Its `BODY` and `SOLID` flags, which are off while it is carried. */
  readonly suspended: number;
}
