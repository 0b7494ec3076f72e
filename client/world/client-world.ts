import { defineAction } from "../../shared/actions/define.ts";
import type { Effect } from "../../shared/actions/effects.ts";
import { defineComponent } from "../../shared/components/define.ts";
import { Box } from "../../shared/ecs/box.ts";
import { archetypeOf, boxOf } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, REMOTE, STATIC } from "../../shared/ecs/flags.ts";
import { List } from "../../shared/ecs/list.ts";
import type { TextValues } from "../../shared/expressions/braces.ts";
import type { LevelData } from "../../shared/format/game.ts";
import { Buttons } from "../../shared/input/buttons.ts";
import { compileLevel } from "../../shared/level/compiled-level.ts";
import { queryStatics } from "../../shared/physics/queries.ts";
import { InputBatcher } from "../../shared/protocol/input.ts";
import type { GhostRun } from "../../shared/protocol/replays.ts";
import {
  Header,
  type LevelMessage,
  type PlayerMarker,
  SnapshotDecoder,
  type SnapshotEvents,
} from "../../shared/protocol/snapshot.ts";
import { statsOf } from "../../shared/protocol/stats.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import { BUILT_IN, createEngine } from "../../shared/simulation/engine/engine.ts";
import { valuesIn } from "../../shared/simulation/expressions/evaluate.ts";
import { eventFor } from "../../shared/simulation/rules/rules.ts";
import type { Player } from "../../shared/simulation/world/player.ts";
import type { World } from "../../shared/simulation/world/world.ts";
import { DT } from "../../shared/time.ts";
import { InputClock, msToTicks, ViewClock } from "./clocks.ts";
import { EffectQueue } from "./effect-queue.ts";
import { Ghost } from "./ghost.ts";
import { Interpolation } from "./interpolation.ts";
import type { Area, LevelView, Reading, RenderState, StaticEntity } from "./level-view.ts";
import { Prediction } from "./prediction.ts";
import { questionFor, type ShownQuestion } from "./question.ts";
import { createPredictedWorld, restoreSnapshot } from "./reconciliation.ts";
import { Smoothing } from "./smoothing.ts";

/** Unanswered inputs at which prediction stops: the line is down, and guessing on would only mislead. */
const MAX_PENDING_INPUTS = 90;

/** A level fed by a room's snapshots. It predicts what is near the player, and interpolates the other players. */
export class ClientWorld implements LevelView {
  readonly data: LevelData;
  readonly actions: readonly string[];
  readonly buttons: Buttons;
  readonly extent: Area;
  readonly renderStates = new Set<RenderState>();
  readonly correction = { last: 0, worst: 0 };
  focus: RenderState | undefined;
  markers: PlayerMarker[] = [];
  staticChanges = 0;
  speed = 1;

  private readonly world: World;
  private readonly stats: Stat[];
  private readonly snapshot = new SnapshotDecoder();
  private readonly prediction: Prediction;
  private readonly interpolation = new Interpolation();
  private readonly smoothing: Smoothing;
  private readonly effects = new EffectQueue();
  private readonly inputClock = new InputClock();
  private readonly viewClock = new ViewClock();
  private readonly batcher: InputBatcher;
  private readonly staticEntities = new Map<number, StaticEntity>();
  private ghost: Ghost | undefined;
  private hasNewSnapshot = false;
  private lastFrame: number | undefined;
  private rewind = 0;
  /** The static entities that only prediction has taken away, as last drawn. */
  private takenStatics = "";

  constructor(
    { data, actions, pluginComponents, pluginActions }: LevelMessage,
    firstSnapshot: Uint8Array,
    private readonly send: (input: Uint8Array) => void,
    builtIn = BUILT_IN,
  ) {
    const events = this.snapshot.read(firstSnapshot);
    const { header } = this;
    const components = pluginComponents.map((type) => defineComponent({ ...type, description: "", fields: {} }));
    const serverActions = pluginActions.map((action) => defineAction({ action, description: "" }));
    const engine = createEngine([{ components, actions: serverActions }], builtIn);
    this.world = createPredictedWorld(engine, compileLevel(data, engine), header[Header.simulationVersion]);
    this.world.actions = actions;
    this.data = data;
    this.actions = actions;
    this.buttons = new Buttons(actions, this.world.pointerInputs);
    this.extent = this.world.level.extent;
    this.stats = statsOf(this.world.level);
    this.batcher = new InputBatcher(header[Header.epoch], header[Header.ack], this.world.pointerInputs !== undefined);
    this.smoothing = new Smoothing(this.world, this.interpolation);
    this.prediction = new Prediction(
      this.world,
      () => this.header[Header.seat],
      () => this.rollBack(),
    );
    this.apply(events);
  }

