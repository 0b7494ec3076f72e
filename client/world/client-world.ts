import type { Effect } from "../../shared/actions/effects.ts";
import { builtInComponents } from "../../shared/components/index.ts";
import { Box } from "../../shared/ecs/box.ts";
import { boxOf, isAlive } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, STATIC } from "../../shared/ecs/flags.ts";
import { List } from "../../shared/ecs/list.ts";
import type { LevelData } from "../../shared/format/game.ts";
import { Buttons } from "../../shared/input/buttons.ts";
import { type CompiledLevel, compileLevel } from "../../shared/level/compiled-level.ts";
import { spawnDefOverlaps } from "../../shared/physics/broadphase/static-broadphase.ts";
import type { Fields } from "../../shared/protocol/bytes.ts";
import { InputBatcher } from "../../shared/protocol/input.ts";
import type { GhostRun } from "../../shared/protocol/replays.ts";
import {
  Field,
  Header,
  type LevelMessage,
  SnapshotDecoder,
  type SnapshotEvents,
} from "../../shared/protocol/snapshot.ts";
import { statsOf } from "../../shared/protocol/stats.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import { InputClock, msToTicks, ViewClock } from "./clocks.ts";
import { EffectQueue } from "./effect-queue.ts";
import { Ghost } from "./ghost.ts";
import { InterpolatedEntity, xOf, yOf } from "./interpolation.ts";
import type { Area, LevelView, PlayerMarker, Reading, RenderState, StaticEntity } from "./level-view.ts";
import { Prediction } from "./prediction.ts";
import { restore, type SettingsByType } from "./reconciliation.ts";

/** Unanswered steps at which the character stops: the line is down, and guessing on would only mislead. */
const MAX_PENDING_INPUTS = 90;
/** Units around the own character within which objects drawn in the past still take part in prediction. */
const PREDICTION_RANGE = 200;
/** Ticks for which an object that has gone is kept for the view to catch up. */
const GONE_TICKS = 60;

/** A level fed by a room's snapshots. It predicts the own character, and draws the rest between snapshots. */
export class ClientWorld implements LevelView {
  readonly data: LevelData;
  readonly actions: readonly string[];
  readonly buttons: Buttons;
  readonly extent: Area;
  readonly figures = new Set<RenderState>();
  readonly correction = { last: 0, worst: 0 };
  focus: RenderState | undefined;
  markers: PlayerMarker[] = [];
  staticChanges = 0;
  speed = 1;

  private readonly level: CompiledLevel;
  private readonly stats: Stat[];
  private readonly decoder: SnapshotDecoder;
  private readonly prediction: Prediction;
  private readonly tracks = new Map<number, InterpolatedEntity>();
  private readonly modified = new Map<number, SettingsByType>();
  private readonly statics = new Map<number, StaticEntity>();
  private readonly effects = new EffectQueue();
  private readonly inputClock = new InputClock();
  private readonly viewClock = new ViewClock();
  private departed: InterpolatedEntity[] = [];
  private ghost: Ghost | undefined;
  private batcher: InputBatcher | undefined;
  private pending: { number: number; input: number }[] = [];
  private hasNews = false;
  private lastFrame: number | undefined;
  private rewind = 0;
  private takenStatics = "";

  constructor(
    { data, actions }: LevelMessage,
    private readonly send: (input: Uint8Array) => void,
  ) {
    this.data = data;
    this.actions = actions;
    this.buttons = new Buttons(actions);
    this.level = compileLevel(data, { components: builtInComponents });
    this.extent = this.level.extent;
    this.stats = statsOf(this.level);
    this.decoder = new SnapshotDecoder(this.stats.length);
    this.prediction = new Prediction(this.level, actions);
  }

  get hasBegun(): boolean {
    return this.batcher !== undefined;
  }

  get anchor(): { x: number; y: number } {
    return { x: this.decoder.header[Header.anchorX], y: this.decoder.header[Header.anchorY] };
  }

  get readings(): Reading[] {
    return this.stats.map((stat, i) => ({
      stat,
      value: this.decoder.stats[2 * i],
      max: this.decoder.stats[2 * i + 1],
    }));
  }

