import { Box } from "../../ecs/box.ts";
import { CHARACTER, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import type { PhysicsWorld } from "../physics-world.ts";
import { isSolidFor, queryArea } from "../queries.ts";
import { ShapePair } from "../shapes/shape-pair.ts";

const pair = new ShapePair();
const area = new Box();

/** Finds the first wall on a line. Numbers go in and out through its fields, so that it allocates nothing. */
export class WallProbe {
  /** The start of the line, and the way from there to its end. */
  x = Number.NaN;
  y = Number.NaN;
  dx = Number.NaN;
  dy = Number.NaN;
  /** The share of the line that is clear, and the normal of the wall there. */
  time = Number.NaN;
  normalX = Number.NaN;
  normalY = Number.NaN;

  /** Whether the line enters something that is a wall to a body, other than `except`. From within a wall, it does not. */
  hits(world: PhysicsWorld, body: number, except: number): boolean {
    const { nearby, flags } = world;
    area.left = this.x + Math.min(0, this.dx);
    area.right = this.x + Math.max(0, this.dx);
    area.bottom = this.y + Math.min(0, this.dy);
    area.top = this.y + Math.max(0, this.dy);
    const first = queryArea(world, area, SOLID, body);
    area.left = area.right = this.x;
    area.bottom = area.top = this.y;
    pair.a.setBox(area);
    pair.dx = this.dx;
    pair.dy = this.dy;
    this.time = Number.POSITIVE_INFINITY;
    let startsInside = false;
    for (let i = first; i < nearby.length; i++) {
      const wall = nearby.items[i];
      if (wall === except || flags[wall] & (ONE_WAY | CHARACTER) || !isSolidFor(world, wall, body)) continue;
      pair.b.setEntity(world, wall);
      pair.shiftX = pair.shiftY = 0;
      startsInside ||= pair.overlaps();
      if (!pair.cast() || pair.time >= this.time) continue;
      this.time = pair.time;
      this.normalX = pair.normalX;
      this.normalY = pair.normalY;
    }
    nearby.length = first;
    return this.time <= 1 && !startsInside;
  }
}
