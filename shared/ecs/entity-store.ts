import type { ComponentType } from "../components/define.ts";
import type { Archetype } from "./archetype.ts";
import type { ComponentTable, StoredComponent } from "./component-table.ts";
import { List, type Resize } from "./list.ts";
import { StaticPages } from "./static-pages.ts";
import type { ReadonlyStaticTable } from "./static-table.ts";

/** No entity, seat or team. */
export const NONE = -1;

/** What an entity store needs of its level. */
export interface EntityLayout {
  readonly archetypes: readonly Archetype[];
  readonly statics: ReadonlyStaticTable;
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
  blocked = new Int8Array(0);
  /** What it stands on. */
  ground = new Int32Array(0);
  /** Ticks left in which it cannot steer. */
  stun = new Uint16Array(0);
  /** Its index in the level's `objects`. */
  origin = new Int32Array(0);
  /** The seat of the player who controls or spawned it. */
  owner = new Int32Array(0);
  /** Tells apart the objects that use one entity in turn. */
  serial = new Int32Array(0);

  /** By entity. */
  readonly components: (readonly StoredComponent[])[] = [];
  readonly componentTables = new Map<ComponentType, ComponentTable>();
  /** Every entity but the static ones, in the order in which they came. */
  readonly dynamics = new List();
  /** How many of those a body can run into or climb. With none, movement needs only the level's grid. */
  obstacleCount = 0;

  readonly staticPages: StaticPages;

  constructor(readonly level: Level) {
    this.staticPages = new StaticPages(level.statics.length);
  }

  /** Makes room for entities below `count`. */
  reserve(count: number): void {
    if (count <= this.x.length) return;
    this.resize(this.staticPages.resizer(count + 32 + Math.max(0, count - this.level.statics.length)));
  }

  protected resize(resize: Resize): void {
    this.x = resize(this.x);
    this.y = resize(this.y);
    this.width = resize(this.width);
    this.height = resize(this.height);
    this.vx = resize(this.vx);
    this.vy = resize(this.vy);
    this.fromX = resize(this.fromX);
    this.fromY = resize(this.fromY);
    this.archetype = resize(this.archetype);
    this.flags = resize(this.flags);
    this.facing = resize(this.facing);
    this.blocked = resize(this.blocked);
    this.ground = resize(this.ground);
    this.stun = resize(this.stun);
    this.origin = resize(this.origin);
    this.owner = resize(this.owner);
    this.serial = resize(this.serial);
  }
}
