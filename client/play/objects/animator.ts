import type { Sprite } from "../../../shared/format/presentation.ts";
import type { Pose } from "../../../shared/protocol/pose.ts";

type Animations = Sprite["animations"];
export type Animation = Animations[string];

/** What shows for a pose that has no animation, in order of likeness, before `idle`. */
const FALLBACKS: Readonly<Record<Pose, readonly string[]>> = {
  idle: [],
  run: [],
  jump: ["fall"],
  fall: ["jump"],
  climb: ["run"],
  slide: ["fall", "jump"],
  dash: ["run"],
};

/** Which frame of its sheet one object shows. Times are in seconds. */
export class Animator {
  /** The animation that shows now. */
  name?: string;
  private startedAt = 0;
  /** When a one-off animation gives way to the pose again. */
  private busyUntil = -Infinity;
  private pose?: Pose;

  constructor(private readonly animations: Animations) {}

  has(name: string): boolean {
    return Object.hasOwn(this.animations, name);
  }

  isBusy(now: number): boolean {
    return now < this.busyUntil;
  }

  /** Plays an animation that it `has` once, whatever the pose. */
  playOnce(name: string, now: number): Animation {
    const animation = this.animations[name];
    this.name = name;
    this.pose = undefined;
    this.startedAt = now;
    this.busyUntil = now + animation.frames.length / animation.fps;
    return animation;
  }

  /** Gives the animation that the pose starts, if any. It counts as started at `since`. */
  setPose(pose: Pose, now: number, since = now): Animation | undefined {
    if (pose === this.pose || this.isBusy(now)) return undefined;
    this.pose = pose;
    const name = [pose, ...FALLBACKS[pose], "idle"].find((candidate) => this.has(candidate));
    if (name === this.name) return undefined;
    this.name = name;
    this.startedAt = since;
    // A fallback gives only its frames: walking off a ledge must not sound like a jump.
    return name === pose ? this.animations[pose] : undefined;
  }

  frame(now: number): number {
    if (this.name === undefined) return 0;
    const { frames, fps, loop } = this.animations[this.name];
    const step = Math.floor((now - this.startedAt) * fps);
    return frames[loop ? step % frames.length : Math.min(step, frames.length - 1)] ?? 0;
  }
}
