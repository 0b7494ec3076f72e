import { Chase } from "../../components/chase.ts";
import type { Component } from "../../components/define.ts";
import { Patrol } from "../../components/patrol.ts";
import { componentOf, componentsOf, isAlive } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { facesWall } from "../../physics/controllers/patrol.ts";
import { gravityOn, launch } from "../../physics/movement/impulses.ts";
import { Pathfinder, type Route } from "../../physics/pathfinding/pathfinder.ts";
import { DT } from "../../time.ts";
import { nearestChaseTarget } from "../combat/targeting.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

type Chaser = Component<typeof Chase>;

/** Ticks between two looks for the nearest target. Looking costs far more than following. */
const LOOK_TICKS = 10;

export const chase = defineSystem({
  name: "chase",
  components: [Chase],
  setup({ world, each, onTick }) {
    const pathfinder = new Pathfinder(world, world.level.extent, world.level.data.level.tiles[0]);
    onTick(() => pathfinder.recheck());
    each(Chase, (chaser) => {
      const { entity, settings, state } = chaser;
      const lostSight = state.target !== NONE && !isAlive(world, state.target);
      if (lostSight || world.tick >= state.looksAt) {
        state.target = nearestChaseTarget(world, entity, settings);
        state.looksAt = world.tick + LOOK_TICKS;
      }
      if (world.stun[entity] > 0) return;

      const flies = gravityOn(world, entity) === 0;
      if (state.target === NONE) {
        if (!componentOf(world, entity, Patrol)) world.vx[entity] = 0;
        if (flies) world.vy[entity] = 0;
      } else if (flies && settings.pathfind && pathfinder.find(entity, state.target)) {
        followRoute(world, chaser, pathfinder.route);
      } else {
        pursue(world, chaser, flies);
      }
      if (flies && settings.spacing > 0) keepApart(world, chaser);
    });
  },
});

function pursue(world: World, { entity, settings, state: { target } }: Chaser, flies: boolean): void {
  const { x, y, width, height } = world;
  const dx = x[target] + width[target] / 2 - x[entity] - width[entity] / 2;
  const dy = flies ? y[target] + height[target] / 2 - y[entity] - height[entity] / 2 : 0;
  const distance = Math.sqrt(dx * dx + dy * dy);
  // It slows for the last step, or it would tremble on the spot.
  const speed = Math.min(settings.speed, Math.max(0, distance - settings.keepAway) / DT);
  if (Math.abs(dx) > 1) world.facing[entity] = dx < 0 ? -1 : 1;
  world.vx[entity] = distance > 0 ? (speed * dx) / distance : 0;
  if (flies) world.vy[entity] = distance > 0 ? (speed * dy) / distance : 0;
  else if (settings.jumpHeight > 0 && world.ground[entity] !== NONE && facesWall(world, entity)) {
    launch(world, entity, settings.jumpHeight);
  }
}

function followRoute(world: World, { entity, settings, state: { target } }: Chaser, route: Route): void {
  const { x, y, width, height, vx, vy } = world;
  const toX = x[target] + width[target] / 2 - x[entity] - width[entity] / 2;
  const toY = y[target] + height[target] / 2 - y[entity] - height[entity] / 2;
  // A target that is near, but behind a wall, is still far off.
  const distance = Math.max(route.length, Math.sqrt(toX * toX + toY * toY));
  const speed = Math.min(settings.speed, Math.max(0, distance - settings.keepAway) / DT);
  const { dx, dy, isAcross, isUpright } = route;
  if (isAcross || isUpright) {
    // It lines up exactly, or a corridor of its own width would never let it in.
    const most = speed * Math.SQRT1_2;
    const aside = Math.max(-most, Math.min(most, (isAcross ? dy : dx) / DT));
    const ahead = Math.sqrt(speed * speed - aside * aside) * Math.sign(isAcross ? dx : dy);
    vx[entity] = isAcross ? ahead : aside;
    vy[entity] = isAcross ? aside : ahead;
  } else {
    const scale = speed / Math.sqrt(dx * dx + dy * dy);
    vx[entity] = dx * scale;
    vy[entity] = dy * scale;
  }
  if (!isUpright) world.facing[entity] = dx < 0 ? -1 : 1;
}

function keepApart(world: World, { entity, settings: { spacing, speed } }: Chaser): void {
  const chasers = componentsOf(world, Chase);
  world.work.spend(3 * chasers.length);
  for (let i = 0; i < chasers.length; i++) {
    const other = chasers[i].entity;
    // Two on the very same spot part by their numbers.
    const dx = world.x[entity] - world.x[other] || Math.sign(entity - other) / 100;
    const dy = world.y[entity] - world.y[other];
    if (other === entity || dx * dx + dy * dy >= spacing * spacing) continue;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const push = (speed * (spacing - distance)) / (spacing * distance);
    world.vx[entity] += dx * push;
    world.vy[entity] += dy * push;
  }
}
