import type { Component, SettingsOf } from "../../components/define.ts";
import type { Path } from "../../components/path.ts";
import { EPSILON } from "../../ecs/box.ts";
import { ORIGIN, type Vector } from "../../schema/fields.ts";
import { TICK_RATE } from "../../time.ts";
import { moveUnstoppably } from "../movement/move.ts";
import type { PhysicsWorld } from "../physics-world.ts";

type Settings = SettingsOf<typeof Path>;

interface Route {
  /** Each leg starts with the pause at its first point. */
  legs: { from: Vector; to: Vector; starts: number; length: number }[];
  /** A pause, counted as the distance that the object could have gone in it. */
  rest: number;
  length: number;
}

/** Units of work to plan one leg. */
const LEG_WORK = 20;

const routes = new WeakMap<Settings, Route>();
const routeOf = (settings: Settings): Route => routes.get(settings) ?? planRoute(settings);

function planRoute(settings: Settings): Route {
  const { points, mode, speed, pause } = settings;
  const out = [ORIGIN, ...points];
  const stops = mode === "pingpong" ? [...out, ...out.toReversed()] : mode === "loop" ? [...out, ORIGIN] : out;
  const route: Route = { legs: [], rest: pause * speed, length: 0 };
  stops.slice(1).forEach((to, i) => {
    const from = stops[i];
    const length = Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
    if (length === 0) return;
    route.legs.push({ from, to, starts: route.length, length });
    route.length += route.rest + length;
  });
  routes.set(settings, route);
  return route;
}

/** Scratch: a leg's index, and the distance into it, pause included. */
const progress = { leg: 0, into: Number.NaN };

function locate({ settings, state }: Component<typeof Path>, { legs, length }: Route, tick: number): void {
  const covered = state.covered + ((tick - state.since) * settings.speed) / TICK_RATE;
  const along = settings.mode === "once" ? covered : covered - Math.floor(covered / length) * length;
  progress.leg = 0;
  while (progress.leg + 1 < legs.length && legs[progress.leg + 1].starts <= along) progress.leg++;
  progress.into = along - legs[progress.leg].starts;
}

/** Sets `world.motion` to the way from where an object is to where its path has it at `world.tick + ahead`. */
export function aimAlongPath(world: PhysicsWorld, path: Component<typeof Path>, ahead: number): void {
  const { motion } = world;
  const route = routeOf(path.settings);
  motion.dx = path.state.x - world.x[path.entity];
  motion.dy = path.state.y - world.y[path.entity];
  if (route.legs.length === 0) return;
  world.work.spend(route.legs.length);

  locate(path, route, world.tick + ahead);
  const { from, to, length } = route.legs[progress.leg];
  const share = Math.min(1, Math.max(0, (progress.into - route.rest) / length));
  motion.dx += from.x + (to.x - from.x) * share;
  motion.dy += from.y + (to.y - from.y) * share;
}

/** The position is a function of the tick alone, so that prediction finds a lift just where the server will. */
export function followPath(world: PhysicsWorld, path: Component<typeof Path>): void {
  const { entity } = path;
  aimAlongPath(world, path, 1);
  const { dx, dy } = world.motion;
  world.vx[entity] = dx * TICK_RATE;
  world.vy[entity] = dy * TICK_RATE;
  if (Math.abs(dx) > EPSILON) world.facing[entity] = dx > 0 ? 1 : -1;
  moveUnstoppably(world, entity);
}

/** Call before a path takes on new settings, so that the object goes on from where it is. */
export function carryProgress(world: PhysicsWorld, path: Component<typeof Path>, next: Settings): void {
  const before = routeOf(path.settings);
  const after = routeOf(next);
  world.work.spend(LEG_WORK * after.legs.length);
  if (before.legs.length > 0 && after.legs.length > 0) {
    locate(path, before, world.tick);
    const { leg, into } = progress;
    const intoNext = into < before.rest ? (into / before.rest) * after.rest : into - before.rest + after.rest;
    path.state.covered = after.legs[leg % after.legs.length].starts + intoNext;
  }
  path.state.since = world.tick;
}
