import { render } from "preact";
import { device } from "../../input/device.ts";
import { listenToPads } from "../../input/gamepad.ts";
import { isTextField } from "../../input/keyboard.ts";
import type { LevelView } from "../../world/level-view.ts";
import type { PlayHost } from "./host.ts";
import { Phrases } from "./hud.tsx";
import { phrases } from "./signs.ts";
import "./question-dialog.css";

/** A jump that was meant for the game must not pick a choice that has only just appeared. */
const GUARD_MS = 250;

const STEPS: Readonly<Record<string, number | undefined>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  "pad:up": -1,
  "pad:down": 1,
  up: -1,
  down: 1,
};
/** Keys and input actions. */
const CONFIRMS = ["Enter", "NumpadEnter", "Space", "pad:a", "jump", "attack"];

/** Shows a `say` with choices, and sends the pick as an input action. The level runs on behind it. */
export class QuestionDialog {
  private readonly element = document.createElement("div");
  private view: LevelView | undefined;
  private shown = "";
  private openedAt = 0;
  private selected = 0;

  constructor(
    root: HTMLElement,
    private readonly host: PlayHost,
    signal: AbortSignal,
  ) {
    root.append(this.element);
    listenToPads((key, on) => on && this.press(key), signal);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (isTextField(event.target) || event.ctrlKey || event.altKey || event.metaKey) return;
      if (!this.press(event.code, event.repeat)) return;
      event.preventDefault();
      device.value = "keyboard";
    };
    document.addEventListener("keydown", onKeyDown, { signal });
  }

  get isOpen(): boolean {
    return this.buttons.length > 0;
  }

  /** Call each frame. */
  update(view: LevelView): void {
    const { host } = this;
    const question = host.acceptsInput() ? view.question : undefined;
    const shown = JSON.stringify(question ? [question, host.language()] : "");
    this.view = view;
    if (shown === this.shown) return;
    this.shown = shown;
    const [first] = this.buttons;
    render(
      question && (
        <section key={question.text} class="play-question" role="alertdialog" aria-labelledby="play-question-text">
          <p id="play-question-text" dir="auto">
            <Phrases phrases={phrases(question.text, host, question.values)} />
          </p>
          {question.choices.map(({ text, values, input }, index) => (
            <button key={input} type="button" onFocus={() => this.select(index)} onClick={() => this.pick(input)}>
              <kbd>{index + 1}</kbd>
              <span dir="auto">
                <Phrases phrases={phrases(text, host, values)} />
              </span>
            </button>
          ))}
        </section>
      ),
      this.element,
    );
    if (this.buttons[0] === first) return;
    this.openedAt = performance.now();
    this.select(0);
  }

  private get buttons(): HTMLButtonElement[] {
    return [...this.element.querySelectorAll("button")];
  }

  /** Returns whether the key was the dialog's. One that is still held from walking up does nothing. */
  private press(key: string, isRepeat = false): boolean {
    const { buttons } = this;
    const action = this.host.bindings()[key];
    const step = STEPS[key] ?? STEPS[action];
    const numbered = buttons[Number(/^(?:Digit|Numpad)(\d)$/.exec(key)?.[1]) - 1];
    if (buttons.length === 0 || !(step || numbered || CONFIRMS.includes(key) || CONFIRMS.includes(action)))
      return false;
    if (isRepeat) return true;
    if (numbered) numbered.click();
    else if (step) this.select((this.selected + step + buttons.length) % buttons.length);
    else if (performance.now() > this.openedAt + GUARD_MS) buttons[this.selected]?.click();
    return true;
  }

  private select(index: number): void {
    const { buttons } = this;
    this.selected = index;
    for (const button of buttons) button.toggleAttribute("data-selected", button === buttons[index]);
    if (!isTextField(document.activeElement)) buttons[index]?.focus();
  }

  private pick(input: string): void {
    for (const on of [true, false]) this.view?.buttons.set(input, on);
  }
}
