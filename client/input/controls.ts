import type { Buttons } from "../../shared/input/buttons.ts";
import type { Bindings } from "./bindings.ts";
import { device } from "./device.ts";
import { listenToPads, pollPads } from "./gamepad.ts";
import { HeldActions } from "./held-actions.ts";
import { listenToKeyboard } from "./keyboard.ts";
import { showTouchControls } from "./touch.tsx";

const STICK_KEYS = ["pad:left", "pad:right", "pad:up", "pad:down"];

export interface ControlsHost {
  bindings(): Bindings;
  acceptsInput(): boolean;
  actionName(action: string): string;
}

/** Keyboard, gamepad and touch, turned into a level's valid actions until `signal` aborts. */
export class Controls {
  private readonly held = new HeldActions();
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
      container.removeAttribute("data-touch");
    });
  }

  connect({ actions, buttons }: { actions: readonly string[]; buttons: Buttons }): void {
    this.actions = actions;
    this.held.connect(buttons);
  }

  /** Call each frame before input is sampled. */
  update(): void {
    const down = pollPads();
    this.live = this.host.acceptsInput() && !document.querySelector("dialog:modal");
    if (!this.live) this.held.releaseAll();
    // A stick does not repeat as a key does, so one that is already tilted when play resumes would go unnoticed.
    else for (const key of STICK_KEYS) if (down.has(key)) this.onPad(key, true);
    this.updateTouch(this.live && device.peek() === "touch" ? this.actions : []);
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
    const shown = actions.map(nameOf).join("\n");
    if (shown === this.touchShown) return;
    this.touchShown = shown;
    // A finger's control may be about to vanish, and its release with it.
    this.held.releaseAll("touch:");
    this.container.toggleAttribute("data-touch", actions.length > 0);
    showTouchControls(this.touchRoot, this.held, { actions, nameOf });
  }
}
