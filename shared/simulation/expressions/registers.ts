import { MAX_LENGTH } from "../../expressions/syntax.ts";
import type { ActionEvent } from "../world/system.ts";
import type { World } from "../world/world.ts";

/**
 * Where compiled expressions leave their numbers. V8 puts a fraction that a closure returns on the heap, so none is
 * returned: each closure writes the register that it was compiled for, and may use those above it.
 */
export const registers = new Float64Array(MAX_LENGTH);

/** What an expression reads. Expressions never run within one another, so there is one scope for all. */
export interface Scope extends Pick<ActionEvent, "self" | "other" | "player"> {
  it: number;
  /** The expression that is running, for messages. */
  text: string;
}

export type Step<Result = void> = (world: World, scope: Scope) => Result;

/** Gives 0 for what has no value, and tells the host, once for each expression. */
export function giveZero(world: World, { text }: Scope, register: number, why: string): void {
  registers[register] = 0;
  if (world.noticed.has(text)) return;
  world.noticed.add(text);
  world.notices.push(`the expression ${JSON.stringify(text)} ${why}, and took 0 for that`);
}