  get anchor(): Vector {
    return { x: this.header[Header.anchorX], y: this.header[Header.anchorY] };
  }

  /** As the server has them: a score is never shown and then taken back. */
  get readings(): Reading[] {
    const { values } = this.snapshot.stats;
    return this.stats.map((stat, i) => ({ stat, value: values[2 * i], max: values[2 * i + 1] }));
  }

  get seat(): number | undefined {
    return this.player?.seat;
  }

  get question(): ShownQuestion | undefined {
    return questionFor(this.world, this.player);
  }

  signValues(text: string, sign: number): TextValues | undefined {
    const { world, player } = this;
    return valuesIn(world, text, eventFor(world, sign, player?.character, player), "…");
  }

  get respawnsIn(): number | undefined {
    const { player, world } = this;
    const returns = player?.slot?.entity === NONE && player.lives > 0 && this.header[Header.running] === 1;
    return returns && player.slot ? Math.max(0, player.slot.returnsAt - world.tick) * DT : undefined;
  }

  /** The work of predicting again waits for the next frame, which may be many snapshots on. */
  receive(snapshot: Uint8Array): void {
    this.apply(this.snapshot.read(snapshot));
  }

  advance(now: number): void {
    const { header } = this;
    const ticks = msToTicks(now - (this.lastFrame ?? now));
    const running = header[Header.running] === 1;
    this.lastFrame = now;
    if (running) this.viewClock.advance(ticks, header[Header.tick], this.hasNewSnapshot, this.speed);
    else this.viewClock.tick = header[Header.tick];
    if (this.hasNewSnapshot) this.reconcile(running);
    if (running && this.player) this.takeInputs(ticks);
    else this.buttons.sample();
    this.draw(ticks);
  }

  showGhost(run: GhostRun | null): void {
    this.ghost = run ? new Ghost(run, this.world.level.archetypes) : undefined;
  }

  takeEffects(): Effect[] {
    return this.effects.take(this.viewClock.tick);
  }

  staticsIn(area: Area): StaticEntity[] {
    const { level, flags } = this.world;
    const near = new List();
    const box = new Box().set(area.left, area.bottom, area.right, area.top);
    queryStatics(this.world, box, near);
    const stands = (entity: number): boolean => (flags[entity] & (ALIVE | STATIC)) === (ALIVE | STATIC);
    return near
      .toArray()
      .filter((entity) => stands(entity) && level.statics.boxOf(entity, box).crosses(area))
      .map((entity) => this.staticEntity(entity));
  }

  touching(): ReturnType<LevelView["touching"]> {
    const { world, own } = this;
    if (own === NONE) return [];
    const touched = world.ground[own] === NONE ? [] : [world.ground[own]];
    for (let contact = world.contacts.firstOf(own); contact; contact = contact.nextOf(own)) {
      touched.push(contact.otherThan(own));
    }
    return touched.map((entity) => {
      const pair = world.pair.set(world, own, entity);
      pair.measure();
      const normal = world.contacts.between(own, entity)?.normalOf(own) ?? { x: pair.normalX, y: pair.normalY };
      return { ...boxOf(world, entity, new Box()), preset: archetypeOf(world, entity).preset, normal };
    });
  }

  private get header(): readonly number[] {
    return this.snapshot.header.values;
  }

  private get player(): Player | undefined {
    return this.world.seats[this.header[Header.seat]];
  }

  private get own(): number {
    return this.player?.character ?? NONE;
  }

  /** Someone with no character has nothing to be ahead of the server for, and sees everything in the past. */
  private get isPredicting(): boolean {
    return this.player?.slot !== undefined;
  }

