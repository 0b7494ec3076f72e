import { archetypeOf, isAlive } from "../../ecs/entities.ts";
import type { World } from "../world/world.ts";
import { Digest } from "./digest.ts";

// Frozen: every replay of simulation version 1 holds these hashes.

/** The state that each built-in component had then, in order. */
export const HASHED_STATE: Readonly<Record<string, readonly string[]>> = {
  PlayerComponent: [
    ...["held", "pressed", "coyoteTicks", "bufferTicks", "airJumps", "rising", "wall", "wallTicks", "offCourse"],
    ...["dashTicks", "dashWait", "dashSpent", "climbing", "aimX", "aimY"],
  ],
  ChaseComponent: ["target", "looksAt"],
  PathComponent: ["x", "y", "since", "covered"],
  HealthComponent: ["health", "safeUntil"],
  LifetimeComponent: ["age"],
  MeleeComponent: ["readyAt"],
  ShooterComponent: ["readyAt"],
  ProjectileComponent: ["victims"],
  ProximityComponent: ["readyAt"],
  TimerComponent: ["waited", "done"],
  SequenceComponent: ["step", "endsAt"],
  SpawnerComponent: ["waited", "alive", "made"],
};

export function hashVersion1(world: World): string {
  const digest = new Digest();
  const add = (...values: number[]): void => {
    for (const value of values) digest.add(value);
  };
  const addCounters = (counters: Map<string, number>): void => {
    for (const [name, value] of counters) {
      digest.addText(name);
      add(value);
    }
  };

  add(world.tick, world.randomState[0]);
  digest.addText(world.status);
  addCounters(world.counters);
  for (const player of world.players) {
    add(player.seat, player.score, player.lives, player.place, player.character);
    addCounters(player.counters);
  }
  for (const entity of world.goneStatics) add(entity);
  for (const entity of world.dynamics.toArray()) {
    if (!isAlive(world, entity)) continue;
    digest.addText(archetypeOf(world, entity).preset.name);
    add(world.x[entity], world.y[entity], world.vx[entity], world.vy[entity], world.facing[entity]);
  }
  for (const [type, { components }] of world.componentTables) {
    const isPlugin = world.level.pluginComponents.includes(type);
    for (const { state } of components) {
      for (const name of isPlugin ? Object.keys(state) : (HASHED_STATE[type.type] ?? [])) add(state[name]);
    }
  }
  for (const [, counters] of [...world.objectCounters].sort(([a], [b]) => a - b)) addCounters(counters);
  return digest.toString();
}
