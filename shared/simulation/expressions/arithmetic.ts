import type { Operator } from "../../expressions/vocabulary.ts";
import { giveZero, registers, type Step } from "./registers.ts";

export type Operation = Exclude<Operator, "&&" | "||" | "?:"> | "min" | "max" | "abs" | "floor" | "round" | "sqrt";

/**
 * An operation on what `a` leaves in the register `to`, and `b` in the next. Each is spelt out, since a function passed
 * in would take and return its numbers on the heap.
 */
export function operate(operation: Operation, to: number, a: Step, b: Step): Step {
  switch (operation) {
    case "+":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] += registers[to + 1];
      };
    case "-":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] -= registers[to + 1];
      };
    case "*":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] *= registers[to + 1];
      };
    case "/":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        if (registers[to + 1] === 0) giveZero(world, scope, to, "divided by zero");
        else registers[to] /= registers[to + 1];
      };
    case "%":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        if (registers[to + 1] === 0) giveZero(world, scope, to, "divided by zero");
        else registers[to] %= registers[to + 1];
      };
    case "<":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = registers[to] < registers[to + 1] ? 1 : 0;
      };
    case "<=":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = registers[to] <= registers[to + 1] ? 1 : 0;
      };
    case ">":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = registers[to] > registers[to + 1] ? 1 : 0;
      };
    case ">=":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = registers[to] >= registers[to + 1] ? 1 : 0;
      };
    case "==":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = registers[to] === registers[to + 1] ? 1 : 0;
      };
    case "!=":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = registers[to] !== registers[to + 1] ? 1 : 0;
      };
    case "!":
      return (world, scope) => {
        a(world, scope);
        registers[to] = registers[to] === 0 ? 1 : 0;
      };
    case "negate":
      return (world, scope) => {
        a(world, scope);
        registers[to] = -registers[to];
      };
    case "min":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = Math.min(registers[to], registers[to + 1]);
      };
    case "max":
      return (world, scope) => {
        a(world, scope);
        b(world, scope);
        registers[to] = Math.max(registers[to], registers[to + 1]);
      };
    case "abs":
      return (world, scope) => {
        a(world, scope);
        registers[to] = Math.abs(registers[to]);
      };
    case "floor":
      return (world, scope) => {
        a(world, scope);
        registers[to] = Math.floor(registers[to]);
      };
    case "round":
      return (world, scope) => {
        a(world, scope);
        registers[to] = Math.round(registers[to]);
      };
    case "sqrt":
      return (world, scope) => {
        a(world, scope);
        if (registers[to] < 0) giveZero(world, scope, to, "took the root of a negative number");
        else registers[to] = Math.sqrt(registers[to]);
      };
  }
}