  private staticEntity(entity: number): StaticEntity {
    const { statics } = this.world.level;
    const { archetype, width, height, isTile } = statics.templateOf(entity);
    const [x, y] = [statics.x[entity], statics.y[entity]];
    const known = this.staticEntities.get(entity) ?? { entity, preset: archetype.preset, x, y, width, height, isTile };
    this.staticEntities.set(entity, known);
    return known;
  }

  private apply({ goneStatics, effects, markers }: SnapshotEvents): void {
    const { world } = this;
    const wasRemote = effects.map(({ entity }) => world.flags[entity] & REMOTE);
    restoreSnapshot(world, this.snapshot, goneStatics);
    this.interpolation.sample(world, this.snapshot);
    effects.forEach((effect, i) => {
      const isRemote = (wasRemote[i] | (world.flags[effect.entity] & REMOTE)) !== 0;
      this.effects.receive(effect, isRemote || !this.isPredicting);
    });
    this.effects.forgetStale(world.tick);
    this.staticChanges += goneStatics.length;
    this.markers = markers ?? this.markers;
    this.hasNewSnapshot = true;
  }

  private rollBack(): void {
    restoreSnapshot(this.world, this.snapshot);
    this.interpolation.fillHistory(this.world);
  }

  /** The world is at the latest snapshot. This runs again the inputs that the server has not had yet. */
  private reconcile(running: boolean): void {
    const { world, correction } = this;
    const { nextSerial } = world;
    const wasHeld = this.prediction.isHeld;
    this.hasNewSnapshot = false;
    this.interpolation.fillHistory(world);
    this.effects.predictAgain(this.prediction.replay(running ? this.header[Header.ack] : Number.POSITIVE_INFINITY));
    const moved = this.smoothing.reconcile(nextSerial, this.own);
    // Going on after waiting for an outcome is no wrong guess.
    correction.last = wasHeld ? 0 : moved;
    correction.worst = Math.max(correction.worst, correction.last);
  }

  private takeInputs(ticks: number): void {
    const { batcher, buttons, prediction, header } = this;
    batcher.skipTo(header[Header.ack]);
    const count = this.inputClock.advance(ticks, header[Header.backlog], buttons.hasChanged);
    for (let i = 0; i < count && prediction.pendingCount < MAX_PENDING_INPUTS; i++) {
      const input = buttons.sample();
      this.effects.predict(prediction.add({ number: batcher.nextNumber, input, rewind: this.rewind }));
      batcher.add(input);
    }
    const message = batcher.flush(this.rewind, header[Header.steady] === 1);
    if (message) this.send(message);
    // It changes only by two ticks or more, so that jitter does not fill replays with changes.
    const lag = Math.max(0, header[Header.tick] + prediction.pendingCount - this.viewClock.tick);
    if (Math.abs(lag - this.rewind) >= 2 && Number.isFinite(lag)) this.rewind = Math.round(lag);
  }

  private draw(ticks: number): void {
    const { renderStates, world, smoothing, isPredicting, own } = this;
    const viewTick = this.viewClock.tick;
    const phase = this.prediction.isHeld ? 1 : this.inputClock.phase;
    const others = [...renderStates].filter(
      ({ controlled, seat, ghost }) => controlled && !ghost && seat !== this.player?.seat,
    );
    renderStates.clear();
    const ghost = this.ghost?.stateAt(isPredicting ? Math.max(0, world.tick - 1 + phase) : viewTick);
    if (ghost) renderStates.add(ghost);
    if (isPredicting) for (const state of smoothing.draw(phase, ticks, viewTick, own, others)) renderStates.add(state);
    else smoothing.clear();
    for (const known of this.interpolation.entities.values()) {
      if ((known.isRemote || !isPredicting) && known.moveTo(viewTick, smoothing.findDrawn))
        renderStates.add(known.state);
    }

    const focus = isPredicting ? own : this.header[Header.focus];
    const serial = world.serial[focus];
    const state = isPredicting ? smoothing.findDrawn(serial) : this.interpolation.entities.get(serial)?.state;
    this.focus = state && renderStates.has(state) ? state : undefined;

    const taken = world.goneStatics.join();
    if (taken !== this.takenStatics) this.staticChanges++;
    this.takenStatics = taken;
  }
}
