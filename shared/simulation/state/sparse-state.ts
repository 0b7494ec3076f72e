import { NONE } from "../../ecs/entity-store.ts";
import type { Question, Reference } from "../world/sparse-state.ts";
import type { World } from "../world/world.ts";
import { readModifier, writeModifier } from "./modifier-state.ts";
import type { StateReader, StateWriter } from "./serializer.ts";

// Bits for the parts that an entity has, so that one with none takes a single number.
const ATTACHMENT = 1;
const MODIFIERS = 2;
const DELAYS = 4;
const START = 8;

export function writeSparseState(out: StateWriter, world: World, entity: number): void {
  const attachment = world.attachments.get(entity);
  const modified = world.objectModifiers.get(entity);
  const delays = world.delays.get(entity);
  const start = world.starts.get(entity);
  out.put(
    "parts",
    (attachment ? ATTACHMENT : 0) | (modified ? MODIFIERS : 0) | (delays ? DELAYS : 0) | (start ? START : 0),
  );
  if (start) {
    out.put("startX", start.x);
    out.put("startY", start.y);
  }
  if (attachment) {
    out.putIndex("carrier", attachment.carrier);
    out.put("offsetX", attachment.offset.x);
    out.put("offsetY", attachment.offset.y);
    out.put("suspended", attachment.suspended);
  }
  if (modified) {
    out.put("plainWidth", modified.width);
    out.put("plainHeight", modified.height);
    out.put("modifiers", modified.modifiers.length);
    for (const modifier of modified.modifiers) writeModifier(out, modifier);
  }
  if (delays) {
    out.put("delays", delays.length);
    for (const { use, dueAt, other } of delays) {
      out.put("use", use);
      out.put("dueAt", dueAt);
      writeReference(out, other);
    }
  }
}

export function readSparseState(input: StateReader, world: World, entity: number): void {
  const parts = input.take();
  if (parts & START) world.starts.set(entity, { x: input.take(), y: input.take() });
  if (parts & ATTACHMENT) {
    const [carrier, x, y, suspended] = [input.takeIndex(), input.take(), input.take(), input.take()];
    world.attachments.set(entity, { carrier, offset: { x, y }, suspended });
  }
  if (parts & MODIFIERS) {
    const [width, height] = [input.take(), input.take()];
    world.objectModifiers.set(entity, { width, height, modifiers: input.takeMany(() => readModifier(input)) });
  }
  if (parts & DELAYS) {
    const readDelay = () => ({ use: input.take(), dueAt: input.take(), other: readReference(input) });
    world.delays.set(entity, input.takeMany(readDelay));
  }
}

export function writeQuestion(out: StateWriter, question: Question | undefined): void {
  out.putIndex("question", question?.use ?? NONE);
  if (!question) return;
  out.put("offered", question.offered);
  writeReference(out, question.self);
  writeReference(out, question.other);
}

export function readQuestion(input: StateReader): Question | undefined {
  const use = input.takeIndex();
  if (use === NONE) return undefined;
  return { use, offered: input.take(), self: readReference(input), other: readReference(input) };
}

function writeReference(out: StateWriter, { entity, serial }: Reference): void {
  out.putIndex("entity", entity);
  out.put("serial", serial);
}

const readReference = (input: StateReader): Reference => ({ entity: input.takeIndex(), serial: input.take() });
