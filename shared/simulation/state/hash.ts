import { archetypeOf, isAlive } from "../../ecs/entities.ts";
import { mix } from "../world/random.ts";
import type { World } from "../world/world.ts";

const bytes = new DataView(new ArrayBuffer(8));

/** Two 32-bit lanes over the exact bits of each number. It tells states apart; it guards against no one. */
class Digest {
  private low = 0;
  private high = 1;

  add(...values: number[]): void {
    for (const value of values) {
      bytes.setFloat64(0, value + 0);
      this.low = (mix(this.low ^ bytes.getInt32(0)) + this.high) | 0;
      this.high = (mix(this.high ^ bytes.getInt32(4)) + this.low) | 0;
    }
  }

  addText(text: string): void {
    for (let i = 0; i < text.length; i++) this.add(text.charCodeAt(i));
  }

  addCounters(counters: Map<string, number>): void {
    for (const [name, value] of counters) {
      this.addText(name);
      this.add(value);
    }
  }

  toString(): string {
    return [this.high, this.low].map((lane) => (mix(lane) >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/** Equal for worlds in the same state, on any machine. */
export function hashWorld(world: World): string {
  const digest = new Digest();
  digest.add(world.tick, world.randomState[0]);
  digest.addText(world.status);
  digest.addCounters(world.counters);
  for (const player of world.players) {
    digest.add(player.seat, player.score, player.lives, player.place, player.character);
    digest.addCounters(player.counters);
  }
  for (const staticEntity of world.goneStatics) digest.add(staticEntity);
  for (const entity of world.dynamics.toArray()) {
    if (!isAlive(world, entity)) continue;
    digest.addText(archetypeOf(world, entity).preset.name);
    digest.add(world.x[entity], world.y[entity], world.vx[entity], world.vy[entity], world.facing[entity]);
  }
  for (const store of world.componentsByType.values())
    for (const { state } of store) digest.add(...Object.values(state));
  // Reading a counter makes an empty set of them, at a moment that depends on who is watching.
  for (const [, counters] of [...world.objectCounters].sort(([a], [b]) => a - b)) digest.addCounters(counters);
  return digest.toString();
}
