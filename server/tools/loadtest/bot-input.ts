import { Buttons } from "../../../shared/input/buttons.ts";

const between = (least: number, most: number): number => least + Math.floor(Math.random() * (most - least));

/** Presses a level's valid actions at a person's pace: about four changes a second, and rightwards more than not. */
export class BotInput {
  private readonly buttons: Buttons;
  private readonly taps: string[];
  private tapping: string | undefined;
  private framesToTurn = 0;
  private framesToTap = between(0, 30);

  constructor(actions: readonly string[]) {
    this.buttons = new Buttons(actions);
    this.taps = actions.filter((action) => !["left", "right", "up", "down"].includes(action));
  }

  /** One input frame. */
  next(): number {
    const { buttons } = this;
    if (this.framesToTurn-- <= 0) {
      const [across, upward] = [Math.random(), Math.random()];
      buttons.set("right", across < 0.6);
      buttons.set("left", across > 0.75);
      buttons.set("up", upward < 0.25);
      buttons.set("down", upward > 0.8);
      this.framesToTurn = between(20, 90);
    }
    if (this.framesToTap-- <= 0) {
      if (this.tapping) buttons.set(this.tapping, false);
      this.tapping = this.tapping ? undefined : this.taps[between(0, this.taps.length)];
      if (this.tapping) buttons.set(this.tapping, true);
      this.framesToTap = this.tapping ? between(6, 24) : between(10, 50);
    }
    return buttons.sample();
  }
}
