import type { Vector } from "../../../shared/schema/fields.ts";
import type { LevelView, RenderState } from "../../world/level-view.ts";
import { centreOf, clamp } from "./geometry.ts";
import { type Screen, Transform } from "./transform.ts";

/** Seconds in which the camera closes all but a third of its distance to where it is headed. */
const FOLLOW_TIME = 0.14;
const LEAD_TIME = 0.6;
/** It looks ahead to where the focus will be in this many seconds. */
const LOOK_AHEAD = 0.45;
// The rest are shares of the game's view.
const MOST_LEAD = 0.18;
/** A jump within this leaves the camera still. */
const JUMP_DEAD_ZONE = 0.2;
/** However fast the focus moves, it gets no further from the centre. */
const MAX_LAG = 0.33;
/** Where the screen shows less than the view, these shares of the screen are the limits. */
const CROPPED = { lead: 0.33, lag: 0.36 };

type Followed = Pick<LevelView, "data" | "extent" | "focus" | "anchor">;

const ease = (from: number, to: number, seconds: number, time: number): number =>
  to + (from - to) * Math.exp(-seconds / time);

/** Follows the view's focus in the same way at any frame rate. */
export class Camera {
  private centre?: Vector;
  private subject?: { state: RenderState; at: Vector };
  private lead = 0;

  constructor(private readonly view: Followed) {}

  /** Moves on by `seconds`. `offset` displaces this frame only. */
  follow(screen: Screen, seconds: number, offset: Vector): Transform {
    const { focus, anchor } = this.view;
    const half = { x: screen.width / screen.zoom / 2, y: screen.height / screen.zoom / 2 };
    const before = this.centre;
    // Once there has been a focus, the camera stays where that died.
    const wanted = focus ? this.chase(focus, half, seconds) : this.subject && before ? before : anchor;
    const centre = this.confine(wanted, half);
    this.centre = centre;
    if (focus) this.subject = { state: focus, at: centreOf(focus) };

    // If rounded separately, the focus and a camera that moves with it would jitter by a pixel against each other.
    const corner = (axis: "x" | "y"): number => {
      const edge = centre[axis] - half[axis] + offset[axis];
      if (!focus || !before || Math.abs(centre[axis] - before[axis]) * screen.zoom < 1) return edge;
      return (Math.round(focus[axis] * screen.zoom) - Math.round((focus[axis] - edge) * screen.zoom)) / screen.zoom;
    };
    return new Transform(screen, corner("x"), corner("y"));
  }

  private chase(focus: RenderState, half: Vector, seconds: number): Vector {
    const { width, height } = this.view.data.config.view;
    const { centre, subject } = this;
    const at = centreOf(focus);
    const rest = this.confine(at, half);
    const isFar = !centre || Math.abs(rest.x - centre.x) > width || Math.abs(rest.y - centre.y) > height;
    if (isFar || !subject) {
      this.lead = 0;
      return at;
    }

    const mostLead = Math.min(MOST_LEAD * width, CROPPED.lead * 2 * half.x);
    const lead = clamp(focus.vx * LOOK_AHEAD, -mostLead, mostLead);
    this.lead = ease(this.lead, lead, seconds, LEAD_TIME);
    const deadZone = focus.pose === "jump" || focus.pose === "fall" ? JUMP_DEAD_ZONE * Math.min(height, 2 * half.y) : 0;
    const goal = { x: at.x + this.lead, y: clamp(centre.y, at.y - deadZone, at.y + deadZone) };

    const step = (axis: "x" | "y", size: number): number => {
      const eased = ease(centre[axis], goal[axis], seconds, FOLLOW_TIME);
      // After a respawn or a change of character the camera glides over, so the limit only keeps it from falling
      // further behind.
      const from = subject.state === focus ? subject.at : at;
      const maxLag = Math.max(
        Math.min(MAX_LAG * size, CROPPED.lag * 2 * half[axis]),
        Math.abs(from[axis] - centre[axis]),
      );
      return clamp(eased, at[axis] - maxLag, at[axis] + maxLag);
    };
    return { x: step("x", width), y: step("y", height) };
  }

  private confine({ x, y }: Vector, half: Vector): Vector {
    const { extent, focus, data } = this.view;
    let { left, right, bottom, top } = extent;
    // A level with no bounds of its own has open air around it, which a character may jump into.
    if (focus && !data.level.bounds) {
      left = Math.min(left, focus.x);
      right = Math.max(right, focus.x + focus.width);
      if (data.config.gravity === 0) bottom = Math.min(bottom, focus.y);
      top = Math.max(top, focus.y + focus.height * (data.config.gravity > 0 ? 3 : 1));
    }
    // A level lower than the screen stands on the screen's bottom where it has a ground, and is centred otherwise.
    const lowY = data.config.gravity > 0 ? bottom + half.y : (bottom + top) / 2;
    return {
      x: right - left > 2 * half.x ? clamp(x, left + half.x, right - half.x) : (extent.left + extent.right) / 2,
      y: top - bottom > 2 * half.y ? clamp(y, bottom + half.y, top - half.y) : lowY,
    };
  }
}
