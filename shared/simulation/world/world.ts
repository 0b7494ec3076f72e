import type { Effect } from "../../actions/effects.ts";
import type { Component, ComponentType } from "../../components/define.ts";
import { NONE, type SpawnDef } from "../../ecs/entity-store.ts";
import { List } from "../../ecs/list.ts";
import type { Preset } from "../../format/preset.ts";
import type { Rule } from "../../format/rules.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { PhysicsWorld } from "../../physics/physics-world.ts";
import type { Vector } from "../../schema/fields.ts";

export type Status = "playing" | "won" | "lost";

export class Player {
  score = 0;
  deaths = 0;
  status: Status = "playing";
  /** 1 is first; 0 until it is decided. */
  place = 0;
  /** The tick by which they had won or lost. */
  finishedAt = NONE;
  /** The character that they control, alive or waiting to return. */
  slot: CharacterSlot | undefined = undefined;
  readonly counters = new Map<string, number>();

  /**
   * Their input for the next tick, as masks over the world's `actions`: usually one step, none while it is late, two
   * while catching up. Left alone, the last step repeats.
   */
  inputCount = 1;
  readonly inputs = [0, 0];
  /** Ticks by which they see the others late. Their attacks are judged against that view. */
  rewind = 0;
  /** What is held now, and what was pressed in this tick. */
  held = 0;
  pressed = 0;

  constructor(
    readonly seat: number,
    readonly computer: boolean,
    /** An index in the game's `teams`, or -1. */
    readonly teamIndex: number,
    /** The name of the team that they are on, also in a game with no teams. */
    readonly team: string,
    public lives: number,
  ) {}

  /** The entity that they control, or -1. */
  get character(): number {
    return this.slot?.entity ?? NONE;
  }
}

/** One of the level's characters, through all its deaths. */
export interface CharacterSlot {
  readonly spawnDef: SpawnDef;
  player: Player | undefined;
  entity: number;
  /** While it is dead, the tick at which it returns. */
  returnsAt: number;
  /** The middle of its feet at its last checkpoint. */
  checkpoint: Vector | undefined;
  /** Who gets the credit if it falls to its death soon. */
  lastHit: { by: Player; at: number } | undefined;
}

/** Where a spawned object comes from. */
export interface SpawnParent {
  readonly team: string | undefined;
  readonly parentSerial: number;
  /** 1 for what a placed object spawned, 2 for what that spawned, and so on. */
  readonly generation: number;
  /** The count of the spawner that it belongs to. */
  spawnerCount?: { alive: number };
}

/** One object's rule that waits for something, with what it remembers. */
export interface Listener<Trigger extends Rule> {
  readonly entity: number;
  readonly rule: Trigger;
  memory: number;
}

export interface QueuedRule {
  readonly rule: Rule;
  readonly self: number;
  readonly other: number;
  /** How many rules in a row led to this one. */
  readonly depth: number;
}

/** Something with health that moves, and where it has lately been. */
export interface Damageable {
  readonly entity: number;
  /** x and y for each of the last ticks, in a ring. Left out where clients do not draw it in the past. */
  readonly positionHistory: Float64Array | undefined;
}

export interface EffectEvent {
  readonly effect: Effect;
  /** The seat of the only player who gets it, or -1. */
  readonly only: number;
}

/** One running level. It is data alone: the functions beside this file, and the systems, work on it. */
export class World extends PhysicsWorld<CompiledLevel> {
  status: Status = "playing";
  /** The level's valid input actions. */
  actions: readonly string[] = [];
  readonly randomState = new Int32Array(1);

  /** In the order of their seats. */
  readonly players: Player[] = [];
  readonly seats: (Player | undefined)[] = [];
  readonly slots: CharacterSlot[] = [];
  /** Where characters with no checkpoint of their own appear. */
  checkpoint: Vector | undefined = undefined;
  readonly counters = new Map<string, number>();
  readonly objectCounters = new Map<number, Map<string, number>>();

  /** Living objects by kind. */
  readonly population: Int32Array;
  nextEntity: number;
  nextSerial = 1;
  /** Entities rest for a tick between uses, so that last tick's contacts still name the right objects. */
  readonly freeEntities: number[] = [];
  readonly releasedEntities: number[] = [];
  readonly dead = new List();
  readonly unsettled = new List();
  /** Fixtures that have died or begun to move, in order. Clients follow this log. */
  readonly goneStatics: number[] = [];
  readonly spawnParents = new Map<number, SpawnParent>();
  descendantCount = 0;
  damageables: Damageable[] = [];
  /** For objects whose components have been modified, the number of the latest change. */
  readonly revisions = new Map<number, number>();

  readonly listeners = {
    onSignal: [] as Listener<Preset["onSignal"][number]>[],
    onCondition: [] as Listener<Rule>[],
    onInput: [] as Listener<Preset["onInput"][number]>[],
  };
  readonly queuedRules = new List<QueuedRule>();
  chainedRuleCount = 0;
  /** The rule or component whose actions are running, for messages. */
  readonly running = { source: undefined as object | undefined, self: NONE, other: NONE, depth: 0 };

  /** This tick's sounds, particles and the like. */
  readonly effects = new List<EffectEvent>();
  /** The latest `say` of each text to each listener, oldest first, with the tick at which it stops showing. */
  readonly said = new Map<string, EffectEvent & { until: number }>();
  /** Warnings for the host, who takes them out. Each is given once. */
  readonly notices: string[] = [];
  readonly noticed = new Set<unknown>();

  // What the systems have registered.
  readonly systemRuns: { system: number; run: () => void }[] = [];
  readonly inputHandlers = new Map<string, ((player: Player, on: boolean) => void)[]>();
  readonly actionHandlers = new Map<string, ((event: never, parameters: never) => void)[]>();
  readonly spawnHandlers = new Map<ComponentType, ((component: Component) => void)[]>();

  /** With both set, each tick adds its milliseconds to `profile`, by the system's index in the engine. */
  profile: Float64Array | undefined = undefined;
  clock: (() => number) | undefined = undefined;

  constructor(
    level: CompiledLevel,
    readonly seed: number,
    /** The most spawned objects alive at once. */
    readonly maxEntities: number,
  ) {
    super(level);
    this.randomState[0] = seed;
    this.population = new Int32Array(level.archetypes.length);
    this.nextEntity = level.statics.length;
  }
}

export const playerOf = (world: World, entity: number): Player | undefined =>
  entity === NONE || world.owner[entity] === NONE ? undefined : world.seats[world.owner[entity]];

export const slotOf = (world: World, entity: number): CharacterSlot | undefined =>
  world.slots.find((slot) => slot.entity === entity);
