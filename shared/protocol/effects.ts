import type { Effect } from "../actions/effects.ts";
import type { Action } from "../schema/fields.ts";
import type { TextTable } from "../simulation/state/serializer.ts";
import { withoutTarget } from "../simulation/world/effect-events.ts";
import type { EffectEvent } from "../simulation/world/world.ts";
import { type ByteReader, type ByteWriter, jsonBytes } from "./bytes.ts";

// An effect travels as its action, its entity, its place and its tick. A game has few sounds, particles and animations,
// so such an action is the number of its JSON among the texts. Any other may differ each time, and is written out.

export type TimedEffect = Effect & { tick: number };

export const END_OF_EFFECTS = 0;
const WRITTEN_OUT = 1;

const encoded = new WeakMap<Action, string | Uint8Array>();

export function writeEffect(writer: ByteWriter, table: TextTable, event: EffectEvent, tick: number): void {
  const json = encoded.get(event.action) ?? encode(event.action);
  if (typeof json === "string") writer.varint(WRITTEN_OUT + table.numberOf(json));
  else {
    writer.varint(WRITTEN_OUT);
    writer.json(json);
  }
  writer.signed(event.entity);
  writer.signed(event.x);
  writer.signed(event.y);
  writer.varint(tick);
}

function encode(action: Action): string | Uint8Array {
  const json = "name" in action ? JSON.stringify(withoutTarget(action)) : jsonBytes(withoutTarget(action));
  encoded.set(action, json);
  return json;
}

export function readEffects(reader: ByteReader, texts: readonly string[]): TimedEffect[] {
  const effects: TimedEffect[] = [];
  for (let code = reader.varint(); code > END_OF_EFFECTS; code = reader.varint()) {
    const action: Effect = code === WRITTEN_OUT ? reader.json() : JSON.parse(texts[code - WRITTEN_OUT - 1]);
    effects.push({ ...action, entity: reader.signed(), x: reader.signed(), y: reader.signed(), tick: reader.varint() });
  }
  return effects;
}
