import type { Effect } from "../../../shared/actions/effects.ts";
import type { Sprite } from "../../../shared/format/presentation.ts";
import type { Area, LevelView, RenderState, StaticEntity } from "../../world/level-view.ts";
import { contains, gapBetween, grown, pointBox } from "../camera/geometry.ts";
import { type Animation, Animator } from "./animator.ts";
import { findJoins } from "./joins.ts";

/** An object, with what drawing it must remember from frame to frame. */
export interface SpriteInstance {
  readonly body: RenderState | StaticEntity;
  /** The one whose animations the animator plays. */
  readonly sprite?: Sprite;
  readonly animator: Animator;
  /** Bits of `Join`. */
  joins: number;
  /** Where it last moved to, in radians anticlockwise from right. */
  heading?: number;
  /** When it was found gone. */
  goneAt?: number;
  /** When it came back, because its end was a wrong prediction. */
  returnedAt?: number;
}

export const renderStateOf = ({ body }: SpriteInstance): RenderState | undefined => ("pose" in body ? body : undefined);

/**
 * Static entities are fetched this many units beyond need, so that it takes some travel before they are fetched again.
 */
const FETCH_MARGIN = 48;
/** Seconds for which an effect still finds an object that has gone. A predicted one may go before its effects come. */
const RETAIN_SECONDS = 1;

/** The objects near the screen. Its cost follows their number, not the level's size. */
export class VisibleSprites {
  private readonly dynamics = new Map<RenderState, SpriteInstance>();
  private statics = new Map<number, SpriteInstance>();
  private removed: SpriteInstance[] = [];
  private started: { animation: Animation; body: SpriteInstance["body"] }[] = [];
  private fetched?: { area: Area; changes: number };

  /** `reach` is how far outside the screen a static entity may still matter. */
  constructor(
    private readonly view: Pick<LevelView, "renderStates" | "staticsIn" | "staticChanges">,
    private readonly reach: number,
  ) {}

  update(screen: Area, now: number): void {
    this.removed = this.removed.filter(
      ({ animator, goneAt = now }) => now < goneAt + RETAIN_SECONDS || animator.isBusy(now),
    );
    this.updateStatics(grown(screen, this.reach), now);
    for (const [state, instance] of this.dynamics) {
      if (this.view.renderStates.has(state)) continue;
      this.dynamics.delete(state);
      this.retainRemoved(instance, now);
    }
    for (const state of this.view.renderStates) {
      const known = this.dynamics.get(state);
      // A `modify` may have given it another sprite, with other animations.
      const instance = known && known.sprite === state.preset.sprite ? known : this.instanceFor(state, now);
      this.dynamics.set(state, instance);
      if (state.vx !== 0 || state.vy !== 0) instance.heading = Math.atan2(state.vy, state.vx);
      const animation = instance.animator.setPose(state.pose, now);
      if (animation && !state.ghost) this.started.push({ animation, body: state });
    }
    // Static entities count from the level's start, so that a row of them keeps in step as it scrolls in.
    for (const { animator } of this.statics.values()) animator.setPose("idle", now, 0);
  }

  /** All that is to be drawn, from the back. Those that have gone stay until their last animation ends. */
  instances(now: number): SpriteInstance[] {
    const lingering = this.removed.filter(({ animator }) => animator.isBusy(now));
    return [...this.statics.values(), ...lingering, ...this.dynamics.values()];
  }

  animate(effect: Effect & { action: "animate" }, now: number): void {
    const isNamed = (instance: SpriteInstance): boolean =>
      instance.body.entity === effect.entity && !renderStateOf(instance)?.ghost;
    const living = [...this.statics.values(), ...this.dynamics.values()].filter(isNamed);
    // An entity's number is used again after its death, so of those that had it, the one meant is the one in that
    // place.
    const gone = effect.name === "die" || living.length === 0 ? this.removed.filter(isNamed).reverse() : [];
    const [instance] = [...gone, ...living]
      .filter(({ animator }) => animator.has(effect.name))
      .filter(({ body, goneAt }) => goneAt === undefined || body.preset.sprite?.image)
      .sort((a, b) => gapBetween(a.body, pointBox(effect)) - gapBetween(b.body, pointBox(effect)));
    if (!instance || (instance.goneAt !== undefined && instance.animator.name === "die")) return;
    this.started.push({ animation: instance.animator.playOnce(effect.name, now), body: instance.body });
  }

  /** The animations begun since the last call. */
  takeStarted(): VisibleSprites["started"] {
    return this.started.splice(0);
  }

  /** An object that comes back takes the place of its own death animation. */
  private instanceFor(body: SpriteInstance["body"], now: number): SpriteInstance {
    const animator = new Animator(body.preset.sprite?.animations ?? {});
    const index = this.removed.findIndex((instance) => instance.body === body);
    if (index >= 0) this.removed.splice(index, 1);
    return { body, sprite: body.preset.sprite, animator, joins: 0, returnedAt: index >= 0 ? now : undefined };
  }

  private retainRemoved(instance: SpriteInstance, now: number): void {
    instance.goneAt = now;
    this.removed.push(instance);
  }

  private updateStatics(needed: Area, now: number): void {
    const { fetched, view, statics: before } = this;
    const changed = fetched?.changes !== view.staticChanges;
    if (fetched && !changed && contains(fetched.area, needed)) return;
    const area = grown(needed, FETCH_MARGIN);
    const found = view.staticsIn(area).sort((a, b) => Number(b.isTile) - Number(a.isTile) || a.entity - b.entity);
    const joinsOf = findJoins(found);
    this.fetched = { area, changes: view.staticChanges };
    this.statics = new Map();
    for (const staticEntity of found) {
      const known = before.get(staticEntity.entity);
      const instance = known?.body.preset === staticEntity.preset ? known : this.instanceFor(staticEntity, now);
      instance.joins = joinsOf(staticEntity);
      this.statics.set(staticEntity.entity, instance);
    }
    if (!changed) return;
    for (const [entity, instance] of before)
      if (this.statics.get(entity) !== instance) this.retainRemoved(instance, now);
  }
}
