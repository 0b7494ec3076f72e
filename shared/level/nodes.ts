import type { Preset } from "../format/preset.ts";

export type Node = Record<string, unknown>;

/** Every object nested in a preset: components, rules, actions and their parameters. */
export function nodesOf(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return [];
  return [...(Array.isArray(value) ? [] : [value as Node]), ...Object.values(value).flatMap(nodesOf)];
}

export const logicOf = ({ sprite: _, ...preset }: Preset): Node[] => nodesOf(Object.values(preset));
