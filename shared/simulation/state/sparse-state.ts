import { NONE } from "../../ecs/entity-store.ts";
import type { World } from "../world/world.ts";
import type { StateReader, StateWriter } from "./serializer.ts";

export function writeSparseState(out: StateWriter, world: World, entity: number): void {
  const attachment = world.attachments.get(entity);
  out.putIndex("carrier", attachment?.carrier ?? NONE);
  if (!attachment) return;
  out.put("offsetX", attachment.offset.x);
  out.put("offsetY", attachment.offset.y);
  out.put("suspended", attachment.suspended);
}

export function readSparseState(input: StateReader, world: World, entity: number): void {
  const carrier = input.takeIndex();
  if (carrier === NONE) return;
  world.attachments.set(entity, { carrier, offset: { x: input.take(), y: input.take() }, suspended: input.take() });
}
