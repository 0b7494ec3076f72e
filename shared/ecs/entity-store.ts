import type { Component, ComponentType } from "../components/define.ts";
import { type CompiledLevel, typicalSize } from "../level/compiled-level.ts";
import { DynamicBroadphase } from "../physics/broadphase/dynamic-broadphase.ts";
import { Grid } from "../physics/broadphase/grid.ts";
import { ContactList } from "../physics/contact-list.ts";
import { BOTTOM, Box, LEFT, RIGHT, TOP } from "./box.ts";
import { List, resized } from "./list.ts";

/** No entity, seat or team. */
export const NONE = -1;

/** A grid of movers works best with cells a few times their size. */
const ENTITIES_PER_CELL_SIDE = 4;

/** The columns for one direction, so that the same code serves both. */
export class Axis {
  position = new Float64Array(0);
  size = new Float64Array(0);
  velocity = new Float64Array(0);
  across: Axis = this;

  constructor(
    readonly lowSide: number,
    readonly highSide: number,
  ) {}
}

/** A part, with what its store needs to remove it in constant time. */
export interface StoredComponent extends Component {
  readonly type: ComponentType;
  row: number;
}

/**
 * Where everything is. An entity is an index into these columns; the server's world and the client's prediction
 * both move through one. Adding an entity may replace the columns, so read them afresh after a spawn.
 */
export class EntityStore {
  /** Ticks run so far. */
  tick = 0;
  readonly gravity: number;

  x = new Float64Array(0);
  y = new Float64Array(0);
  width = new Float64Array(0);
  height = new Float64Array(0);
  vx = new Float64Array(0);
  vy = new Float64Array(0);
  /** Where it was as this tick's movement began. */
  fromX = new Float64Array(0);
  fromY = new Float64Array(0);
  /** How far it is being slid along one axis. */
  travel = new Float64Array(0);
  archetype = new Int32Array(0);
  flags = new Uint16Array(0);
  /** 1 for right, -1 for left. */
  facing = new Int8Array(0);
  /** The sides on which its last move was stopped. */
  blocked = new Uint8Array(0);
  /** What it stands on. */
  ground = new Int32Array(0);
  /** What it last stood on. Only a hint, of where to look for its floor. */
  lastGround = new Int32Array(0);
  /** Steps left in which it cannot steer. */
  stun = new Uint16Array(0);
  /** Its index in the level's `objects`. */
  origin = new Int32Array(0);
  /** The seat of the player who controls or spawned it. */
  owner = new Int16Array(0);
  /** Tells apart the objects that use one entity in turn. */
  serial = new Int32Array(0);

  readonly horizontal = new Axis(LEFT, RIGHT);
  readonly vertical = new Axis(BOTTOM, TOP);

  readonly components: (readonly StoredComponent[])[] = [];
  readonly componentsByType = new Map<ComponentType, StoredComponent[]>();
  /** Every entity but the fixtures, in the order in which they came. */
  readonly dynamics = new List();
  /** How many movers a body can run into or climb. With none, movement needs only the stage's grid. */
  obstacleCount = 0;
  readonly obstacleGrid: Grid;
  readonly broadphase: DynamicBroadphase;
  contacts = new ContactList();
  previousContacts = new ContactList();
  /** Bodies that a moving solid has pressed into a wall this tick. */
  readonly crushed = new List();

  // Scratch, reused so that a tick allocates nothing.
  readonly area = new Box();
  /** A stack: each search adds its finds, and its caller cuts them off again. */
  readonly nearby = new List();
  /** The move being made. */
  readonly motion = { dx: Number.NaN, dy: Number.NaN };
  /** Bodies already found stuck in the move being made. */
  readonly jammed = new List();

  constructor(readonly level: CompiledLevel) {
    this.gravity = level.data.config.gravity;
    const cellSize = ENTITIES_PER_CELL_SIDE * typicalSize([...level.dynamics, ...level.characters]);
    this.obstacleGrid = new Grid(cellSize);
    this.broadphase = new DynamicBroadphase(cellSize);
    this.horizontal.across = this.vertical;
    this.vertical.across = this.horizontal;
  }

  /** Makes room for entities below `count`. */
  reserve(count: number): void {
    if (count <= this.x.length) return;
    const length = count + 32 + Math.max(0, count - this.level.statics.length);
    this.horizontal.position = this.x = resized(this.x, length);
    this.vertical.position = this.y = resized(this.y, length);
    this.horizontal.size = this.width = resized(this.width, length);
    this.vertical.size = this.height = resized(this.height, length);
    this.horizontal.velocity = this.vx = resized(this.vx, length);
    this.vertical.velocity = this.vy = resized(this.vy, length);
    this.fromX = resized(this.fromX, length);
    this.fromY = resized(this.fromY, length);
    this.travel = resized(this.travel, length);
    this.archetype = resized(this.archetype, length);
    this.flags = resized(this.flags, length);
    this.facing = resized(this.facing, length);
    this.blocked = resized(this.blocked, length);
    this.ground = resized(this.ground, length);
    this.lastGround = resized(this.lastGround, length);
    this.stun = resized(this.stun, length);
    this.origin = resized(this.origin, length);
    this.owner = resized(this.owner, length);
    this.serial = resized(this.serial, length);
    this.contacts.reserve(length);
    this.previousContacts.reserve(length);
  }
}
