import type { Effect } from "../../shared/actions/effects.ts";
import { builtInComponents } from "../../shared/components/index.ts";
import { Box } from "../../shared/ecs/box.ts";
import { boxOf, isAlive } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, FIXED } from "../../shared/ecs/flags.ts";
import { List } from "../../shared/ecs/list.ts";
import type { LevelData } from "../../shared/format/game.ts";
import { Buttons } from "../../shared/input/buttons.ts";
import { buildStage, type Stage, seedOverlaps } from "../../shared/level/compiled-level.ts";
import type { Fields } from "../../shared/protocol/bytes.ts";
import { InputBatcher } from "../../shared/protocol/input.ts";
import type { GhostRun } from "../../shared/protocol/replays.ts";
import { Field, Header, type LevelMessage, Mirror, type News } from "../../shared/protocol/snapshot.ts";
import { statsOf } from "../../shared/protocol/stats.ts";
import type { Stat } from "../../shared/schema/conditions.ts";
import { msToTicks, StepClock, ViewClock } from "./clocks.ts";
import { EffectQueue } from "./effect-queue.ts";
import { Ghost } from "./ghost.ts";
import { Track, xOf, yOf } from "./interpolation.ts";
import type { Area, Beacon, Figure, Fixture, LevelView, Reading } from "./level-view.ts";
import { Prediction } from "./prediction.ts";
import { restore, type SettingsByType } from "./reconciliation.ts";

/** Unanswered steps at which the character stops: the line is down, and guessing on would only mislead. */
const MAX_PENDING_STEPS = 90;
/** Units around the own character within which objects drawn in the past still take part in prediction. */
const PREDICTION_RANGE = 200;
/** Ticks for which an object that has gone is kept for the view to catch up. */
const GONE_TICKS = 60;

/** A level fed by a room's snapshots. It predicts the own character, and draws the rest between snapshots. */
export class LiveLevel implements LevelView {
  readonly data: LevelData;
  readonly actions: readonly string[];
  readonly buttons: Buttons;
  readonly extent: Area;
  readonly figures = new Set<Figure>();
  readonly correction = { last: 0, worst: 0 };
  focus: Figure | undefined;
  beacons: Beacon[] = [];
  fixtureChanges = 0;
  speed = 1;

  private readonly stage: Stage;
  private readonly stats: Stat[];
  private readonly mirror: Mirror;
  private readonly prediction: Prediction;
  private readonly tracks = new Map<number, Track>();
  private readonly modified = new Map<number, SettingsByType>();
  private readonly fixtures = new Map<number, Fixture>();
  private readonly effects = new EffectQueue();
  private readonly stepClock = new StepClock();
  private readonly viewClock = new ViewClock();
  private departed: Track[] = [];
  private ghost: Ghost | undefined;
  private batcher: InputBatcher | undefined;
  private pending: { number: number; input: number }[] = [];
  private hasNews = false;
  private lastFrame: number | undefined;
  private rewind = 0;
  private takenFixtures = "";

  constructor(
    { data, actions }: LevelMessage,
    private readonly send: (input: Uint8Array) => void,
  ) {
    this.data = data;
    this.actions = actions;
    this.buttons = new Buttons(actions);
    this.stage = buildStage(data, { components: builtInComponents });
    this.extent = this.stage.extent;
    this.stats = statsOf(this.stage);
    this.mirror = new Mirror(this.stats.length);
    this.prediction = new Prediction(this.stage, actions);
  }

  get hasBegun(): boolean {
    return this.batcher !== undefined;
  }

  get anchor(): { x: number; y: number } {
    return { x: this.mirror.header[Header.anchorX], y: this.mirror.header[Header.anchorY] };
  }

  get readings(): Reading[] {
    return this.stats.map((stat, i) => ({ stat, value: this.mirror.stats[2 * i], max: this.mirror.stats[2 * i + 1] }));
  }

  /** Takes in a snapshot. The work of predicting again waits for the next frame, which may be many snapshots on. */
  receive(bytes: Uint8Array): void {
    const news = this.mirror.read(bytes);
    const { header } = this.mirror;
    this.batcher ??= new InputBatcher(header[Header.epoch], header[Header.ack]);
    this.hasNews = true;
    for (const effect of news.effects) {
      const track = this.tracks.get(effect.entity);
      const isNow = track ? this.isPredicted(track) : effect.entity < this.stage.fixtures.length;
      this.effects.receive(effect, !isNow);
    }
    this.effects.forgetStale(header[Header.tick]);
    for (const fixture of news.goneFixtures) this.prediction.removeFixture(fixture);
    this.fixtureChanges += news.goneFixtures.length;
    if (news.beacons) this.beacons = news.beacons.map(([seat, x, y]) => ({ seat, x, y }));
    this.updateTracks(news);
  }

  advance(now: number): void {
    const { header } = this.mirror;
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
    this.ghost = run ? new Ghost(run, this.stage.kinds) : undefined;
  }

  takeEffects(): Effect[] {
    return this.effects.take(this.viewClock.tick);
  }

