import { isAlive } from "../../ecs/entities.ts";
import { STATIC } from "../../ecs/flags.ts";
import type { World } from "../world/world.ts";
import { list } from "./codecs.ts";
import { codeOf, Digest, within } from "./digest.ts";
import { changeableStatics, hashEntity } from "./entity-state.ts";
import { SLOT } from "./fields.ts";
import { hashVersion1 } from "./hash-version-1.ts";
import { hashVersion2 } from "./hash-version-2.ts";
import { levelState } from "./level-state.ts";
import { serverState } from "./save.ts";

const slots = list(SLOT);
const [LEVEL, SERVER, SLOTS, OBJECTS] = ["level", "server", "slots", "objects"].map(codeOf);

/** Equal for worlds in the same state, on any machine. It takes what can be observed, each value with its place. */
export function hashWorld(world: World): string {
  if (!world.corrections.fullHash) return hashVersion1(world);
  if (!world.corrections.hashesByPlace) return hashVersion2(world);
  const digest = new Digest();
  levelState.hash(digest, LEVEL, world, world);
  serverState.hash(digest, SERVER, world, world);
  slots.hash(digest, SLOTS, world.slots, world);
  const statics = changeableStatics(world).filter((entity) => world.flags[entity] & STATIC);
  for (const entity of statics.concat(world.dynamics.toArray())) {
    if (isAlive(world, entity)) hashEntity(digest, within(OBJECTS, world.serial[entity]), world, entity);
  }
  return digest.toString();
}
