import { Body } from "../../shared/components/body.ts";
import { Health } from "../../shared/components/health.ts";
import type { Archetype } from "../../shared/ecs/archetype.ts";
import { archetypeOf } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, BODY, REMOTE } from "../../shared/ecs/flags.ts";
import { Appearance, writeAppearance } from "../../shared/protocol/entity-rows.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import { carrierOf } from "../../shared/simulation/lifecycle/attachments.ts";
import type { World } from "../../shared/simulation/world/world.ts";
import { DT } from "../../shared/time.ts";
import type { Interpolation } from "./interpolation.ts";
import type { RenderState } from "./level-view.ts";
import { applyAppearance, createRenderState, lerp, TELEPORT_DISTANCE } from "./render-state.ts";

/** Ticks in which half of a correction fades from view. */
const CORRECTION_HALF_LIFE = 5;
/** Units from another player within which a loose body is drawn in their time, and over which that wears off. */
const HANDOVER_RANGE = 32;
/** Ticks that it takes at least to pass from one player's time to another's. */
const HANDOVER_TICKS = 12;
/** The most of its speed that a body seems to lose as it passes into another player's time. */
const HANDOVER_SLOWING = 0.6;

const appearance = new Float64Array(Appearance.length);

/** One predicted object, through all the times that it is predicted again. */
interface PredictedEntity {
  readonly state: RenderState;
  readonly archetype: Archetype;
  /** Where prediction last had it. None while it is predicted to be gone. */
  position: Vector | undefined;
  /** Where it is drawn, less where it is predicted: what is left to fade of past corrections. */
  readonly error: Vector;
  /** From 0, in this player's time, to 1, in the others'. */
  pastShare: number;
}

/** How the predicted objects are drawn: each keeps its picture when it is predicted again, and corrections fade. */
export class Smoothing {
  /** By serial. */
  private readonly entities = new Map<number, PredictedEntity>();
  /** Serials from this one on are the browser's own guesses. */
  private firstGuess = Number.POSITIVE_INFINITY;

  constructor(
    private readonly world: World,
    private readonly interpolation: Interpolation,
  ) {}

  readonly findDrawn = (serial: number): RenderState | undefined => {
    const known = this.entities.get(serial);
    return known?.position && known.state;
  };

  /** Call once inputs have been replayed from a snapshot with this `nextSerial`. Returns how far `own` has moved. */
  reconcile(nextSerial: number, own: number): number {
    const { world, entities } = this;
    const guesses: PredictedEntity[] = [];
    for (const [serial, known] of entities) {
      if (serial >= this.firstGuess) guesses.push(known);
      const isConfirmed = this.interpolation.entities.get(serial)?.goneAt === Number.POSITIVE_INFINITY;
      if (serial >= this.firstGuess || !isConfirmed) entities.delete(serial);
    }
    this.firstGuess = nextSerial;
    const predicted = this.predictedEntities();
    this.matchSpawns(
      predicted.filter((entity) => !entities.has(world.serial[entity])),
      guesses,
    );

    let ownCorrection = 0;
    for (const entity of predicted) {
      const { position, error } = entities.get(world.serial[entity]) ?? {};
      if (!position || !error) continue;
      if (entity === own) ownCorrection = this.distance(entity, position);
      error.x += position.x - world.x[entity];
      error.y += position.y - world.y[entity];
      if (Math.hypot(error.x, error.y) > TELEPORT_DISTANCE) error.x = error.y = 0;
    }
    return ownCorrection;
  }

  /** Each predicted object, `phase` of the way through the latest tick. `others` are the other players' characters. */
  draw(phase: number, elapsedTicks: number, viewTick: number, own: number, others: RenderState[]): RenderState[] {
    const { world, entities } = this;
    const kept = 0.5 ** (elapsedTicks / CORRECTION_HALF_LIFE);
    for (const known of entities.values()) known.position = undefined;
    return this.predictedEntities().map((entity) => {
      const known = entities.get(world.serial[entity]) ?? this.add(entity);
      const { state, error } = known;
      known.position = { x: world.x[entity], y: world.y[entity] };
      error.x *= kept;
      error.y *= kept;
      applyAppearance(state, writeAppearance(appearance, world, entity), world.level.archetypes);
      state.entity = entity;
      state.x = lerp(world.fromX[entity], world.x[entity], phase) + error.x;
      state.y = lerp(world.fromY[entity], world.y[entity], phase) + error.y;
      if (world.attachments.has(entity)) this.drawOnCarrier(known, viewTick);
      else if (isLooseBody(known.archetype)) this.blendWithPast(known, viewTick, elapsedTicks, own, others);
      return state;
    });
  }

