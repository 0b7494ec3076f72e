import type { Component } from "../../components/define.ts";
import { Projectile } from "../../components/projectile.ts";
import { BOTTOM, Box, LEFT, RIGHT, TOP } from "../../ecs/box.ts";
import type { StoredComponent } from "../../ecs/component-table.ts";
import { componentsOf, isAlive, sweptBoxOf } from "../../ecs/entities.ts";
import { List } from "../../ecs/list.ts";
import { timeToWall } from "../../physics/contacts/time-to-wall.ts";
import { SKIN } from "../../physics/movement/obstruction.ts";
import { SweepHit, sweep } from "../../physics/sweep.ts";
import { findVictims, strike } from "../combat/weapons.ts";
import { destroy } from "../lifecycle/death.ts";
import { shiftIntoPast } from "../world/lag-compensation.ts";
import { defineSystem } from "../world/system.ts";
import { type Damageable, playerOf, type World } from "../world/world.ts";

/** Its `list` holds the serials of its victims, so that a piercing shot hurts each once on its way through. */
type Shot = Component<typeof Projectile> & Pick<StoredComponent, "list">;

/** Units. Enough for a victim at 1,000 units a second. */
const LEAST_STRIDE = 17;

const path = new Box();
const hit = new SweepHit();
const wall = { time: Number.NaN };
/** Units around a shot's path in which a victim may end the tick, having crossed that path. */
const stride = { longest: Number.NaN };
const near = new List<Damageable>();
/** Those of them that the shot met, and when, earliest first. */
const met = { victims: new List(), times: [Number.NaN] };

export const projectiles = defineSystem({
  name: "projectiles",
  phase: "actions",
  components: [Projectile],
  setup({ world, each, onTick }) {
    const shots = componentsOf(world, Projectile);
    onTick(() => {
      if (shots.length > 0) measureStride(world);
    });
    each(Projectile, (shot) => {
      const { entity, settings } = shot;
      wall.time = timeToWall(world, shot, world.spawnParents.get(entity)?.parentSerial);
      findVictims(world, entity, settings, sweptBoxOf(world, entity, path).pad(stride.longest), near);
      if (near.length > 0) hitVictims(world, shot as Shot);
      if (wall.time > 1 || !isAlive(world, entity)) return;
      // Its last effects belong at the wall, not beyond it.
      world.x[entity] -= (world.x[entity] - world.fromX[entity]) * (1 - wall.time);
      world.y[entity] -= (world.y[entity] - world.fromY[entity]) * (1 - wall.time);
      destroy(world, entity);
    });
  },
});

function hitVictims(world: World, shot: Shot): void {
  const { entity, settings, state } = shot;
  findMet(world, entity);
  for (let i = 0; i < met.victims.length && isAlive(world, entity); i++) {
    const victim = met.victims.items[i];
    world.work.spend(shot.list.length);
    if (shot.list.includes(world.serial[victim])) continue;
    strike(world, entity, victim, settings);
    if (++state.victims > settings.pierce) destroy(world, entity, victim);
    else shot.list = [...shot.list, world.serial[victim]];
  }
}

function findMet(world: World, shot: number): void {
  const { victims, times } = met;
  const blocked = world.blocked[shot];
  victims.length = 0;
  world.work.spend(near.length * (10 + (near.length >> 2)));
  for (let i = 0; i < near.length; i++) {
    shiftIntoPast(world, near.items[i], playerOf(world, shot), hit);
    // A shot with a body stops flush with a solid, and so must reach a little further to hit it.
    hit.shiftX += (blocked & LEFT ? SKIN : 0) - (blocked & RIGHT ? SKIN : 0);
    hit.shiftY += (blocked & BOTTOM ? SKIN : 0) - (blocked & TOP ? SKIN : 0);
    if (!sweep(world, shot, near.items[i].entity, hit) || hit.time > wall.time) continue;
    let at = victims.length++;
    for (; at > 0 && times[at - 1] > hit.time; at--) {
      victims.items[at] = victims.items[at - 1];
      times[at] = times[at - 1];
    }
    victims.items[at] = near.items[i].entity;
    times[at] = hit.time;
  }
}

function measureStride({ damageables, corrections, x, y, fromX, fromY }: World): void {
  stride.longest = LEAST_STRIDE;
  for (let i = 0; corrections.hitsFastTargets && i < damageables.length; i++) {
    const { entity } = damageables[i];
    stride.longest = Math.max(stride.longest, Math.abs(x[entity] - fromX[entity]), Math.abs(y[entity] - fromY[entity]));
  }
}
