import { encodeAim } from "./aim.ts";

/** The input actions that the engine knows, with their default keys. A game may add its own. */
export const DEFAULT_KEYS: Readonly<Record<string, readonly string[]>> = {
  left: ["KeyA", "ArrowLeft", "pad:left"],
  right: ["KeyD", "ArrowRight", "pad:right"],
  up: ["KeyW", "ArrowUp", "pad:up"],
  down: ["KeyS", "ArrowDown", "pad:down"],
  jump: ["Space", "pad:a"],
  attack: ["KeyJ", "pad:x"],
  dash: ["KeyK", "pad:b"],
  switch_main: ["KeyQ", "pad:y"],
};

/** What follows `pad:` in a key's name, in the order of the standard gamepad's buttons. */
export const PAD_BUTTONS: readonly string[] = "a b x y lb rb lt rt back start ls rs up down left right".split(" ");

/** An input frame is a mask with a bit for each of the level's valid actions. */
export const MAX_INPUT_ACTIONS = 30;

/** The input action that picks a choice of a `say`. It has no key of its own: the client's dialog sends it. */
export const choiceInput = (index: number): string => `choice:${index + 1}`;
export const needsKey = (action: string): boolean => !/^choice:\d$/.test(action);

/** Turns presses and releases, whenever they come, into a sequence of input frames. */
export class Buttons {
  private held = 0;
  private pressed = 0;
  private released = 0;
  private last = 0;
  private aimBits = 0;

  /** A level with pointer aim has `pointerInputs`: the actions that fire such weapons. */
  constructor(
    private readonly actions: readonly string[],
    readonly pointerInputs?: readonly string[],
  ) {}

  /** In degrees anticlockwise from the right. A level with no pointer aim ignores it. */
  aim(degrees: number): void {
    if (this.pointerInputs) this.aimBits = encodeAim(degrees);
  }

  /** An action that is not valid in the level is ignored. */
  set(action: string, on: boolean): void {
    const index = this.actions.indexOf(action);
    const bit = index < 0 ? 0 : 1 << index;
    if (on) this.pressed |= bit & ~this.held;
    else this.released |= bit & this.held;
    this.held = on ? this.held | bit : this.held & ~bit;
  }

  get hasChanged(): boolean {
    return (this.pressed | this.released) !== 0 || this.held !== this.last;
  }

  /** A tap between two input frames counts for one frame. So does a release, and the press after it waits a frame. */
  sample(): number {
    const interrupted = this.last & this.released;
    this.last = (this.held | this.pressed) & ~interrupted;
    this.pressed &= interrupted;
    this.released = 0;
    return this.last | this.aimBits;
  }
}