  /** Takes in a snapshot. The work of predicting again waits for the next frame, which may be many snapshots on. */
  receive(bytes: Uint8Array): void {
    const news = this.decoder.read(bytes);
    const { header } = this.decoder;
    this.batcher ??= new InputBatcher(header[Header.epoch], header[Header.ack]);
    this.hasNews = true;
    for (const effect of news.effects) {
      const track = this.tracks.get(effect.entity);
      const isNow = track ? this.isPredicted(track) : effect.entity < this.level.statics.length;
      this.effects.receive(effect, !isNow);
    }
    this.effects.forgetStale(header[Header.tick]);
    for (const staticEntity of news.goneStatics) this.prediction.removeStatic(staticEntity);
    this.staticChanges += news.goneStatics.length;
    if (news.markers) this.markers = news.markers.map(([seat, x, y]) => ({ seat, x, y }));
    this.updateTracks(news);
  }

  advance(now: number): void {
    const { header } = this.decoder;
    const ticks = msToTicks(now - (this.lastFrame ?? now));
    const running = header[Header.running] === 1;
    this.lastFrame = now;
    if (running) this.viewClock.advance(ticks, header[Header.tick], this.hasNews, this.speed);
    else this.viewClock.tick = header[Header.tick];
    if (this.hasNews) this.reconcile();
    if (running) this.takeSteps(ticks);
    else this.buttons.sample();
    this.draw(ticks);
  }

  showGhost(run: GhostRun | null): void {
    this.ghost = run ? new Ghost(run, this.level.archetypes) : undefined;
  }

  takeEffects(): Effect[] {
    return this.effects.take(this.viewClock.tick);
  }

  staticsIn(area: Area): StaticEntity[] {
    const near = new List();
    this.level.grid.search(new Box().set(area.left, area.bottom, area.right, area.top), near);
    const stands = (entity: number): boolean =>
      (this.prediction.space.flags[entity] & (ALIVE | STATIC)) === (ALIVE | STATIC);
    return near
      .toArray()
      .filter((entity) => stands(entity) && spawnDefOverlaps(this.level.statics[entity], area))
      .map((entity) => this.staticEntity(entity));
  }

  touching(): Area[] {
    const { space, own } = this.prediction;
    const touched = own === NONE || space.ground[own] === NONE ? [] : [space.ground[own]];
    for (let contact = own === NONE ? undefined : space.contacts.firstOf(own); contact; contact = contact.nextOf(own)) {
      touched.push(contact.otherThan(own));
    }
    return touched.map((entity) => boxOf(space, entity, new Box()));
  }

  private staticEntity(entity: number): StaticEntity {
    const { archetype, x, y, width, height, isTile } = this.level.statics[entity];
    const staticEntity = this.statics.get(entity) ?? { entity, preset: archetype.preset, x, y, width, height, isTile };
    this.statics.set(entity, staticEntity);
    return staticEntity;
  }

  private get own(): number {
    return this.decoder.header[Header.controls] ? this.decoder.header[Header.focus] : NONE;
  }

  /** A client that sends no steps has no time ahead of the server's, so it draws everything in the past. */
  private isPredicted(track: InterpolatedEntity): boolean {
    return this.decoder.header[Header.seat] !== NONE && (track.isPredictable || track.figure.entity === this.own);
  }

  private updateTracks({ removed, settings }: SnapshotEvents): void {
    const { tracks, decoder } = this;
    const tick = decoder.header[Header.tick];
    this.departed = this.departed.filter(({ goneAt }) => goneAt > tick - GONE_TICKS);
    for (const entity of removed) {
      const track = tracks.get(entity);
      tracks.delete(entity);
      this.modified.delete(entity);
      // What was drawn ahead, the own character too, goes at once rather than step back into the past.
      if (!track || this.isPredicted(track) || entity === this.prediction.own) continue;
      track.goneAt = tick;
      this.departed.push(track);
    }
    for (const [entity, byType] of settings) this.modified.set(entity, byType);

    for (const [entity, record] of decoder.objects) {
      const archetype = this.level.archetypes[record[Field.archetype]];
      const track =
        tracks.get(entity) ?? new InterpolatedEntity(entity, archetype, record, decoder.header[Header.seat]);
      tracks.set(entity, track);
      track.addSample(tick, record, this.carrierOf(record));
    }
  }

  private carrierOf(record: Fields) {
    const track = this.tracks.get(record[Field.ground] - 1);
    const carrier = this.decoder.objects.get(record[Field.ground] - 1);
    return track && carrier && this.isPredicted(track)
      ? { figure: track.figure, x: xOf(carrier), y: yOf(carrier) }
      : undefined;
  }

