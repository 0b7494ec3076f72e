import type { Component, ComponentType } from "../../components/define.ts";
import type { StoredComponent } from "../../ecs/component-table.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { STATIC } from "../../ecs/flags.ts";
import { List } from "../../ecs/list.ts";
import type { Preset } from "../../format/preset.ts";
import type { Rule } from "../../format/rules.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { pointerInputs } from "../../level/pointer-aim.ts";
import { PhysicsWorld } from "../../physics/physics-world.ts";
import type { Action, Vector } from "../../schema/fields.ts";
import { type KeptCounters, setCounts } from "./kept-counters.ts";
import type { Lineup } from "./lineup.ts";
import type { CharacterSlot, Player, ReturnPoint, Status } from "./player.ts";
import type { Attachment, Delay, ObjectModifiers } from "./sparse-state.ts";
import { type Corrections, correctionsIn, SIMULATION_VERSION } from "./versions.ts";

/** Where a spawned object comes from. */
export interface SpawnParent {
  readonly team: string | undefined;
  readonly parentSerial: number;
  /** 1 for what a placed object spawned, 2 for what that spawned, and so on. What cannot breed is always 1. */
  readonly generation: number;
  /** The parent, if it counts this object in a `SpawnerComponent`, and that one's index among its components. */
  spawner: number;
  spawnerIndex: number;
}

/** One object's rule that waits for something, with what it remembers. */
export interface Listener<Trigger extends Rule = Rule> {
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
  readonly positionHistory: number[] | undefined;
}

/** An effect action or a notice, at an object's centre. Those in `effects` are reused in the next tick. */
export interface EffectEvent {
  /** Never changed, so that it is encoded once however often it happens. */
  action: Action;
  entity: number;
  x: number;
  y: number;
  /** The seat of the only player who gets it, or -1. */
  only: number;
}

export interface WorldOptions {
  seed: number;
  /** The most spawned objects alive at once. */
  maxEntities?: number;
  simulationVersion?: number;
  lineup?: Lineup;
  kept?: KeptCounters;
}

export const DEFAULT_MAX_ENTITIES = 10_000;

/** What changes as a level runs, beside its entities. Each member is listed in `../state/fields.ts`. */
export class WorldState extends PhysicsWorld<CompiledLevel> {
  status: Status = "playing";
  /** The level that a `go_to_level` has named. */
  nextLevel: string | undefined = undefined;
  readonly randomState = new Int32Array(1);

  /** In the order of their seats. */
  readonly players: Player[] = [];
  readonly slots: CharacterSlot[] = [];
  /** Where characters with no checkpoint of their own appear. */
  checkpoint: ReturnPoint | undefined = undefined;
  /** What each of the game's `teams` has scored itself, apart from its players. */
  readonly teamScores: Float64Array;
  readonly counters = new Map<string, number>();
  readonly objectCounters = new Map<number, Map<string, number>>();

  /** By the object that is carried. */
  readonly attachments = new Map<number, Attachment>();
  readonly objectModifiers = new Map<number, ObjectModifiers>();
  /** By their owner, oldest first. */
  readonly delays = new Map<number, readonly Delay[]>();
  /** Where dynamic objects appeared, if the level has a `reset` to need it. */
  readonly starts = new Map<number, Vector>();

  /** Living objects by archetype. */
  readonly population: Int32Array;
  nextEntity: number;
  nextSerial = 1;
  /** Entities stay unused for a tick after a death, so that last tick's contacts still name the right objects. */
  readonly freeEntities: number[] = [];
  readonly releasedEntities: number[] = [];
  readonly dead = new List();
  readonly unsettled = new List();
  /** Static entities that have died or begun to move, in order. Clients follow this log. */
  readonly goneStatics: number[] = [];
  readonly spawnParents = new Map<number, SpawnParent>();
  descendantCount = 0;
  damageables: Damageable[] = [];
  readonly queuedRules = new List<QueuedRule>();
  chainedRuleCount = 0;

  constructor(level: CompiledLevel) {
    super(level);
    this.population = new Int32Array(level.archetypes.length);
    this.teamScores = new Float64Array(level.data.config.teams.length);
    this.nextEntity = level.statics.length;
  }
}

/** One running level: its state, how it was set up, and what is derived from those. It is data alone. */
export class World extends WorldState {
  /** The level's valid input actions. */
  actions: readonly string[] = [];
  /** In a level with pointer aim: the input actions that fire such weapons. */
  readonly pointerInputs: readonly string[] | undefined;
  readonly seed: number;
  readonly maxEntities: number;
  readonly simulationVersion: number;
  override readonly corrections: Corrections;
  readonly lineup: Lineup;
  readonly kept: KeptCounters | undefined;
  /** In a browser: it lacks the generator, the plugins and all that is out of range. */
  isPredicted = false;
  recordsStarts = false;

  // Derived from the state. `deriveCaches` rebuilds what follows from entities.
  readonly seats: (Player | undefined)[] = [];
  /** The components that have modifiers. */
  modified: StoredComponent[] = [];
  /** Static entities whose state may differ from the level's, and so has to be sent to clients. */
  readonly statefulStatics = new Set<number>();

  readonly listeners = {
    onSignal: [] as Listener<Preset["onSignal"][number]>[],
    onCondition: [] as Listener<Rule>[],
    onInput: [] as Listener<Preset["onInput"][number]>[],
  };
  readonly listenersByEntity = new Map<number, readonly Listener[]>();

  // Scratch, and what a tick gives out.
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
  readonly systemRuns: { system: number; run: () => void; isStill: boolean }[] = [];
  readonly inputHandlers = new Map<string, ((player: Player, on: boolean) => void)[]>();
  readonly actionHandlers = new Map<string, ((event: never, parameters: never) => void)[]>();
  /** Browsers leave these to the server, even one named like a built-in action. */
  pluginActions: readonly string[] = [];
  /** For the actions that have expressions for numbers. */
  evaluators: ReadonlyMap<object, unknown> = new Map();
  readonly spawnHandlers = new Map<ComponentType, ((component: Component) => void)[]>();

  /** With both set, each tick adds its milliseconds to `profile`, by the system's index in the engine. */
  profile: Float64Array | undefined = undefined;
  clock: (() => number) | undefined = undefined;

  constructor(
    level: CompiledLevel,
    {
      seed,
      maxEntities = DEFAULT_MAX_ENTITIES,
      simulationVersion = SIMULATION_VERSION,
      lineup = {},
      kept,
    }: WorldOptions,
  ) {
    super(level);
    this.pointerInputs = pointerInputs(level);
    this.seed = seed;
    this.maxEntities = maxEntities;
    this.simulationVersion = simulationVersion;
    this.corrections = correctionsIn(simulationVersion);
    this.lineup = lineup;
    this.kept = kept;
    setCounts(this.counters, kept?.level);
    this.randomState[0] = seed;
  }
}

export const playerOf = (world: World, entity: number): Player | undefined =>
  entity === NONE || world.owner[entity] === NONE ? undefined : world.seats[world.owner[entity]];

export function slotOf({ slots }: World, entity: number): CharacterSlot | undefined {
  for (let i = 0; i < slots.length; i++) if (slots[i].entity === entity) return slots[i];
  return undefined;
}

/** Call before changing the state of an object that may be static. */
export function noteStateChange(world: World, entity: number): void {
  if (world.flags[entity] & STATIC) world.statefulStatics.add(entity);
}

export function clearSparseState(world: World, entity: number): void {
  world.attachments.delete(entity);
  world.objectModifiers.delete(entity);
  world.delays.delete(entity);
  world.starts.delete(entity);
}
