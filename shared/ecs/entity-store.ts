import type { Component, ComponentType } from "../components/define.ts";
import type { Vector } from "../schema/fields.ts";
import type { Archetype } from "./archetype.ts";
import { List, resized } from "./list.ts";

/** No entity, seat or team. */
export const NONE = -1;

/** A change that a `modify` action has made to a component's settings. */
export interface Modifier {
  /** Which action it was, so that running it again restarts its time. */
  readonly source: number;
  readonly set: Readonly<Record<string, unknown>>;
  readonly endsAt: number;
}

/** A component as the engine keeps it. */
export interface StoredComponent extends Component {
  readonly type: ComponentType;
  /** Its place in the list of its type, so that it can be removed in constant time. */
  row: number;
  modifiers: readonly Modifier[];
  /** State that is a list of numbers, for the few systems that need one. It is replaced, never changed. */
  list: readonly number[];
}

/** All that it takes to put an object in the world. */
export interface SpawnDef {
  readonly archetype: Archetype;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly velocity: Vector;
  /** Its index in the level's `objects`, or -1. */
  readonly origin: number;
  readonly isTile: boolean;
}

/** What an entity store needs of its level. */
export interface EntityLayout {
  readonly archetypes: readonly Archetype[];
  /** What never moves by itself. An index here is that object's entity in every world. */
  readonly statics: readonly SpawnDef[];
  readonly staticArchetypes: ReadonlySet<Archetype>;
}

/** An entity is an index into these columns. Adding one may replace the columns, so read them afresh after a spawn. */
export class EntityStore<Level extends EntityLayout = EntityLayout> {
  x = new Float64Array(0);
  y = new Float64Array(0);
  width = new Float64Array(0);
  height = new Float64Array(0);
  vx = new Float64Array(0);
  vy = new Float64Array(0);
  /** Where it was as this tick's movement began. */
  fromX = new Float64Array(0);
  fromY = new Float64Array(0);
  archetype = new Int32Array(0);
  flags = new Int32Array(0);
  /** 1 for right, -1 for left. */
  facing = new Int8Array(0);
  /** The sides on which its last move was stopped. */
  blocked = new Uint8Array(0);
  /** What it stands on. */
  ground = new Int32Array(0);
  /** Ticks left in which it cannot steer. */
  stun = new Uint16Array(0);
  /** Its index in the level's `objects`. */
  origin = new Int32Array(0);
  /** The seat of the player who controls or spawned it. */
  owner = new Int16Array(0);
  /** Tells apart the objects that use one entity in turn. */
  serial = new Int32Array(0);

  /** By entity. */
  readonly components: (readonly StoredComponent[])[] = [];
  readonly componentsByType = new Map<ComponentType, StoredComponent[]>();
  /** Every entity but the static ones, in the order in which they came. */
  readonly dynamics = new List();
  /** How many of those a body can run into or climb. With none, movement needs only the level's grid. */
  obstacleCount = 0;

  constructor(readonly level: Level) {}

  /** Makes room for entities below `count`. */
  reserve(count: number): void {
    if (count > this.x.length) this.resize(count + 32 + Math.max(0, count - this.level.statics.length));
  }

  protected resize(length: number): void {
    this.x = resized(this.x, length);
    this.y = resized(this.y, length);
    this.width = resized(this.width, length);
    this.height = resized(this.height, length);
    this.vx = resized(this.vx, length);
    this.vy = resized(this.vy, length);
    this.fromX = resized(this.fromX, length);
    this.fromY = resized(this.fromY, length);
    this.archetype = resized(this.archetype, length);
    this.flags = resized(this.flags, length);
    this.facing = resized(this.facing, length);
    this.blocked = resized(this.blocked, length);
    this.ground = resized(this.ground, length);
    this.stun = resized(this.stun, length);
    this.origin = resized(this.origin, length);
    this.owner = resized(this.owner, length);
    this.serial = resized(this.serial, length);
  }
}
