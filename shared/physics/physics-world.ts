import type { Archetype } from "../ecs/archetype.ts";
import { BOTTOM, Box, LEFT, RIGHT, TOP } from "../ecs/box.ts";
import { type EntityLayout, EntityStore } from "../ecs/entity-store.ts";
import { BODY, SHAPED, SOLID, ZONE } from "../ecs/flags.ts";
import { List, type Resize } from "../ecs/list.ts";
import type { SpawnDef } from "../ecs/static-table.ts";
import { WorkMeter } from "../ecs/work-meter.ts";
import { DynamicBroadphase } from "./broadphase/dynamic-broadphase.ts";
import { DynamicIndex } from "./broadphase/dynamic-index.ts";
import { FloorCache } from "./broadphase/floor-cache.ts";
import { Grid } from "./broadphase/grid.ts";
import { type StaticBroadphase, typicalSize } from "./broadphase/static-broadphase.ts";
import { ContactList } from "./contact-list.ts";
import { ShapePair } from "./shapes/shape-pair.ts";
import { Surroundings } from "./surroundings.ts";

/** A grid of moving boxes works best with cells a few times their size. */
const ENTITIES_PER_CELL_SIDE = 4;

/** The corrections to movement. A world that plays an old replay has them off. */
const CORRECTED = {
  stopsOneWayPushers: true,
  stopsAtNearestStuck: true,
  displacesInTurn: true,
  limitsBounceSpeed: true,
  floatsComeToRest: true,
  limitsFallInBuoyantZones: true,
  limitsSqueezedBalls: true,
  joinsOneWaySlopes: true,
  landsOnRisingSlopes: true,
  standsAtWallOnSlope: true,
  boundsPushChains: true,
  findsWaysOffGrid: true,
  metersAllWork: true,
  stopsAtLadderFoot: true,
  nudgesBeforeCrushing: true,
  turnsAtWalls: true,
};

/** By archetype. Thousands of variants lie scattered in memory, and these spare most contacts from fetching them. */
export interface CollisionClasses {
  /** The first of its collision class. */
  readonly classExamples: readonly Archetype[];
  readonly hasStayRule: readonly boolean[];
}

/** What physics needs of a level. */
export interface PhysicsLevel extends EntityLayout, StaticBroadphase, CollisionClasses {
  readonly gravity: number;
  readonly dynamics: readonly SpawnDef[];
  readonly characters: readonly SpawnDef[];
}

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

/** Entities, with what it takes to move them and to find their contacts. */
export class PhysicsWorld<Level extends PhysicsLevel = PhysicsLevel> extends EntityStore<Level> {
  /** Ticks run so far. */
  tick = 0;
  readonly gravity: number;
  readonly corrections: Readonly<typeof CORRECTED> = CORRECTED;
  /** By entity, while a wall blocks it: the speed across that this took from it. */
  stoppedVx = new Float64Array(0);
  /** By entity: what it last stood on. Moves over that floor need no search. */
  lastGround = new Int32Array(0);
  /** Whether any solid or body may be other than a box, and whether there may be zones. If not, they cost nothing. */
  readonly hasShapes: boolean;
  readonly hasZones: boolean;
  readonly horizontal = new Axis(LEFT, RIGHT);
  readonly vertical = new Axis(BOTTOM, TOP);

  readonly obstacleGrid: Grid;
  readonly broadphase: DynamicBroadphase;
  readonly work = new WorkMeter();
  readonly dynamicIndex: DynamicIndex;
  contacts = new ContactList(this.work);
  previousContacts = new ContactList(this.work);
  /** Bodies that a moving solid has pressed into a wall this tick. */
  readonly crushed = new List();

  // Scratch, reused so that movement allocates nothing.
  /** By entity: how far it is being slid along one axis. */
  travel = new Float64Array(0);
  readonly floorCache = new FloorCache();
  readonly area = new Box();
  /** A stack: each query pushes its results, and its caller pops them. */
  readonly nearby = new List();
  /** The move being made. */
  readonly motion = { dx: Number.NaN, dy: Number.NaN };
  /** Of the surface that the move has met. */
  readonly normal = { x: Number.NaN, y: Number.NaN };
  readonly pair = new ShapePair(this.work);
  readonly surroundings = new Surroundings();
  /** Bodies already found stuck in the move being made. */
  readonly stuckBodies = new List();
  /** A stack: the entities that are passing the move on, each by pushing or carrying the next. */
  readonly pushChain = new List();

  constructor(level: Level) {
    super(level);
    this.gravity = level.gravity;
    const moving = [...level.dynamics, ...level.characters];
    this.hasShapes = level.archetypes.some(({ flags }) => flags & SHAPED && flags & (SOLID | BODY));
    this.hasZones = level.archetypes.some(({ flags }) => flags & ZONE);
    const cellSize = ENTITIES_PER_CELL_SIDE * typicalSize(moving.length, (i) => moving[i]);
    this.obstacleGrid = new Grid(cellSize);
    this.broadphase = new DynamicBroadphase(cellSize, this.work);
    this.dynamicIndex = new DynamicIndex(this, cellSize, this.work);
    this.horizontal.across = this.vertical;
    this.vertical.across = this.horizontal;
  }

  protected override resize(resize: Resize): void {
    super.resize(resize);
    Object.assign(this.horizontal, { position: this.x, size: this.width, velocity: this.vx });
    Object.assign(this.vertical, { position: this.y, size: this.height, velocity: this.vy });
    this.stoppedVx = resize(this.stoppedVx);
    this.travel = resize(this.travel);
    this.lastGround = resize(this.lastGround);
    this.contacts.resize(resize);
    this.previousContacts.resize(resize);
  }
}
