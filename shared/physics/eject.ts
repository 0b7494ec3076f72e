import { boxOf, isAlive, overlaps } from "./entities.ts";
import { BODY, CHARACTER, ONE_WAY, SOLID } from "./flags.ts";
import { fileObstacle, gather, solidIn } from "./nearby.ts";
import { NONE, type Space } from "./space.ts";

/** Solids to step over in one direction before giving that direction up. */
const MAX_DEPTH = 4096;

/** Characters that start together pass through each other until they have parted. */
function solidAround(space: Space, body: number): number {
  return solidIn(space, boxOf(space, body, space.area), body, ONE_WAY | (space.flags[body] & CHARACTER));
}

export const isEmbedded = (space: Space, body: number): boolean => solidAround(space, body) !== NONE;

/** Moves a body that is inside solids out the short way; upwards, if that is as short as any. */
export function eject(space: Space, body: number): void {
  if (!isEmbedded(space, body)) return;
  const exits = [space.vertical, space.horizontal].flatMap((axis) =>
    [true, false].map((forward) => {
      const { position, size } = axis;
      const start = position[body];
      let solid = solidAround(space, body);
      for (let depth = 0; solid !== NONE && depth < MAX_DEPTH; depth++) {
        position[body] = forward ? position[solid] + size[solid] : position[solid] - size[body];
        solid = solidAround(space, body);
      }
      const end = position[body];
      position[body] = start;
      return { position, end, distance: solid === NONE ? Math.abs(end - start) : Number.POSITIVE_INFINITY };
    }),
  );
  const { position, end } = exits.reduce((best, exit) => (exit.distance < best.distance ? exit : best));
  position[body] = end;
  fileObstacle(space, body);
}

/** Parts something that has just appeared from what it overlaps: a body leaves solids, a solid displaces bodies. */
export function settle(space: Space, entity: number): void {
  if (!isAlive(space, entity)) return;
  if (space.flags[entity] & BODY) eject(space, entity);
  if (!(space.flags[entity] & SOLID)) return;

  const area = boxOf(space, entity, space.area);
  const first = gather(space, area, BODY, entity);
  const covered = space.nearby.items.slice(first, space.nearby.length).filter((body) => overlaps(space, body, area));
  space.nearby.length = first;
  for (const body of covered) eject(space, body);
}
