// The parts of an expression that read the world. Each has a closure of its own, so that V8 can optimise it alone.

import { Health } from "../../components/health.ts";
import { archetypeOf, componentOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { REMOTE } from "../../ecs/flags.ts";
import type { MEASURES, PROPERTIES } from "../../expressions/vocabulary.ts";
import { headingOf } from "../../physics/controllers/vehicle.ts";
import { speedInZones } from "../../physics/movement/zones.ts";
import { TICK_RATE } from "../../time.ts";
import type { Player } from "../world/player.ts";
import { waitForServer } from "../world/prediction.ts";
import type { World } from "../world/world.ts";
import { registers, type Step } from "./registers.ts";
import { needPosition } from "./touching.ts";

/** Stands for unlimited lives or time, so that sums with them stay finite. */
const UNLIMITED = Number.MAX_SAFE_INTEGER;

type Property = keyof typeof PROPERTIES;
type PlayerProperty = "score" | "lives" | "deaths";

export const playerReaders: Record<PlayerProperty, (player: Player, to: number) => void> = {
  score(player, to) {
    registers[to] = player.score;
  },
  lives(player, to) {
    registers[to] = Math.min(player.lives, UNLIMITED);
  },
  deaths(player, to) {
    registers[to] = player.deaths;
  },
};

/** The appearance of a remote object does not hold all its state. */
export function needState(world: World, entity: number): void {
  if (world.flags[entity] & REMOTE) waitForServer();
}

type ObjectReader = (world: World, entity: number, to: number) => void;

/** `.speed` with no regard to zones. */
export const readVelocityLength: ObjectReader = (world, entity, to) => {
  needPosition(world, entity);
  registers[to] = Math.sqrt(world.vx[entity] * world.vx[entity] + world.vy[entity] * world.vy[entity]);
};

export const objectReaders: Record<Exclude<Property, PlayerProperty | "team">, ObjectReader> = {
  x(world, entity, to) {
    needPosition(world, entity);
    registers[to] = world.x[entity];
  },
  y(world, entity, to) {
    needPosition(world, entity);
    registers[to] = world.y[entity];
  },
  width(world, entity, to) {
    registers[to] = world.width[entity];
  },
  height(world, entity, to) {
    registers[to] = world.height[entity];
  },
  vx(world, entity, to) {
    needPosition(world, entity);
    registers[to] = world.vx[entity];
  },
  vy(world, entity, to) {
    needPosition(world, entity);
    registers[to] = world.vy[entity];
  },
  speed(world, entity, to) {
    needPosition(world, entity);
    if (world.hasZones && world.corrections.readsSpeedInZones) registers[to] = speedInZones(world, entity);
    else readVelocityLength(world, entity, to);
  },
  facing(world, entity, to) {
    registers[to] = world.facing[entity];
  },
  heading(world, entity, to) {
    needState(world, entity);
    registers[to] = headingOf(world, entity) ?? (world.facing[entity] < 0 ? 180 : 0);
  },
  grounded(world, entity, to) {
    needState(world, entity);
    registers[to] = world.ground[entity] === NONE ? 0 : 1;
  },
  health(world, entity, to) {
    needState(world, entity);
    const health = isAlive(world, entity) ? componentOf(world, entity, Health) : undefined;
    registers[to] = health ? health.state.health : 0;
  },
};

export function readMeasure(name: keyof typeof MEASURES, to: number): Step {
  switch (name) {
    case "time":
      return (world) => {
        registers[to] = world.tick / TICK_RATE;
      };
    case "timeLeft":
      return (world) => {
        const { timeLimit } = world.level.data.config;
        registers[to] = timeLimit === undefined ? UNLIMITED : Math.max(0, timeLimit - world.tick / TICK_RATE);
      };
    case "players":
      return (world) => {
        registers[to] = world.players.length;
      };
    case "health":
      return (world, { self }) => {
        if (self === NONE) registers[to] = 0;
        else objectReaders.health(world, self, to);
      };
    default: {
      const read = playerReaders[name];
      return ({ players }, { player }) => {
        if (player) return read(player, to);
        registers[to] = 0;
        for (let i = 0; i < players.length; i++) {
          read(players[i], to + 1);
          registers[to] += registers[to + 1];
        }
      };
    }
  }
}

export function readDistance(world: World, a: number, b: number, to: number): void {
  const { x, y, width, height } = world;
  needPosition(world, a);
  needPosition(world, b);
  const across = x[a] + width[a] / 2 - (x[b] + width[b] / 2);
  const up = y[a] + height[a] / 2 - (y[b] + height[b] / 2);
  registers[to] = Math.sqrt(across * across + up * up);
}

/** Whether an object carries one with a name or tag. */
export function isCarrying(world: World, carrier: number, tag: string): boolean {
  const { attachments, dynamics } = world;
  if (attachments.size > 0) world.work.spend(4 * dynamics.length);
  for (let i = 0; attachments.size > 0 && i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    if (attachments.get(entity)?.carrier !== carrier) continue;
    if (isAlive(world, entity) && archetypeOf(world, entity).tags.has(tag)) return true;
  }
  return false;
}
