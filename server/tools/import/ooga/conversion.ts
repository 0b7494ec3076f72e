import type { Target } from "../../../../shared/schema/fields.ts";
import type { Conversion } from "../new-folder.ts";
import type { Collision, OogaObject } from "./source.ts";

/** All the presets of an ooga game, and what is learned of them on the way. */
export interface OogaConversion extends Conversion {
  objects: OogaObject[];
  /** The name of each preset that is spawned, with the names of those that spawn it. */
  spawners: Map<string, Set<string>>;
  /** Presets that are given a velocity somewhere. */
  flying: Set<string>;
  /** From ooga's name for an input to the input action. */
  inputs: Map<string, string>;
}

/** The tag of what has a `HateComponent`, which win conditions count and weapons hit. */
export const HOSTILE = "hostile";

export const componentOf = (object: OogaObject, type: string) =>
  object.components.find((component) => component.type === type);
export const isCharacter = (object: OogaObject): boolean => componentOf(object, "PlayerComponent") !== undefined;
export const isBody = (object: OogaObject): boolean =>
  isCharacter(object) || componentOf(object, "MovementComponent") !== undefined;

export const concerns = (collision: Collision, other: OogaObject): boolean =>
  collision.with.length === 0 || collision.with.some((tag) => tag === other.name || other.isA.includes(tag));

export function noteSpawn(conversion: OogaConversion, owner: OogaObject, name: string): void {
  conversion.spawners.set(name, (conversion.spawners.get(name) ?? new Set<string>()).add(owner.name));
}

/** ooga has one player. Of several, the one meant is the owner, or who fired it, or who touched it, or else all. */
export function playerMeant(conversion: OogaConversion, owner: OogaObject, collision?: Collision): Target {
  const characters = conversion.objects.filter(isCharacter);
  const isFired = characters.some(({ name }) => conversion.spawners.get(owner.name)?.has(name));
  if (isCharacter(owner) || isFired || characters.length === 0) return "self";
  const isPlayers = (other: OogaObject) =>
    characters.some(({ name }) => name === other.name || conversion.spawners.get(other.name)?.has(name));
  return collision && conversion.objects.some((other) => isPlayers(other) && concerns(collision, other))
    ? "other"
    : { tag: characters[0].name };
}
