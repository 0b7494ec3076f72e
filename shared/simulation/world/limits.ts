import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { ruleLists } from "../../format/preset.ts";
import type { World } from "./world.ts";

// What stops a rule that feeds itself from hanging or flooding a room. docs/format.md states these.

/** Rules that set each other off in a row, within one tick. */
export const MAX_CHAIN_DEPTH = 100;
/** Rules set off by other such rules, within one tick. */
export const MAX_CHAINED_RULES = 10_000;
/** Living objects that can breed, and were spawned by, or on meeting, an object that was itself spawned. */
export const MAX_DESCENDANTS = 1000;
export const DESCENDANT_GENERATION = 2;
/** `after` actions that wait for one object. */
export const MAX_DELAYS = 256;
export const MAX_EFFECTS_PER_TICK = 256;

/** Tells the host, once, that a rule or component, by default the one now running, has met a limit. */
export function reportLimit(
  world: World,
  what: string,
  source = world.running.source,
  self = world.running.self,
): void {
  if (world.noticed.has(source)) return;
  world.noticed.add(source);
  world.notices.push(`${self === NONE ? "a system" : describeSource(world, self, source)} was stopped: ${what}`);
}

function describeSource(world: World, owner: number, source: object | undefined): string {
  const { preset } = archetypeOf(world, owner);
  const ofPreset = `of ${JSON.stringify(preset.name)}`;
  for (const list of Object.keys(ruleLists) as (keyof typeof ruleLists)[]) {
    const rules: readonly object[] = preset[list];
    const index = rules.indexOf(source ?? {});
    if (index < 0) continue;
    const { id } = preset[list][index];
    const signal = list === "onSignal" ? ` for the signal ${JSON.stringify(preset.onSignal[index].signal)}` : "";
    return `the rule ${list}[${index}]${id === undefined ? "" : ` (${JSON.stringify(id)})`} ${ofPreset}${signal}`;
  }
  const component = world.components[owner]?.find(({ settings }) => settings === source);
  return `${component ? `the ${component.type.type}` : "a rule"} ${ofPreset}`;
}

/** Throws a `WorkLimitError` rather than hold up the other rooms. */
export function withWorkLimit(world: World, run: (world: World) => void): void {
  const { boundsWork, metersAllWork } = world.corrections;
  world.work.start(metersAllWork, boundsWork && !metersAllWork);
  try {
    run(world);
  } finally {
    world.work.stop();
  }
}