  clear(): void {
    this.entities.clear();
  }

  private predictedEntities(): number[] {
    const { dynamics, flags } = this.world;
    return dynamics.toArray().filter((entity) => (flags[entity] & (ALIVE | REMOTE)) === ALIVE);
  }

  private add(entity: number): PredictedEntity {
    const archetype = archetypeOf(this.world, entity);
    const state = createRenderState(entity, archetype);
    const added = { state, archetype, position: undefined, error: { x: 0, y: 0 }, pastShare: 0 };
    this.entities.set(this.world.serial[entity], added);
    return added;
  }

  /** A guessed spawn is the new object of its archetype and owner that is now nearest to where the guess was. */
  private matchSpawns(newcomers: number[], guesses: PredictedEntity[]): void {
    const { world, entities } = this;
    const pairs = guesses.flatMap((guess) =>
      newcomers
        .filter((entity) => archetypeOf(world, entity) === guess.archetype && world.owner[entity] === guess.state.seat)
        .map((entity) => ({
          guess,
          entity,
          distance: guess.position ? this.distance(entity, guess.position) : Infinity,
        }))
        .filter(({ distance }) => distance <= TELEPORT_DISTANCE),
    );
    const matched = new Set<PredictedEntity>();
    for (const { guess, entity } of pairs.sort((a, b) => a.distance - b.distance)) {
      if (matched.has(guess) || entities.has(world.serial[entity])) continue;
      matched.add(guess);
      entities.set(world.serial[entity], guess);
    }
  }

  /** What another player carries is drawn on them, and they are drawn in the past. */
  private drawOnCarrier({ state }: PredictedEntity, viewTick: number): void {
    const { world } = this;
    let carrier = state.entity;
    while (carrierOf(world, carrier) !== NONE) carrier = carrierOf(world, carrier);
    const past = world.flags[carrier] & REMOTE ? this.interpolation.entities.get(world.serial[carrier]) : undefined;
    if (!past?.moveTo(viewTick, this.findDrawn)) return;
    state.x = past.state.x + world.x[state.entity] - world.x[carrier];
    state.y = past.state.y + world.y[state.entity] - world.y[carrier];
    state.facing = past.state.facing;
  }

  /** A ball that another player dribbles belongs at their feet, and they are drawn in the past. */
  private blendWithPast(
    known: PredictedEntity,
    viewTick: number,
    ticks: number,
    own: number,
    others: RenderState[],
  ): void {
    const { world } = this;
    const { state } = known;
    const past = this.interpolation.entities.get(world.serial[state.entity]);
    if (!past?.moveTo(viewTick, this.findDrawn)) return;
    const toOther = others.reduce((least, other) => Math.min(least, gap(past.state, other)), Infinity);
    const ownState = own === NONE ? undefined : this.findDrawn(world.serial[own]);
    const toOwn = ownState ? gap(state, ownState) : Infinity;
    const wanted = toOther > 2 * HANDOVER_RANGE ? 0 : ramp(2 * HANDOVER_RANGE - toOther) * ramp(toOwn - toOther);
    const most = ticks / HANDOVER_TICKS;
    // A shot that passes a player must not be drawn flying backwards.
    const lead = ticksAhead(state, past.state);
    const gain = lead > 0 ? (HANDOVER_SLOWING * ticks) / lead : most;
    known.pastShare += Math.max(-most, Math.min(most, gain, wanted - known.pastShare));
    state.x = lerp(state.x, past.state.x, known.pastShare);
    state.y = lerp(state.y, past.state.y, known.pastShare);
  }

  private distance(entity: number, { x, y }: Vector): number {
    return Math.hypot(this.world.x[entity] - x, this.world.y[entity] - y);
  }
}

/** It moves only when it is pushed, and is nothing to aim at. */
const isLooseBody = ({ flags, components }: Archetype): boolean =>
  (flags & BODY) !== 0 && components.every(({ type }) => type === Body || (!type.moves && type !== Health));

/** How long it would take, at its present velocity, to come from `from` to where it is. 0 at rest. */
const ticksAhead = ({ x, y, vx, vy }: RenderState, from: Vector): number =>
  ((x - from.x) * vx + (y - from.y) * vy) / ((vx * vx + vy * vy) * DT) || 0;

const ramp = (units: number): number => Math.max(0, Math.min(1, units / HANDOVER_RANGE));

const gap = (a: RenderState, b: RenderState): number =>
  Math.max(0, a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);
