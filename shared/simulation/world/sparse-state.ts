import type { Modifier } from "../../ecs/component-table.ts";
import type { Vector } from "../../schema/fields.ts";

// State that few objects have. The world holds it in maps by entity, so it costs the other objects nothing.

export interface Attachment {
  readonly carrier: number;
  /** From the carrier's centre to its own. */
  readonly offset: Readonly<Vector>;
  /** Its `BODY` and `SOLID` flags, which are off while it is carried. */
  readonly suspended: number;
}

/** What `modify` has done to an object itself, rather than to a component. */
export interface ObjectModifiers {
  /** Its size without them. */
  readonly width: number;
  readonly height: number;
  readonly modifiers: readonly Modifier[];
}

/** Names an object for longer than a tick, by when its entity may be another's. */
export interface Reference {
  readonly entity: number;
  readonly serial: number;
}

/** An `after` action that is waiting. */
export interface Delay {
  /** Its index among the level's uses of that action. */
  readonly use: number;
  readonly dueAt: number;
  readonly other: Reference;
}

/** A `say` with choices that a player has yet to answer. */
export interface Question {
  /** Its index among the level's uses of that action. */
  readonly use: number;
  /** A bit for each choice whose `if` held. */
  readonly offered: number;
  readonly self: Reference;
  readonly other: Reference;
}
