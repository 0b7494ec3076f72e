import { listenToPads } from "./gamepad.ts";

export interface MenuControls {
  /** False while the gamepad is playing the game. Start is handled even then. */
  active(): boolean;
  /** B was pressed. */
  back(): void;
  /** Start was pressed. */
  menu(): void;
}

interface Direction {
  x: number;
  y: number;
}
type Box = Pick<DOMRect, "left" | "right" | "top" | "bottom">;

const DIRECTIONS: Readonly<Record<string, Direction | undefined>> = {
  "pad:left": { x: -1, y: 0 },
  "pad:right": { x: 1, y: 0 },
  "pad:up": { x: 0, y: -1 },
  "pad:down": { x: 0, y: 1 },
};
const FOCUSABLE = "a[href], button, input, select, textarea, summary, [tabindex]";
const REPEAT_DELAY_MS = 400;
const REPEAT_EVERY_MS = 120;
/** Sideways distance costs this many times forward distance, so that the focus keeps to its row or column. */
const SIDEWAYS_COST = 4;

const gap = (start: number, end: number, otherStart: number, otherEnd: number): number =>
  Math.max(0, otherStart - end, start - otherEnd);

/** The index of the box that lies next from `from` in a direction on the screen, or -1. */
export function nextInDirection(from: Box, boxes: readonly Box[], { x, y }: Direction): number {
  const costs = boxes.map((box) => {
    const dx = (box.left + box.right - from.left - from.right) / 2;
    const dy = (box.top + box.bottom - from.top - from.bottom) / 2;
    const apartX = gap(from.left, from.right, box.left, box.right);
    const apartY = gap(from.top, from.bottom, box.top, box.bottom);
    const [ahead, aside] = x ? [apartX, apartY] : [apartY, apartX];
    const beside = ahead === 0 && aside > 0;
    if (dx * x + dy * y < 1 || beside) return Infinity;
    return ahead + SIDEWAYS_COST * aside + Math.hypot(dx, dy) / 100;
  });
  const least = Math.min(...costs);
  return least === Infinity ? -1 : costs.indexOf(least);
}

function reachable(): HTMLElement[] {
  const scope = [...document.querySelectorAll("dialog:modal")].at(-1) ?? document;
  return [...scope.querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
    (element) => element.tabIndex >= 0 && !element.closest(":disabled, [inert]") && element.getClientRects().length > 0,
  );
}

/** Left and right set a slider or a list, as they do on a keyboard. */
function adjust(control: Element, step: number): boolean {
  if (control instanceof HTMLSelectElement) {
    control.selectedIndex = (control.selectedIndex + step + control.length) % control.length;
  } else if (control instanceof HTMLInputElement && control.type === "range") {
    control.stepUp(control.matches(":dir(rtl)") ? -step : step);
  } else return false;
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}

function move(direction: Direction): void {
  const controls = reachable();
  const current = controls.find((control) => control === document.activeElement);
  if (current && direction.x !== 0 && adjust(current, direction.x)) return;
  const boxes = controls.map((control) => control.getBoundingClientRect());
  const next = controls[current ? nextInDirection(current.getBoundingClientRect(), boxes, direction) : 0];
  next?.focus({ focusVisible: true } as FocusOptions);
  next?.scrollIntoView({ block: "nearest" });
}

function activate(): void {
  const focused = reachable().find((control) => control === document.activeElement);
  if (!focused) move({ x: 0, y: 1 });
  else if (focused instanceof HTMLSelectElement) adjust(focused, 1);
  else focused.click();
}

/** Lets a gamepad work any page: directions move the focus, within an open modal dialog, and A clicks. */
export function navigateWithGamepad(controls: MenuControls): () => void {
  const listening = new AbortController();
  let repeating: number | undefined;
  const repeat = (direction: Direction, delay: number): void => {
    if (!controls.active()) return;
    move(direction);
    repeating = window.setTimeout(() => repeat(direction, REPEAT_EVERY_MS), delay);
  };
  listenToPads((key, on) => {
    clearTimeout(repeating);
    if (!on) return;
    const direction = DIRECTIONS[key];
    if (key === "pad:start") controls.menu();
    else if (direction) repeat(direction, REPEAT_DELAY_MS);
    else if (key === "pad:a" && controls.active()) activate();
    else if (key === "pad:b" && controls.active()) controls.back();
  }, listening.signal);
  return () => {
    clearTimeout(repeating);
    listening.abort();
  };
}
