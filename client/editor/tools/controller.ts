import { effect } from "@preact/signals";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { EditorState, Tool } from "../model/editor-state.ts";
import type { Step } from "../session/replica.ts";
import { type Gesture, type Press, startGesture } from "./gestures.ts";

/** Where play starts: at the level's start, at a point, or as things stand. */
export type PlayFrom = "start" | Vector | undefined;

/** Runs one gesture at a time, for whichever device starts it. */
export class Controller {
  /** While Space is down, a drag pans. */
  isPanning = false;
  private active: { gesture: Gesture; step: Step } | undefined;

  constructor(
    readonly state: EditorState,
    readonly play: (from?: PlayFrom) => void,
  ) {}

  get isBusy(): boolean {
    return this.active !== undefined;
  }

  /** Ends a gesture whose level is no longer the open one, as when it is deleted. Returns the function that stops this. */
  watchLevel(): () => void {
    return effect(() => {
      void this.state.file.value;
      this.finish();
    });
  }

  press(press: Press, tool: Tool = this.state.tool.value): void {
    const step: Step = [];
    this.state.pointer.value = press.point;
    const gesture =
      tool === "play" ? { end: () => this.play(press.point) } : startGesture(this.state, tool, press, step);
    this.active = { gesture, step };
  }

  move(press: Press): void {
    this.state.pointer.value = press.point;
    this.active?.gesture.move?.(press);
  }

  release(press: Press): void {
    this.finish()?.gesture.end?.(press);
  }

  /** Takes back what the gesture has done so far. */
  cancel(): void {
    const step = this.finish()?.step;
    if (step) this.state.game.replica.discard(step);
  }

  private finish(): Controller["active"] {
    const { active } = this;
    this.active = undefined;
    this.state.preview.value = undefined;
    return active;
  }
}