  /** Goes back to the server's state, and runs again the steps that the server has not had yet. */
  private reconcile(): void {
    const { prediction, decoder, tracks, own } = this;
    const { space } = prediction;
    const before = new Map(
      space.dynamics.toArray().map((entity) => [space.serial[entity], { x: space.x[entity], y: space.y[entity] }]),
    );
    const { x, y } = this.anchor;
    const isWanted = (entity: number, record: Fields): boolean => {
      const track = tracks.get(entity);
      const isNear =
        Math.hypot(xOf(record) - x, yOf(record) - y) < PREDICTION_RANGE + record[Field.width] + record[Field.height];
      return (track !== undefined && this.isPredicted(track)) || (own !== NONE && isNear);
    };
    const { header } = decoder;
    this.hasNews = false;
    this.pending = header[Header.running] ? this.pending.filter(({ number }) => number >= header[Header.ack]) : [];
    prediction.own = own;
    prediction.undoDestruction();
    restore(space, decoder, this.modified, isWanted);
    for (const { number, input } of this.pending) prediction.step(number, input);

    for (const [entity, track] of tracks) {
      if (!this.isPredicted(track)) continue;
      // A new shot is already some way out by the time that it is heard of, so it starts from the shooter.
      const from = before.get(space.serial[entity]) ?? (track.isOwnShot ? this.muzzleFor(track.figure) : undefined);
      if (!from) continue;
      track.absorb(from.x - space.x[entity], from.y - space.y[entity]);
      if (entity !== own) continue;
      this.correction.last = Math.hypot(from.x - space.x[entity], from.y - space.y[entity]);
      this.correction.worst = Math.max(this.correction.worst, this.correction.last);
    }
  }

  private muzzleFor(shot: RenderState): { x: number; y: number } | undefined {
    const { focus } = this;
    return focus && { x: focus.x + (focus.width - shot.width) / 2, y: focus.y + (focus.height - shot.height) / 2 };
  }

  private takeSteps(ticks: number): void {
    const { batcher, buttons, prediction, decoder } = this;
    if (!batcher || decoder.header[Header.seat] === NONE) return;
    const steps = this.inputClock.advance(ticks, decoder.header[Header.backlog], buttons.hasNews);
    for (let step = 0; step < steps && this.pending.length < MAX_PENDING_INPUTS; step++) {
      const number = batcher.nextNumber;
      const input = buttons.sample();
      this.pending.push({ number, input });
      batcher.add(input);
      prediction.step(number, input, (effect) => this.effects.predict(effect, decoder.header[Header.tick]));
    }
    // It changes only by two ticks or more, so that jitter does not fill replays with changes.
    const lag = Math.max(0, prediction.space.tick - this.viewClock.tick);
    if (Math.abs(lag - this.rewind) >= 2 && Number.isFinite(lag)) this.rewind = Math.round(lag);
    const message = batcher.flush(this.rewind);
    if (message) this.send(message);
  }

  private draw(ticks: number): void {
    const { figures, prediction } = this;
    const { space } = prediction;
    const past = [...this.departed];
    figures.clear();
    const isAhead = this.decoder.header[Header.seat] !== NONE;
    const ghost = this.ghost?.figureAt(
      isAhead ? Math.max(0, space.tick - 1 + this.inputClock.phase) : this.viewClock.tick,
    );
    if (ghost) figures.add(ghost);
    for (const [entity, track] of this.tracks) {
      // An object in the past that the own character has just destroyed goes at once too.
      const isTaken = prediction.destroyed.has(entity);
      if (!this.isPredicted(track)) {
        if (!isTaken) past.push(track);
      } else if (isAlive(space, entity)) {
        track.drawPredicted(space, this.inputClock.phase, ticks);
        figures.add(track.figure);
      }
    }
    for (const track of past) if (track.drawPast(this.viewClock.tick)) figures.add(track.figure);
    const focus = this.tracks.get(this.decoder.header[Header.focus])?.figure;
    this.focus = focus && figures.has(focus) ? focus : undefined;

    const taken = [...prediction.destroyed].filter((entity) => space.flags[entity] & STATIC).join();
    if (taken !== this.takenStatics) this.staticChanges++;
    this.takenStatics = taken;
  }
}
