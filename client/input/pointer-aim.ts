import type { Buttons } from "../../shared/input/buttons.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import { gamepads } from "./gamepad.ts";
import type { HeldActions } from "./held-actions.ts";

/** How far the right stick must tilt to aim, and to fire. */
const STICK_AIM = 0.3;
const STICK_FIRE = 0.7;

/** On the page and on a stick, y points down. */
const degreesOf = (x: number, y: number): number => (Math.atan2(-y, x) * 180) / Math.PI;

/**
 * Aims with the mouse, a thumb on the picture or the right stick, whichever moved last. Each also fires, since the hand
 * that aims cannot reach a button too.
 */
export class PointerAim {
  private buttons?: Pick<Buttons, "aim" | "pointerInputs">;
  /** In the page's coordinates. */
  private pointer?: Vector;
  private pressedBy?: number;
  private wasTapped = false;

  constructor(
    surface: HTMLElement,
    private readonly held: HeldActions,
    signal: AbortSignal,
  ) {
    const track = ({ clientX, clientY }: PointerEvent): void => {
      this.pointer = { x: clientX, y: clientY };
    };
    const press = (event: PointerEvent): void => {
      if (event.button !== 0 || (event.target as Element).closest("button, a, .touch")) return;
      track(event);
      this.pressedBy = event.pointerId;
      this.wasTapped = true;
    };
    const move = (event: PointerEvent): void => {
      if (event.pointerType !== "touch" || event.pointerId === this.pressedBy) track(event);
    };
    const release = ({ pointerId }: PointerEvent): void => {
      if (pointerId === this.pressedBy) this.pressedBy = undefined;
    };
    surface.addEventListener("pointerdown", press, { signal });
    addEventListener("pointermove", move, { signal });
    addEventListener("pointerup", release, { signal });
    addEventListener("pointercancel", release, { signal });
    addEventListener("blur", () => this.letGo(), { signal });
  }

  connect(buttons: Pick<Buttons, "aim" | "pointerInputs">): void {
    this.held.release("pointer");
    this.buttons = buttons;
  }

  /** Call each frame. `findCharacter` tells where the player's character is on the page. */
  update(isLive: boolean, findCharacter: () => Vector | undefined): void {
    const { buttons } = this;
    if (!buttons?.pointerInputs || !isLive) {
      this.letGo();
      return;
    }
    let fires = this.pressedBy !== undefined || this.wasTapped;
    this.wasTapped = false;
    for (const pad of gamepads()) {
      // Other layouts may have a trigger here, which rests at one end.
      const [, , x = 0, y = 0] = pad?.connected && pad.mapping === "standard" ? pad.axes : [];
      if (Math.hypot(x, y) < STICK_AIM) continue;
      this.pointer = undefined;
      buttons.aim(degreesOf(x, y));
      fires ||= Math.hypot(x, y) > STICK_FIRE;
    }
    const character = this.pointer && findCharacter();
    if (this.pointer && character) buttons.aim(degreesOf(this.pointer.x - character.x, this.pointer.y - character.y));
    this.held.hold("pointer", fires ? buttons.pointerInputs : []);
  }

  private letGo(): void {
    this.pressedBy = undefined;
    this.wasTapped = false;
  }
}
