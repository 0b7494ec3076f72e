import type { Part, SettingsOf } from "../components/define.ts";
import type { Path } from "../components/path.ts";
import { ORIGIN, type Vector } from "../format/fields.ts";
import { moveUnstoppably } from "./move.ts";
import type { Space } from "./space.ts";
import { TICK_RATE } from "./time.ts";

type Settings = SettingsOf<typeof Path>;

interface Route {
  /** Each leg starts with the pause at its first point, counted as the distance that it could have gone. */
  legs: { from: Vector; to: Vector; starts: number; length: number }[];
  length: number;
}

const routes = new WeakMap<Settings, Route>();

function planRoute(settings: Settings): Route {
  const { points, mode, speed, pause } = settings;
  const out = [ORIGIN, ...points];
  const stops = mode === "pingpong" ? [...out, ...out.toReversed()] : mode === "loop" ? [...out, ORIGIN] : out;
  const route: Route = { legs: [], length: 0 };
  stops.slice(1).forEach((to, i) => {
    const from = stops[i];
    const length = Math.sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
    if (length === 0) return;
    route.legs.push({ from, to, starts: route.length, length });
    route.length += pause * speed + length;
  });
  routes.set(settings, route);
  return route;
}

/** Sets `space.motion` to the way from where an object is to where its path has it at `space.tick + ahead`. */
export function aimAlongPath(space: Space, { entity, settings, state }: Part<typeof Path>, ahead: number): void {
  const { motion } = space;
  const { legs, length } = routes.get(settings) ?? planRoute(settings);
  motion.dx = state.x - space.x[entity];
  motion.dy = state.y - space.y[entity];
  if (legs.length === 0) return;

  const covered = state.covered + ((space.tick + ahead - state.since) * settings.speed) / TICK_RATE;
  const along = settings.mode === "once" ? covered : covered - Math.floor(covered / length) * length;
  let index = 0;
  while (index + 1 < legs.length && legs[index + 1].starts <= along) index++;
  const leg = legs[index];
  const share = Math.min(1, Math.max(0, (along - leg.starts - settings.pause * settings.speed) / leg.length));
  motion.dx += leg.from.x + (leg.to.x - leg.from.x) * share;
  motion.dy += leg.from.y + (leg.to.y - leg.from.y) * share;
}

/** The position is a function of the tick alone, so that prediction finds a lift just where the server will. */
export function followPath(space: Space, path: Part<typeof Path>): void {
  const { entity } = path;
  aimAlongPath(space, path, 1);
  const { dx, dy } = space.motion;
  space.vx[entity] = dx * TICK_RATE;
  space.vy[entity] = dy * TICK_RATE;
  if (Math.abs(dx) > 1e-9) space.facing[entity] = dx > 0 ? 1 : -1;
  moveUnstoppably(space, entity);
}

/** Call before a path's speed changes, so that the object goes on from where it is. */
export function bankProgress(space: Space, { settings, state }: Part<typeof Path>): void {
  state.covered += ((space.tick - state.since) * settings.speed) / TICK_RATE;
  state.since = space.tick;
}
