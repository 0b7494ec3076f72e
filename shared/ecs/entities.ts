import type { ComponentType, Part } from "../components/define.ts";
import { feelingsOf, type Seed } from "../level/compiled-level.ts";
import type { Kind } from "./archetype.ts";
import { type Box, EPSILON } from "./box.ts";
import { NONE, type Space, type StoredPart } from "./entity-store.ts";
import { ALIVE, FIXED, LADDER, SOLID, TILE } from "./flags.ts";

const NO_PARTS: readonly StoredPart[] = [];

export const isAlive = (space: Space, entity: number): boolean => (space.flags[entity] & ALIVE) !== 0;
export const kindOf = (space: Space, entity: number): Kind => space.stage.kinds[space.kind[entity]];

/** Every part of one type. The array is live: it always holds the current ones. */
export function partsOf<Type extends ComponentType>(space: Space, type: Type): readonly Part<Type>[] {
  return storeOf(space, type) as readonly Part[] as readonly Part<Type>[];
}

/** An entity's first part of one type. */
export function partOf<Type extends ComponentType>(space: Space, entity: number, type: Type): Part<Type> | undefined {
  const parts = space.parts[entity] ?? NO_PARTS;
  for (let i = 0; i < parts.length; i++) if (parts[i].type === type) return parts[i] as Part as Part<Type>;
  return undefined;
}

export function boxOf(space: Space, entity: number, box: Box): Box {
  box.left = space.x[entity];
  box.bottom = space.y[entity];
  box.right = box.left + space.width[entity];
  box.top = box.bottom + space.height[entity];
  return box;
}

/** The box around where an entity began this tick's movement and where it is. */
export function sweptBoxOf(space: Space, entity: number, box: Box): Box {
  const { x, y, fromX, fromY } = space;
  box.left = Math.min(x[entity], fromX[entity]);
  box.bottom = Math.min(y[entity], fromY[entity]);
  box.right = Math.max(x[entity], fromX[entity]) + space.width[entity];
  box.top = Math.max(y[entity], fromY[entity]) + space.height[entity];
  return box;
}

/** Flush is not overlapping. */
export const overlaps = (space: Space, entity: number, area: Box): boolean =>
  space.x[entity] < area.right - EPSILON &&
  space.y[entity] < area.top - EPSILON &&
  space.x[entity] + space.width[entity] > area.left + EPSILON &&
  space.y[entity] + space.height[entity] > area.bottom + EPSILON;

export function placeFixtures(space: Space): void {
  const { fixtures, movers } = space.stage;
  space.reserve(fixtures.length + movers.length);
  fixtures.forEach((seed, entity) => {
    place(space, entity, seed);
    space.flags[entity] |= FIXED;
    // Below zero, where no mover's serial is.
    space.serial[entity] = -1 - entity;
  });
}

export function placeMover(space: Space, entity: number, seed: Seed): void {
  space.reserve(entity + 1);
  place(space, entity, seed);
  addToMovers(space, entity);
}

/** Lets a fixture move from now on. */
export function addToMovers(space: Space, entity: number): void {
  space.flags[entity] = (space.flags[entity] & ~FIXED) | feelingsOf(space.stage, kindOf(space, entity));
  space.movers.push(entity);
  if (space.flags[entity] & (SOLID | LADDER)) space.obstacleCount++;
}

/** Takes a dead entity's parts out of their stores. Its columns stay readable until it is placed again. */
export function removeParts(space: Space, entity: number): void {
  for (const part of space.parts[entity] ?? NO_PARTS) {
    const store = storeOf(space, part.type);
    const last = store[store.length - 1];
    last.row = part.row;
    store[last.row] = last;
    store.pop();
  }
  space.parts[entity] = NO_PARTS;
}

export function dropDeadMovers(space: Space): void {
  const { movers, flags } = space;
  let kept = 0;
  for (let i = 0; i < movers.length; i++) {
    const entity = movers.items[i];
    if (flags[entity] & ALIVE) movers.items[kept++] = entity;
    else if (kindOf(space, entity).flags & (SOLID | LADDER)) space.obstacleCount--;
  }
  movers.length = kept;
}

function place(space: Space, entity: number, seed: Seed): void {
  const { kind, velocity } = seed;
  space.x[entity] = space.fromX[entity] = seed.x;
  space.y[entity] = space.fromY[entity] = seed.y;
  space.width[entity] = seed.width;
  space.height[entity] = seed.height;
  space.vx[entity] = velocity.x;
  space.vy[entity] = velocity.y;
  space.kind[entity] = kind.index;
  space.flags[entity] = kind.flags | ALIVE | (seed.isTile ? TILE : 0);
  space.facing[entity] = velocity.x < 0 ? -1 : 1;
  space.blocked[entity] = space.stun[entity] = 0;
  space.ground[entity] = space.owner[entity] = NONE;
  space.origin[entity] = seed.origin;
  space.parts[entity] = kind.components.length === 0 ? NO_PARTS : createParts(space, entity, kind);
}

function createParts(space: Space, entity: number, kind: Kind): StoredPart[] {
  return kind.components.map(({ type, settings }) => {
    const store = storeOf(space, type);
    const part = { entity, settings, state: type.state(settings), type, row: store.length };
    store.push(part);
    return part;
  });
}

function storeOf(space: Space, type: ComponentType): StoredPart[] {
  let store = space.stores.get(type);
  if (!store) {
    store = [];
    space.stores.set(type, store);
  }
  return store;
}