  fixturesIn(area: Area): Fixture[] {
    const near = new List();
    this.stage.grid.search(new Box().set(area.left, area.bottom, area.right, area.top), near);
    const stands = (entity: number): boolean =>
      (this.prediction.space.flags[entity] & (ALIVE | FIXED)) === (ALIVE | FIXED);
    return near
      .toArray()
      .filter((entity) => stands(entity) && seedOverlaps(this.stage.fixtures[entity], area))
      .map((entity) => this.fixture(entity));
  }

  touching(): Area[] {
    const { space, own } = this.prediction;
    const touched = own === NONE || space.ground[own] === NONE ? [] : [space.ground[own]];
    for (let contact = own === NONE ? undefined : space.contacts.firstOf(own); contact; contact = contact.nextOf(own)) {
      touched.push(contact.otherThan(own));
    }
    return touched.map((entity) => boxOf(space, entity, new Box()));
  }

  private fixture(entity: number): Fixture {
    const { kind, x, y, width, height, isTile } = this.stage.fixtures[entity];
    const fixture = this.fixtures.get(entity) ?? { entity, preset: kind.preset, x, y, width, height, isTile };
    this.fixtures.set(entity, fixture);
    return fixture;
  }

  private get own(): number {
    return this.mirror.header[Header.controls] ? this.mirror.header[Header.focus] : NONE;
  }

  /** A client that sends no steps has no time ahead of the server's, so it draws everything in the past. */
  private isPredicted(track: Track): boolean {
    return this.mirror.header[Header.seat] !== NONE && (track.isForeseen || track.figure.entity === this.own);
  }

  private updateTracks({ removed, settings }: News): void {
    const { tracks, mirror } = this;
    const tick = mirror.header[Header.tick];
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

    for (const [entity, record] of mirror.objects) {
      const kind = this.stage.kinds[record[Field.kind]];
      const track = tracks.get(entity) ?? new Track(entity, kind, record, mirror.header[Header.seat]);
      tracks.set(entity, track);
      track.addSample(tick, record, this.carrierOf(record));
    }
  }

  private carrierOf(record: Fields) {
    const track = this.tracks.get(record[Field.ground] - 1);
    const carrier = this.mirror.objects.get(record[Field.ground] - 1);
    return track && carrier && this.isPredicted(track)
      ? { figure: track.figure, x: xOf(carrier), y: yOf(carrier) }
      : undefined;
  }

  /** Goes back to the server's state, and runs again the steps that the server has not had yet. */
  private reconcile(): void {
    const { prediction, mirror, tracks, own } = this;
    const { space } = prediction;
    const before = new Map(
      space.movers.toArray().map((entity) => [space.serial[entity], { x: space.x[entity], y: space.y[entity] }]),
    );
    const { x, y } = this.anchor;
    const isWanted = (entity: number, record: Fields): boolean => {
      const track = tracks.get(entity);
      const isNear =
        Math.hypot(xOf(record) - x, yOf(record) - y) < PREDICTION_RANGE + record[Field.width] + record[Field.height];
      return (track !== undefined && this.isPredicted(track)) || (own !== NONE && isNear);
    };
    const { header } = mirror;
    this.hasNews = false;
    this.pending = header[Header.running] ? this.pending.filter(({ number }) => number >= header[Header.ack]) : [];
    prediction.own = own;
    prediction.undoDestruction();
    restore(space, mirror, this.modified, isWanted);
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

  private muzzleFor(shot: Figure): { x: number; y: number } | undefined {
    const { focus } = this;
    return focus && { x: focus.x + (focus.width - shot.width) / 2, y: focus.y + (focus.height - shot.height) / 2 };
  }

  private takeSteps(ticks: number): void {
    const { batcher, buttons, prediction, mirror } = this;
    if (!batcher || mirror.header[Header.seat] === NONE) return;
    const steps = this.stepClock.advance(ticks, mirror.header[Header.backlog], buttons.hasNews);
    for (let step = 0; step < steps && this.pending.length < MAX_PENDING_STEPS; step++) {
      const number = batcher.nextStep;
      const input = buttons.sample();
      this.pending.push({ number, input });
      batcher.add(input);
      prediction.step(number, input, (effect) => this.effects.predict(effect, mirror.header[Header.tick]));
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
    const isAhead = this.mirror.header[Header.seat] !== NONE;
    const ghost = this.ghost?.figureAt(
      isAhead ? Math.max(0, space.tick - 1 + this.stepClock.phase) : this.viewClock.tick,
    );
    if (ghost) figures.add(ghost);
    for (const [entity, track] of this.tracks) {
      // An object in the past that the own character has just destroyed goes at once too.
      const isTaken = prediction.destroyed.has(entity);
      if (!this.isPredicted(track)) {
        if (!isTaken) past.push(track);
      } else if (isAlive(space, entity)) {
        track.drawPredicted(space, this.stepClock.phase, ticks);
        figures.add(track.figure);
      }
    }
    for (const track of past) if (track.drawPast(this.viewClock.tick)) figures.add(track.figure);
    const focus = this.tracks.get(this.mirror.header[Header.focus])?.figure;
    this.focus = focus && figures.has(focus) ? focus : undefined;

    const taken = [...prediction.destroyed].filter((entity) => space.flags[entity] & FIXED).join();
    if (taken !== this.takenFixtures) this.fixtureChanges++;
    this.takenFixtures = taken;
  }
}
