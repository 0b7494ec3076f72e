import type { Config } from "./config.ts";
import type { Preset } from "./preset.ts";

/** The counters that a game declares, and those that an action in one of some presets writes. */
export function counterNames(config: Config, presets: readonly Preset[]): Set<string> {
  const names = new Set(Object.keys(config.counters ?? {}));
  const search = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const { action, name } = value as Record<string, unknown>;
    if (action === "change_counter" || action === "set_counter") names.add(String(name));
    Object.values(value).forEach(search);
  };
  search(presets);
  return names;
}
