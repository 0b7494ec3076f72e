import type { Archetype } from "../../shared/ecs/archetype.ts";
import { archetypeOf, isAlive } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { REMOTE } from "../../shared/ecs/flags.ts";
import { Appearance, writeAppearance, xOf, yOf } from "../../shared/protocol/entity-rows.ts";
import type { SnapshotDecoder } from "../../shared/protocol/snapshot.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import { historyIndex, MAX_REWIND_TICKS } from "../../shared/simulation/world/lag-compensation.ts";
import type { World } from "../../shared/simulation/world/world.ts";
import type { RenderState } from "./level-view.ts";
import { applyAppearance, createRenderState, TELEPORT_DISTANCE } from "./render-state.ts";

/** Snapshots kept of each object: over a second of them. */
const MAX_SAMPLES = 24;
/** Ticks for which an object that has gone is kept for the view to catch up. */
const GONE_TICKS = 60;

interface Sample {
  tick: number;
  appearance: ArrayLike<number>;
  /** The dynamic entity that it stands on, and where that was then. */
  carrier?: { serial: number; x: number; y: number };
}

/** Where an object is drawn, if that is in predicted time. */
type FindPredicted = (serial: number) => Vector | undefined;

/** One object's last few snapshots. */
export class InterpolatedEntity {
  readonly state: RenderState;
  isRemote = true;
  /** The tick by which it had gone. */
  goneAt = Number.POSITIVE_INFINITY;
  private readonly samples: Sample[] = [];

  constructor(
    entity: number,
    archetype: Archetype,
    private readonly archetypes: readonly Archetype[],
  ) {
    this.state = createRenderState(entity, archetype);
  }

  addSample(sample: Sample): void {
    while ((this.samples.at(-1)?.tick ?? -1) >= sample.tick) this.samples.pop();
    if (this.samples.push(sample) > MAX_SAMPLES) this.samples.shift();
  }

  /** Sets `state` to a moment between two snapshots. Returns false if the object was not there then. */
  moveTo(tick: number, findPredicted?: FindPredicted): boolean {
    const { state } = this;
    const sample = this.locate(tick, state, findPredicted);
    if (!sample || tick >= this.goneAt) return false;
    applyAppearance(state, sample.appearance, this.archetypes);
    return true;
  }

  /** Sets a point to where it was at a tick. Returns the sample before that, if there is one. */
  locate(tick: number, point: Vector, findPredicted?: FindPredicted): Sample | undefined {
    const { samples } = this;
    let index = samples.length - 1;
    while (index >= 0 && samples[index].tick > tick) index--;
    if (index < 0) return undefined;
    const from = samples[index];
    const to = samples[index + 1] ?? from;
    const dx = xOf(to.appearance) - xOf(from.appearance);
    const dy = yOf(to.appearance) - yOf(from.appearance);
    const share =
      to === from || dx * dx + dy * dy > TELEPORT_DISTANCE ** 2 ? 0 : (tick - from.tick) / (to.tick - from.tick);
    point.x = xOf(from.appearance) + dx * share;
    point.y = yOf(from.appearance) + dy * share;
    if (findPredicted) {
      carry(point, from, 1 - share, findPredicted);
      carry(point, to, share, findPredicted);
    }
    return from;
  }
}

/** A rider is drawn on its lift, which is shown ahead of the rider's own time. */
function carry(point: Vector, { carrier }: Sample, weight: number, findPredicted: FindPredicted): void {
  const drawn = carrier && findPredicted(carrier.serial);
  if (!drawn) return;
  point.x += (drawn.x - carrier.x) * weight;
  point.y += (drawn.y - carrier.y) * weight;
}

/** The recent past of every dynamic entity that the server has told of. */
export class Interpolation {
  /** By serial. */
  readonly entities = new Map<number, InterpolatedEntity>();

  /** Takes a sample of each, from a world that is at a snapshot. */
  sample(world: World, { common }: SnapshotDecoder): void {
    const { tick, serial, flags } = world;
    for (const [key, known] of this.entities) {
      known.goneAt = Math.min(known.goneAt, tick);
      if (known.goneAt < tick - GONE_TICKS) this.entities.delete(key);
    }
    for (const entity of world.dynamics.toArray()) {
      const known =
        this.entities.get(serial[entity]) ??
        new InterpolatedEntity(entity, archetypeOf(world, entity), world.level.archetypes);
      this.entities.set(serial[entity], known);
      known.goneAt = Number.POSITIVE_INFINITY;
      known.isRemote = (flags[entity] & REMOTE) !== 0;
      const sent = known.isRemote ? common.get(entity)?.row.values.slice() : undefined;
      const appearance = sent ?? writeAppearance(new Float64Array(Appearance.length), world, entity);
      const ground = appearance[Appearance.ground] - 1;
      const isCarried = ground !== NONE && isAlive(world, ground);
      const carrier = isCarried ? { serial: serial[ground], x: world.x[ground], y: world.y[ground] } : undefined;
      known.addSample({ tick, appearance, carrier });
    }
  }

  /** Tells a predicted world where its remote objects have been, so that its hits are lag-compensated as the server's. */
  fillHistory(world: World): void {
    const point = { x: 0, y: 0 };
    for (const { entity, positionHistory } of world.damageables) {
      const known = this.entities.get(world.serial[entity]);
      if (!positionHistory || !known?.isRemote) continue;
      for (let tick = world.tick - MAX_REWIND_TICKS; tick < world.tick; tick++) {
        if (!known.locate(tick + 1, point)) continue;
        positionHistory[historyIndex(tick)] = point.x;
        positionHistory[historyIndex(tick) + 1] = point.y;
      }
    }
  }
}
