import type { ComponentType } from "../components/define.ts";
import { NONE } from "../ecs/entity-store.ts";
import type { LevelData } from "../format/game.ts";
import type { World } from "../simulation/world/world.ts";
import { ByteReader, type ByteWriter } from "./bytes.ts";
import { DeltaRow } from "./delta.ts";
import { readEffects, type TimedEffect } from "./effects.ts";
import { numbered } from "./numbered.ts";

/*
 * A snapshot tells one client what has changed near it since the last. In order:
 *   rows of its own: the Header, its character slots, and the HUD's stats
 *   1 and the level's state whole, or 0 and its changes
 *   the static entities that have gone: entity + 1 each, then 0
 *   two sets of entities, those that all clients get alike and those that this client owns, each as
 *     the entities that have died or left the range: entity + 1 each, then 0
 *     the entities that have news: an `entityCode` and a row each, then 0
 *   new texts as JSON, and then the effects
 *   now and then, where every player is
 */

export interface LevelMessage {
  data: LevelData;
  /** The level's valid input actions, which plugins may add to. */
  actions: readonly string[];
  /** Enough of each for a client to tell which objects move. */
  pluginComponents: Pick<ComponentType, "type" | "moves">[];
  pluginActions: readonly string[];
}

export const Header = numbered(
  "tick",
  /** How many of the client's inputs have been applied. */
  "ack",
  /** The point around which objects are sent. */
  "anchorX",
  "anchorY",
  /** The actions that the server has the player holding. */
  "held",
  /** Inputs that always sit waiting on the server. The client slows down to work them off. */
  "backlog",
  /** Whether the client's inputs arrive so evenly that it need send only their changes. */
  "steady",
  /** The entity that the camera follows, or -1. */
  "focus",
  /** The client's seat, or -1. */
  "seat",
  "running",
  "epoch",
  "simulationVersion",
);

const WHOLE = 1;
const APPEARANCE = 2;

export const entityCode = (entity: number, isAppearance: boolean, isWhole: boolean): number =>
  1 + 4 * entity + (isAppearance ? APPEARANCE : 0) + (isWhole ? WHOLE : 0);

/** Roughly where a player's character is, however far away. */
export interface PlayerMarker {
  seat: number;
  x: number;
  y: number;
}

export interface EntityRow {
  readonly row: DeltaRow;
  readonly isAppearance: boolean;
}

/** What one snapshot held, beyond the rows that it brought up to date. */
export interface SnapshotEvents {
  goneStatics: number[];
  effects: TimedEffect[];
  markers: PlayerMarker[] | undefined;
}

/** The client's copy of what the server has told it. */
export class SnapshotDecoder {
  readonly header = new DeltaRow();
  readonly slots = new DeltaRow();
  readonly stats = new DeltaRow();
  readonly levelState = new DeltaRow();
  /** By entity. One that the client owns is in both, and its state counts rather than its appearance. */
  readonly common = new Map<number, EntityRow>();
  readonly owned = new Map<number, EntityRow>();
  readonly texts: string[] = [];

  read(bytes: Uint8Array): SnapshotEvents {
    const reader = new ByteReader(bytes);
    for (const row of [this.header, this.slots, this.stats]) row.read(reader);
    if (reader.varint()) this.levelState.readWhole(reader);
    else this.levelState.read(reader);
    const goneStatics = [...numbers(reader)];
    readEntities(reader, this.common);
    readEntities(reader, this.owned);
    for (const text of reader.json<string[]>() ?? []) this.texts.push(text);
    const effects = readEffects(reader, this.texts);
    return { goneStatics, effects, markers: reader.varint() ? readMarkers(reader) : undefined };
  }
}

function readEntities(reader: ByteReader, rows: Map<number, EntityRow>): void {
  for (const entity of numbers(reader)) rows.delete(entity);
  const silent = new Set(rows.values());
  for (const code of numbers(reader)) {
    const known = rows.get(code >> 2);
    if (known) silent.delete(known);
    if (code & WHOLE)
      rows.set(code >> 2, { row: new DeltaRow().readWhole(reader), isAppearance: (code & APPEARANCE) !== 0 });
    else known?.row.read(reader);
  }
  for (const { row } of silent) row.extrapolate();
}

export function writeMarkers(writer: ByteWriter, { players, x, y }: World): void {
  for (const { seat, character } of players) {
    if (character === NONE) continue;
    writer.varint(seat);
    writer.signed(Math.round(x[character]));
    writer.signed(Math.round(y[character]));
  }
}

/** They end with the message. */
function readMarkers(reader: ByteReader): PlayerMarker[] {
  const markers: PlayerMarker[] = [];
  while (!reader.done) markers.push({ seat: reader.varint(), x: reader.signed(), y: reader.signed() });
  return markers;
}

/** Each is written one higher, so that 0 can end the list. */
function* numbers(reader: ByteReader): Generator<number> {
  for (let code = reader.varint(); code > 0; code = reader.varint()) yield code - 1;
}
