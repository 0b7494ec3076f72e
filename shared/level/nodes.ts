import type { Preset } from "../format/preset.ts";

export type Node = Record<string, unknown>;

/** Every object nested in a preset: components, rules, actions and their parameters. */
export function nodesOf(value: unknown, found: Node[] = []): Node[] {
  if (typeof value !== "object" || value === null) return found;
  if (!Array.isArray(value)) found.push(value as Node);
  for (const item of Object.values(value)) nodesOf(item, found);
  return found;
}

export const logicOf = ({ sprite: _, ...preset }: Preset): Node[] => nodesOf(Object.values(preset));
