import type { Effect } from "../../../shared/actions/effects.ts";
import type { Area, Figure, Fixture, LevelView } from "../../world/level-view.ts";
import { contains, gapBetween, grown, pointBox } from "../camera/geometry.ts";
import { type Animation, Animator } from "./animator.ts";
import { findJoins } from "./joins.ts";

/** An object, with what drawing it must remember from frame to frame. */
export interface Actor {
  readonly body: Figure | Fixture;
  readonly animator: Animator;
  /** Bits of `Join`. */
  joins: number;
  /** Where it last moved to, in radians anticlockwise from right. */
  heading?: number;
  /** When it was found gone. */
  goneAt?: number;
}

export const figureOf = ({ body }: Actor): Figure | undefined => ("pose" in body ? body : undefined);

/** Fixtures are fetched this many units beyond need, so that it takes some travel before they are fetched again. */
const FETCH_MARGIN = 48;
/** Seconds for which an effect still finds an object that has gone. A predicted one may go before its effects come. */
const MEMORY = 1;

const newActor = (body: Actor["body"]): Actor => ({
  body,
  animator: new Animator(body.preset.sprite?.animations ?? {}),
  joins: 0,
});

/** The objects near the screen. Its cost follows their number, not the level's size. */
export class Cast {
  private readonly figures = new Map<Figure, Actor>();
  private fixtures = new Map<number, Actor>();
  private departed: Actor[] = [];
  private started: { animation: Animation; body: Actor["body"] }[] = [];
  private fetched?: { area: Area; changes: number };

  /** `reach` is how far outside the screen a fixture may still matter. */
  constructor(
    private readonly view: Pick<LevelView, "figures" | "fixturesIn" | "fixtureChanges">,
    private readonly reach: number,
  ) {}

  update(screen: Area, now: number): void {
    this.departed = this.departed.filter(({ animator, goneAt = now }) => now < goneAt + MEMORY || animator.isBusy(now));
    this.updateFixtures(grown(screen, this.reach), now);
    for (const [figure, actor] of this.figures) {
      if (this.view.figures.has(figure)) continue;
      this.figures.delete(figure);
      this.depart(actor, now);
    }
    for (const figure of this.view.figures) {
      const actor = this.figures.get(figure) ?? newActor(figure);
      this.figures.set(figure, actor);
      if (figure.vx !== 0 || figure.vy !== 0) actor.heading = Math.atan2(figure.vy, figure.vx);
      const animation = actor.animator.strike(figure.pose, now);
      if (animation && !figure.ghost) this.started.push({ animation, body: figure });
    }
    // Fixtures count from the level's start, so that a row of them keeps in step as it scrolls in.
    for (const { animator } of this.fixtures.values()) animator.strike("idle", now, 0);
  }

  /** All that is to be drawn, from the back. Those that have gone stay until their last animation ends. */
  actors(now: number): Actor[] {
    const lingering = this.departed.filter(({ animator }) => animator.isBusy(now));
    return [...this.fixtures.values(), ...lingering, ...this.figures.values()];
  }

  animate(effect: Effect & { action: "animate" }, now: number): void {
    const isNamed = (actor: Actor): boolean => actor.body.entity === effect.entity && !figureOf(actor)?.ghost;
    const living = [...this.fixtures.values(), ...this.figures.values()].filter(isNamed);
    // An entity's number is used again after its death, so of those that had it, the one meant is the one in that place.
    const gone = effect.name === "die" || living.length === 0 ? this.departed.filter(isNamed).reverse() : [];
    const [actor] = [...gone, ...living]
      .filter(({ animator }) => animator.has(effect.name))
      .sort((a, b) => gapBetween(a.body, pointBox(effect)) - gapBetween(b.body, pointBox(effect)));
    if (!actor || (actor.goneAt !== undefined && actor.animator.name === "die")) return;
    this.started.push({ animation: actor.animator.playOnce(effect.name, now), body: actor.body });
  }

  /** The animations begun since the last call. */
  takeStarted(): Cast["started"] {
    return this.started.splice(0);
  }

  private depart(actor: Actor, now: number): void {
    if (!actor.body.preset.sprite?.image) return;
    actor.goneAt = now;
    this.departed.push(actor);
  }

  private updateFixtures(needed: Area, now: number): void {
    const { fetched, view, fixtures: before } = this;
    const changed = fetched?.changes !== view.fixtureChanges;
    if (fetched && !changed && contains(fetched.area, needed)) return;
    const area = grown(needed, FETCH_MARGIN);
    const found = view.fixturesIn(area).sort((a, b) => Number(b.isTile) - Number(a.isTile) || a.entity - b.entity);
    const joinsOf = findJoins(found);
    this.fetched = { area, changes: view.fixtureChanges };
    this.fixtures = new Map();
    for (const fixture of found) {
      const known = before.get(fixture.entity);
      const actor = known?.body.preset === fixture.preset ? known : newActor(fixture);
      actor.joins = joinsOf(fixture);
      this.fixtures.set(fixture.entity, actor);
    }
    if (!changed) return;
    for (const [entity, actor] of before) if (this.fixtures.get(entity) !== actor) this.depart(actor, now);
  }
}
