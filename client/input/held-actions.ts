import type { Hold } from "../../shared/format/feedback.ts";
import type { Buttons } from "../../shared/input/buttons.ts";

/** Which key, button or finger holds which actions. An action is on for as long as anything holds it. */
export class HeldActions {
  private readonly holders = new Map<string, readonly string[]>();
  private buttons?: Pick<Buttons, "set">;
  /** The actions that reach the game only after a hold, each with the seconds for which it has been on. */
  private holds: (Hold & { elapsed: number })[] = [];

  /** What is held carries over, so that a run does not stop at the start of a level. A hold starts again. */
  connect(buttons: Pick<Buttons, "set">, holds: readonly Hold[] = []): void {
    this.buttons = buttons;
    this.holds = holds.map((hold) => ({ ...hold, elapsed: 0 }));
    for (const action of [...this.holders.values()].flat()) this.send(action);
  }

  isOn(action: string): boolean {
    return [...this.holders.values()].some((actions) => actions.includes(action));
  }

  /** Replaces all that `holder` held. */
  hold(holder: string, actions: readonly string[]): void {
    const before = this.holders.get(holder) ?? [];
    if (actions.length > 0) this.holders.set(holder, actions);
    else this.holders.delete(holder);
    for (const action of [...before, ...actions]) this.send(action);
  }

  /** Moves the holds on by `seconds`. Returns one that is under way, with how far it has got, from 0 to 1. */
  advance(seconds: number): { action: string; share: number } | undefined {
    for (const hold of this.holds) {
      hold.elapsed += seconds;
      this.send(hold.input);
    }
    const hold = this.holds.find(({ elapsed, seconds }) => elapsed > 0 && elapsed < seconds);
    return hold && { action: hold.input, share: hold.elapsed / hold.seconds };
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

  private send(action: string): void {
    const on = this.isOn(action);
    const hold = this.holds.find(({ input }) => input === action);
    if (hold && !on) hold.elapsed = 0;
    this.buttons?.set(action, hold ? hold.elapsed >= hold.seconds : on);
  }
}
