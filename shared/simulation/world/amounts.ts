import { addDecimals } from "../../decimals.ts";
import type { World } from "./world.ts";

/** Adds counters, scores or health. */
export const addAmounts = (world: World, a: number, b: number): number =>
  world.corrections.addsDecimalsExactly ? addDecimals(a, b) : a + b;

/** A total or an expression's value, without the rounding error that it has gathered. */
export const exactAmount = (world: World, value: number): number =>
  world.corrections.addsDecimalsExactly ? addDecimals(value, 0) : value;
