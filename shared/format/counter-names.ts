import { nodesOf } from "../level/nodes.ts";
import type { Action } from "../schema/fields.ts";
import type { Config } from "./config.ts";
import type { Preset } from "./preset.ts";

/** Every action in some presets that writes a counter. */
export const counterWrites = (presets: readonly Preset[]): (Action & { name: string })[] =>
  nodesOf(presets).filter(
    (node): node is Action & { name: string } => node.action === "change_counter" || node.action === "set_counter",
  );

/** The counters that a game declares, and those that one of some presets writes. */
export const counterNames = (config: Config, presets: readonly Preset[]): Set<string> =>
  new Set([...Object.keys(config.counters ?? {}), ...counterWrites(presets).map(({ name }) => name)]);
