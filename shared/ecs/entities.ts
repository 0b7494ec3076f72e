import type { Component, ComponentType } from "../components/define.ts";
import type { Archetype } from "./archetype.ts";
import { type Box, EPSILON } from "./box.ts";
import { type ComponentColumns, ComponentTable, StoredComponent } from "./component-table.ts";
import { type EntityStore, NONE } from "./entity-store.ts";
import { ALIVE, OBSTACLE, STATIC, TILE } from "./flags.ts";
import { EMPTY } from "./list.ts";
import { PAGE_BITS } from "./static-pages.ts";
import type { SpawnDef } from "./static-table.ts";

export const isAlive = (store: EntityStore, entity: number): boolean => (store.flags[entity] & ALIVE) !== 0;
export const archetypeOf = (store: EntityStore, entity: number): Archetype =>
  store.level.archetypes[store.archetype[entity]];

/** Whether a component is still one of its entity's. */
export const isAttached = (store: EntityStore, component: StoredComponent): boolean =>
  store.components[component.entity].includes(component);

/** Every component of one type. The array is live: it always holds the current ones. */
export function componentsOf<Type extends ComponentType>(store: EntityStore, type: Type): readonly Component<Type>[] {
  return columnsOf(store, type).components;
}

export function columnsOf<Type extends ComponentType>(store: EntityStore, type: Type): ComponentColumns<Type> {
  return tableOf(store, type) as ComponentColumns<ComponentType> as ComponentColumns<Type>;
}

/** An entity's first component of one type. */
export function componentOf<Type extends ComponentType>(
  store: EntityStore,
  entity: number,
  type: Type,
): Component<Type> | undefined {
  const components = store.components[entity] ?? EMPTY;
  for (let i = 0; i < components.length; i++)
    if (components[i].type === type) return components[i] as Component as Component<Type>;
  return undefined;
}

export function boxOf(store: EntityStore, entity: number, box: Box): Box {
  box.left = store.x[entity];
  box.bottom = store.y[entity];
  box.right = box.left + store.width[entity];
  box.top = box.bottom + store.height[entity];
  return box;
}

/** The box around where an entity began this tick's movement and where it is. */
export function sweptBoxOf(store: EntityStore, entity: number, box: Box): Box {
  const { x, y, fromX, fromY } = store;
  box.left = Math.min(x[entity], fromX[entity]);
  box.bottom = Math.min(y[entity], fromY[entity]);
  box.right = Math.max(x[entity], fromX[entity]) + store.width[entity];
  box.top = Math.max(y[entity], fromY[entity]) + store.height[entity];
  return box;
}

/** Flush is not overlapping. */
export const overlaps = (store: EntityStore, entity: number, area: Box): boolean =>
  store.x[entity] < area.right - EPSILON &&
  store.y[entity] < area.top - EPSILON &&
  store.x[entity] + store.width[entity] > area.left + EPSILON &&
  store.y[entity] + store.height[entity] > area.bottom + EPSILON;

/** Makes room for the level's static entities. Those of a large level are placed as they are needed. */
export function placeStatics(store: EntityStore): void {
  const count = store.level.statics.length;
  store.reserve(count);
  for (let entity = 0; entity < count && !store.staticPages.isLazy; entity += 1 << PAGE_BITS) loadStatic(store, entity);
}

/** Call before reading the columns of an entity that may be static, and was not found by a query. */
export function loadStatic(store: EntityStore, entity: number): void {
  if (!store.staticPages.claim(entity)) return;
  const first = (entity >> PAGE_BITS) << PAGE_BITS;
  const end = Math.min(first + (1 << PAGE_BITS), store.level.statics.length);
  for (let each = first; each < end; each++) placeStatic(store, each);
}

export function placeStatic(store: EntityStore, entity: number): void {
  const { statics } = store.level;
  place(store, entity, statics.templateOf(entity), statics.x[entity], statics.y[entity]);
  store.flags[entity] |= STATIC;
  // Below zero, where no spawned object's serial is.
  store.serial[entity] = -1 - entity;
}

export function placeDynamic(store: EntityStore, entity: number, spawnDef: SpawnDef): void {
  store.reserve(entity + 1);
  place(store, entity, spawnDef, spawnDef.x, spawnDef.y);
  addToDynamics(store, entity);
}

/** Lets an entity move from now on. */
export function addToDynamics(store: EntityStore, entity: number): void {
  store.flags[entity] = (store.flags[entity] & ~STATIC) | archetypeOf(store, entity).contactFlags;
  store.dynamics.push(entity);
  if (store.flags[entity] & OBSTACLE) store.obstacleCount++;
}

/** Takes a dead entity's components out of their tables. Its columns stay readable until it is placed again. */
export function removeComponents(store: EntityStore, entity: number): void {
  for (const component of store.components[entity] ?? EMPTY) tableOf(store, component.type).remove(component);
  store.components[entity] = EMPTY;
}

export function dropDeadDynamics(store: EntityStore): void {
  const { dynamics, flags } = store;
  let kept = 0;
  for (let i = 0; i < dynamics.length; i++) {
    const entity = dynamics.items[i];
    if (flags[entity] & ALIVE) dynamics.items[kept++] = entity;
    else if (flags[entity] & OBSTACLE) store.obstacleCount--;
  }
  dynamics.length = kept;
}

function place(store: EntityStore, entity: number, spawnDef: Omit<SpawnDef, "x" | "y">, x: number, y: number): void {
  const { archetype, velocity } = spawnDef;
  store.x[entity] = store.fromX[entity] = x;
  store.y[entity] = store.fromY[entity] = y;
  store.width[entity] = spawnDef.width;
  store.height[entity] = spawnDef.height;
  store.vx[entity] = velocity.x;
  store.vy[entity] = velocity.y;
  store.archetype[entity] = archetype.index;
  store.flags[entity] = archetype.flags | ALIVE | (spawnDef.isTile ? TILE : 0);
  store.facing[entity] = velocity.x < 0 ? -1 : 1;
  store.blocked[entity] = store.stun[entity] = 0;
  store.ground[entity] = store.owner[entity] = NONE;
  store.origin[entity] = spawnDef.origin;
  store.components[entity] = createComponents(store, entity, archetype);
}

export function createComponents(store: EntityStore, entity: number, archetype: Archetype): readonly StoredComponent[] {
  if (archetype.components.length === 0) return EMPTY;
  return archetype.components.map(({ type, settings }) => {
    const table = tableOf(store, type);
    const component = new StoredComponent(entity, type, settings, table);
    table.add(component);
    return component;
  });
}

function tableOf(store: EntityStore, type: ComponentType): ComponentTable {
  let table = store.componentTables.get(type);
  if (!table) {
    table = new ComponentTable();
    store.componentTables.set(type, table);
  }
  return table;
}
