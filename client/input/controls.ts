import type { Hold } from "../../shared/format/feedback.ts";
import { type Buttons, needsKey } from "../../shared/input/buttons.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import type { Bindings } from "./bindings.ts";
import { device } from "./device.ts";
import { listenToPads, pollPads } from "./gamepad.ts";
import { HeldActions } from "./held-actions.ts";
import { listenToKeyboard } from "./keyboard.ts";
import { PointerAim } from "./pointer-aim.ts";
import { showTouchControls } from "./touch.tsx";

const STICK_KEYS = ["pad:left", "pad:right", "pad:up", "pad:down"];
/** A frame counts for at most this many seconds of a hold, so that a tap during a stall is still a tap. */
const LONGEST_FRAME = 0.1;
/** In ms: after a mere tap, the player is still told to hold. */
const HOLD_PROMPT = 1200;

export interface ControlsStyle {
  holds: readonly Hold[];
  /** A thumb stick in place of the direction pad. */
  stick: boolean;
}

export interface ControlsHost {
  bindings(): Bindings;
  acceptsInput(): boolean;
  actionName(action: string): string;
}

/** Keyboard, gamepad and touch, turned into a level's valid actions until `signal` aborts. */
export class Controls {
  /** The hold that is under way or was just let go, and how far it has got, from 0 to 1. */
  hold?: { action: string; share: number };
  private holdSeenAt = 0;
  private updatedAt = 0;
  private style: ControlsStyle = { holds: [], stick: false };
  private readonly held = new HeldActions();
  private readonly aim: PointerAim;
  private readonly touchRoot = document.createElement("div");
  private actions: readonly string[] = [];
  /** As of the last frame, so that the press which closes a menu does not also reach the game. */
  private live = false;
  private touchShown = "";

  constructor(
    private readonly container: HTMLElement,
    private readonly host: ControlsHost,
    signal: AbortSignal,
  ) {
    const { held } = this;
    container.append(this.touchRoot);
    listenToKeyboard(held, (key) => this.actionOf(key), signal);
    this.aim = new PointerAim(container, held, signal);
    listenToPads(this.onPad, signal);
    const noticeTouch = ({ pointerType }: PointerEvent): void => {
      if (pointerType === "touch") device.value = "touch";
    };
    addEventListener("pointerdown", noticeTouch, { capture: true, signal });
    // Releases go unreported while the page is not in front.
    for (const type of ["blur", "contextmenu"]) addEventListener(type, this.releaseHeld, { signal });
    document.addEventListener("visibilitychange", this.releaseHeld, { signal });
    signal.addEventListener("abort", () => {
      held.releaseAll();
      this.touchRoot.remove();
      container.removeAttribute("data-controls");
    });
  }

  connect({ actions, buttons }: { actions: readonly string[]; buttons: Buttons }, style: ControlsStyle): void {
    this.style = style;
    this.actions = actions.filter(needsKey);
    this.aim.connect(buttons);
    this.held.connect(buttons, style.holds);
  }

  /** Call each frame before input is sampled. `now` is in ms; `findCharacter` tells where on the page to aim from. */
  update(now: number, findCharacter: () => Vector | undefined = () => undefined): void {
    const down = pollPads();
    this.live = this.host.acceptsInput() && !document.querySelector("dialog:modal");
    if (!this.live) this.held.releaseAll();
    // A stick does not repeat as a key does, so one that is already tilted when play resumes would go unnoticed.
    else for (const key of STICK_KEYS) if (down.has(key)) this.onPad(key, true);
    this.updateTouch(this.live && device.peek() === "touch" ? this.actions : []);
    this.aim.update(this.live, findCharacter);
    this.updateHold(now);
  }

  private updateHold(now: number): void {
    const hold = this.held.advance(Math.min((now - this.updatedAt) / 1000, LONGEST_FRAME));
    this.updatedAt = now;
    if (hold) this.holdSeenAt = now;
    const last = this.hold?.action;
    const wasLetGo = last && this.live && !this.held.isOn(last) && now - this.holdSeenAt < HOLD_PROMPT;
    this.hold = hold ?? (wasLetGo ? { action: last, share: 0 } : undefined);
  }

  private actionOf(key: string): string | undefined {
    const action = this.host.bindings()[key];
    return this.live && this.actions.includes(action) ? action : undefined;
  }

  private readonly onPad = (key: string, on: boolean): void => {
    const action = on && this.actionOf(key);
    this.held.hold(key, action ? [action] : []);
  };

  private readonly releaseHeld = (event: Event): void => {
    // A long press on a touch control asks for a context menu too, and is refused one.
    if (!event.defaultPrevented) this.held.releaseAll();
  };

  private updateTouch(actions: readonly string[]): void {
    const nameOf = (action: string): string => this.host.actionName(action);
    const shown = JSON.stringify([actions.map(nameOf), this.style, device.peek()]);
    if (shown === this.touchShown) return;
    this.touchShown = shown;
    // A finger's control may be about to vanish, and its release with it.
    this.held.releaseAll("touch:");
    // Their room is kept while a menu hides them, or the picture would jump.
    if (actions.length > 0 || device.peek() !== "touch")
      this.container.toggleAttribute("data-controls", actions.length > 0);
    showTouchControls(this.touchRoot, this.held, {
      actions,
      nameOf,
      stick: this.style.stick,
      holds: this.style.holds.map(({ input }) => input),
    });
  }
}
