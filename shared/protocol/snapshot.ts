import type { Effect } from "../actions/effects.ts";
import { PlayerControl } from "../components/player.ts";
import type { LevelData } from "../format/game.ts";
import { ByteReader, type Fields } from "./bytes.ts";

/*
 * A snapshot tells one client what has changed near it since the last. In order:
 *   the Header, Own and stats records, each as a delta
 *   the fixtures that have gone, and the objects that have died or left the client's range: entity + 1 each, then 0
 *   the objects that have changed: an `objectCode` and a delta of its record each, then 0
 *   Extras as JSON, if there are any
 */

export interface LevelMessage {
  data: LevelData;
  actions: readonly string[];
}

function fields<const Name extends string>(...names: Name[]): Record<Name | "length", number> {
  return { ...Object.fromEntries(names.map((name, i) => [name, i])), length: names.length } as Record<
    Name | "length",
    number
  >;
}

export const Header = fields(
  "tick",
  /** How many of the client's steps have been applied. */
  "ack",
  /** The point around which objects are sent. */
  "anchorX",
  "anchorY",
  /** Steps that always sit waiting on the server. The client slows down to work them off. */
  "backlog",
  /** The entity that the camera follows, or -1. */
  "focus",
  /** 1 if the client controls that entity. */
  "controls",
  /** The client's seat, or -1. */
  "seat",
  "running",
  "epoch",
);

/** Positions are in sixteenths of a unit. Those of solids are not rounded, so that prediction can stand on them. */
export const POSITION_SCALE = 16;
export const HEALTH_SCALE = 100;

/** One moving object. The seven that change most come first, so that their mask takes one byte. */
export const Field = fields(
  ...(["x", "y", "vx", "vy", "look", "ground", "health"] as const),
  ...(["serial", "archetype", "owner", "width", "height", "revision"] as const),
  ...(["pathX", "pathY", "pathSince", "pathCovered"] as const),
);

/** A `whole` record is a delta from nothing, whatever the client had. */
export const objectCode = (entity: number, whole: boolean): number => 2 * entity + (whole ? 2 : 1);

/** The bits of `look`. The lowest three hold the pose. */
export const Look = { pose: 7, facesLeft: 8, againstWall: 16, blinking: 32, controlled: 64, tile: 128 } as const;

/** The client's own character, exactly: these columns, then its `PlayerComponent`'s state. */
export const OWN_COLUMNS = ["x", "y", "vx", "vy", "blocked", "stun"] as const;
const blankState = PlayerControl.state(PlayerControl.schema.parse({}));
export const OWN_STATE = Object.keys(blankState) as (keyof typeof blankState)[];
export const OWN_LENGTH = OWN_COLUMNS.length + OWN_STATE.length;

export type TimedEffect = Effect & { tick: number };

/** For each object that a `modify` action has changed, its components' settings by type. */
export type Modified = [entity: number, Record<string, unknown>][];

/** Where a player's character is. */
export const PlayerMarker = { seat: 0, x: 1, y: 2, length: 3 } as const;

/** What one snapshot held, beyond the records that it brought up to date. */
export interface SnapshotEvents {
  goneStatics: number[];
  removed: number[];
  settings: Modified;
  effects: TimedEffect[];
  /** Of every player, now and then. */
  markers: Fields[] | undefined;
}

/** The client's copy of what the server has told it. */
export class SnapshotDecoder {
  readonly header: Fields = new Float64Array(Header.length);
  readonly own: Fields = new Float64Array(OWN_LENGTH);
  readonly stats: Fields;
  readonly objects = new Map<number, Fields>();

  constructor(statCount: number) {
    this.stats = new Float64Array(2 * statCount);
  }

  read(bytes: Uint8Array): SnapshotEvents {
    const reader = new ByteReader(bytes);
    reader.delta(this.header);
    reader.delta(this.own);
    reader.delta(this.stats);
    const goneStatics = [...numbers(reader)];
    const removed = [...numbers(reader)];
    for (const entity of removed) this.objects.delete(entity);
    for (const code of numbers(reader)) {
      const entity = code >> 1;
      const record = this.objects.get(entity) ?? new Float64Array(Field.length);
      reader.delta(code & 1 ? record.fill(0) : record);
      this.objects.set(entity, record);
    }
    const settings = reader.json<Modified>() ?? [];
    const effects: TimedEffect[] = [];
    for (let effect = reader.json<TimedEffect>(); effect; effect = reader.json()) effects.push(effect);
    return { goneStatics, removed, settings, effects, markers: reader.count() ? readMarkers(reader) : undefined };
  }
}

/** Each is a change from the one before, and they end with the message. */
function readMarkers(reader: ByteReader): Fields[] {
  const markers: Fields[] = [];
  const marker = new Float64Array(PlayerMarker.length);
  while (!reader.done) {
    reader.delta(marker);
    markers.push(marker.slice());
  }
  return markers;
}

/** Each is written one higher, so that 0 can end the list. */
function* numbers(reader: ByteReader): Generator<number> {
  for (let code = reader.count(); code > 0; code = reader.count()) yield code - 1;
}
