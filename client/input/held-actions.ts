import type { Buttons } from "../../shared/input/buttons.ts";

/** Which key, button or finger holds which actions. An action is on for as long as anything holds it. */
export class HeldActions {
  private readonly holders = new Map<string, readonly string[]>();
  private buttons?: Pick<Buttons, "set">;

  /** What is held carries over, so that a run does not stop at the start of a level. */
  connect(buttons: Pick<Buttons, "set">): void {
    this.buttons = buttons;
    for (const action of [...this.holders.values()].flat()) buttons.set(action, true);
  }

  isOn(action: string): boolean {
    return [...this.holders.values()].some((actions) => actions.includes(action));
  }

  /** Replaces all that `holder` held. */
  hold(holder: string, actions: readonly string[]): void {
    const before = this.holders.get(holder) ?? [];
    if (actions.length > 0) this.holders.set(holder, actions);
    else this.holders.delete(holder);
    for (const action of [...before, ...actions]) this.buttons?.set(action, this.isOn(action));
  }

  /** Returns whether it held anything. */
  release(holder: string): boolean {
    const held = this.holders.has(holder);
    this.hold(holder, []);
    return held;
  }

  /** Releases every holder, or those whose names start with `prefix`. */
  releaseAll(prefix = ""): void {
    for (const holder of this.holders.keys()) if (holder.startsWith(prefix)) this.release(holder);
  }
}
