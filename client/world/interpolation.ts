import { Projectile } from "../../shared/components/projectile.ts";
import type { Archetype } from "../../shared/ecs/archetype.ts";
import type { PhysicsWorld } from "../../shared/physics/physics-world.ts";
import type { Fields } from "../../shared/protocol/bytes.ts";
import { POSES, poseOf } from "../../shared/protocol/pose.ts";
import { Field, HEALTH_SCALE, Look, POSITION_SCALE } from "../../shared/protocol/snapshot.ts";
import { isPredictable } from "../../shared/simulation/world/predictable.ts";
import type { RenderState } from "./level-view.ts";

/** Snapshots kept of each object: over a second of them. */
const MAX_SAMPLES = 24;
/** Units. A longer move between two snapshots, or a larger correction, is a teleport and is shown as one. */
const LEAP = 96;
/** Ticks in which half of a correction fades from view. */
const CORRECTION_HALF_LIFE = 5;

interface Sample {
  tick: number;
  record: Fields;
  /** What it stands on, if that is drawn in predicted time, and where that was then. */
  carrier: { figure: RenderState; x: number; y: number } | undefined;
}

/** One moving object as the client knows it, and the figure that is drawn for it. */
export class InterpolatedEntity {
  readonly figure: RenderState;
  /** Whether it is drawn in the own character's time wherever it is, rather than in the past. */
  readonly isPredictable: boolean;
  /** One of this player's own shots, whose hits the server judges in that same time. */
  readonly isOwnShot: boolean;
  /** The tick by which it had gone. */
  goneAt = Number.POSITIVE_INFINITY;
  /** Where it is drawn, less where prediction has it: what is left to fade of past corrections. */
  private readonly error = { x: 0, y: 0 };
  private readonly samples: Sample[] = [];

  constructor(entity: number, archetype: Archetype, record: Fields, ownSeat: number) {
    const seat = record[Field.owner] - 1;
    this.isOwnShot = seat >= 0 && seat === ownSeat && archetype.components.some(({ type }) => type === Projectile);
    this.isPredictable = this.isOwnShot || isPredictable(archetype);
    const place = { x: xOf(record), y: yOf(record), width: record[Field.width], height: record[Field.height] };
    const look = { vx: 0, vy: 0, facing: 1, pose: POSES[0], blinking: false, controlled: false, health: 1 };
    this.figure = { entity, preset: archetype.preset, seat, ghost: false, ...place, ...look };
  }

  private get latest(): Fields {
    return this.samples[this.samples.length - 1].record;
  }

  addSample(tick: number, record: Fields, carrier: Sample["carrier"]): void {
    while ((this.samples.at(-1)?.tick ?? -1) >= tick) this.samples.pop();
    if (this.samples.push({ tick, record: record.slice(), carrier }) > MAX_SAMPLES) this.samples.shift();
  }

  /** Keeps the figure where it is on screen though its model has moved, and lets the difference fade. */
  absorb(dx: number, dy: number): void {
    const { error } = this;
    const isLeap = Math.hypot(error.x + dx, error.y + dy) > LEAP * (this.isOwnShot ? 2 : 1);
    error.x = isLeap ? 0 : error.x + dx;
    error.y = isLeap ? 0 : error.y + dy;
  }

  /** Draws it `phase` of the way through the latest predicted step. */
  drawPredicted(space: PhysicsWorld, phase: number, elapsedTicks: number): void {
    const { figure, error } = this;
    const { entity } = figure;
    const kept = 0.5 ** (elapsedTicks / CORRECTION_HALF_LIFE);
    error.x *= kept;
    error.y *= kept;
    this.dress(this.latest);
    figure.x = lerp(space.fromX[entity], space.x[entity], phase) + error.x;
    figure.y = lerp(space.fromY[entity], space.y[entity], phase) + error.y;
    figure.vx = space.vx[entity];
    figure.vy = space.vy[entity];
    figure.facing = space.facing[entity];
    figure.pose = poseOf(space, entity);
  }

  /** Draws it between the two snapshots around a tick. Returns false if it was not there then. */
  drawPast(tick: number): boolean {
    const { samples, figure } = this;
    const index = samples.findLastIndex((sample) => sample.tick <= tick);
    if (tick >= this.goneAt || index < 0) return false;
    const from = samples[index];
    const to = samples[index + 1] ?? from;
    const isLeap = Math.hypot(xOf(to.record) - xOf(from.record), yOf(to.record) - yOf(from.record)) > LEAP;
    const share = to === from || isLeap ? 0 : (tick - from.tick) / (to.tick - from.tick);
    // A rider is drawn on its lift, which is shown ahead of the rider's own time.
    const x = ({ record, carrier }: Sample): number => xOf(record) + (carrier ? carrier.figure.x - carrier.x : 0);
    const y = ({ record, carrier }: Sample): number => yOf(record) + (carrier ? carrier.figure.y - carrier.y : 0);
    figure.x = lerp(x(from), x(to), share);
    figure.y = lerp(y(from), y(to), share);
    this.dress(from.record);
    return true;
  }

  private dress(record: Fields): void {
    const { figure } = this;
    const look = record[Field.look];
    figure.vx = record[Field.vx];
    figure.vy = record[Field.vy];
    figure.facing = look & Look.facesLeft ? -1 : 1;
    figure.pose = POSES[look & Look.pose];
    figure.blinking = (look & Look.blinking) !== 0;
    figure.controlled = (look & Look.controlled) !== 0;
    figure.seat = record[Field.owner] - 1;
    figure.health = record[Field.health] / HEALTH_SCALE;
  }
}

export const xOf = (record: Fields): number => record[Field.x] / POSITION_SCALE;
export const yOf = (record: Fields): number => record[Field.y] / POSITION_SCALE;
const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;
