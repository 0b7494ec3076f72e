import type { Action } from "../schema/fields.ts";
import type { Config } from "./config.ts";
import type { Preset } from "./preset.ts";

/** Every action in some presets that writes a counter. */
export function counterWrites(presets: readonly Preset[]): (Action & { name: string })[] {
  const writes: (Action & { name: string })[] = [];
  const search = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const node = value as Action & { name: string };
    if (node.action === "change_counter" || node.action === "set_counter") writes.push(node);
    Object.values(value).forEach(search);
  };
  search(presets);
  return writes;
}

/** The counters that a game declares, and those that one of some presets writes. */
export const counterNames = (config: Config, presets: readonly Preset[]): Set<string> =>
  new Set([...Object.keys(config.counters ?? {}), ...counterWrites(presets).map(({ name }) => name)]);
