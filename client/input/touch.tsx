import { render, type TargetedPointerEvent } from "preact";
import type { HeldActions } from "./held-actions.ts";
import { DIRECTIONS, directionsAt } from "./touch-pad.ts";
import "./touch.css";

const ARROW = "M12 18V6M6 12l6-6 6 6";
const ICONS = new Map([
  ["jump", "M12 15V4M7 9l5-5 5 5M6 20h12"],
  ["attack", "M19 5l-10 10M19 5h-4M19 5v4M6 12l6 6M9 15l-4 4"],
  ["dash", "M5 6l6 6-6 6M13 6l6 6-6 6"],
  ["switch_main", "M5 9h14l-4-4M19 15H5l4 4"],
]);

const Icon = ({ path }: { path: string }) => (
  <svg viewBox="0 0 24 24" aria-hidden="true">
    <path d={path} />
  </svg>
);

/** CSS pixels that the stick's knob moves from its centre. */
const STICK_TRAVEL = 40;
/** A stick is tilted less than a pad is wide, so more of its travel is at rest. */
const STICK_SCALE = 0.45;

/** Moves the knob towards a finger, and gives the directions that it then holds. */
function tiltStick(stick: HTMLElement, x: number, y: number, valid: readonly string[]): string[] {
  const { left, top, width, height } = stick.getBoundingClientRect();
  const [dx, dy] = [x - left - width / 2, y - top - height / 2];
  const reach = Math.max(STICK_TRAVEL, Math.hypot(dx, dy));
  stick.style.setProperty("--tilt", `${(dx / reach) * STICK_TRAVEL}px ${(dy / reach) * STICK_TRAVEL}px`);
  return directionsAt((dx / reach) * STICK_SCALE, (-dy / reach) * STICK_SCALE, valid);
}

/** What a finger at a point holds. It is asked at every move, so a thumb can roll from one button to the next. */
function actionsAt(origin: HTMLElement, x: number, y: number, valid: readonly string[]): string[] {
  if (origin.classList.contains("touch-pad")) {
    const { left, top, width, height } = origin.getBoundingClientRect();
    return directionsAt(((x - left) / width) * 2 - 1, 1 - ((y - top) / height) * 2, valid);
  }
  if (origin.classList.contains("touch-stick")) return tiltStick(origin, x, y, valid);
  const button = document.elementFromPoint(x, y)?.closest(".touch-buttons .touch-button") ?? origin;
  return [button.getAttribute("data-action") ?? ""];
}

export interface TouchLayout {
  /** The level's valid actions; none hides the controls. */
  actions: readonly string[];
  nameOf(action: string): string;
  /** A thumb stick in place of the direction pad. */
  stick: boolean;
  /** The actions that take a hold. Their buttons stand apart from the rest. */
  holds: readonly string[];
}

/** Draws a direction pad or a thumb stick, and a button for each other action into `root`. */
export function showTouchControls(root: HTMLElement, held: HeldActions, layout: TouchLayout): void {
  const { actions, nameOf, stick, holds } = layout;
  const directions = DIRECTIONS.filter((direction) => actions.includes(direction));
  const others = actions.filter((action) => !directions.includes(action) && !holds.includes(action));
  // Jump is used most, so it goes under the thumb.
  others.sort((a, b) => Number(b === "jump") - Number(a === "jump"));

  const hold = ({ pointerId }: PointerEvent, now: readonly string[]): void => {
    held.hold(`touch:${pointerId}`, now);
    showTouchControls(root, held, layout);
  };
  const track = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    hold(event, actionsAt(event.currentTarget, event.clientX, event.clientY, actions));
  };
  const finger = {
    onPointerDown(event: TargetedPointerEvent<HTMLElement>) {
      event.preventDefault();
      event.currentTarget.setPointerCapture(event.pointerId);
      track(event);
    },
    onPointerMove: track,
    onLostPointerCapture(event: TargetedPointerEvent<HTMLElement>) {
      event.currentTarget.style.removeProperty("--tilt");
      hold(event, []);
    },
    onContextMenu: (event: Event) => event.preventDefault(),
  };
  const state = (action: string) => ({ "data-action": action, "data-on": held.isOn(action) });
  const button = (action: string) => {
    const icon = ICONS.get(action);
    return (
      <div key={action} class="touch-button" {...state(action)} {...finger}>
        {icon && <Icon path={icon} />}
        <bdi>{nameOf(action)}</bdi>
      </div>
    );
  };

  render(
    actions.length > 0 && (
      // A screen reader takes over touch, so these would only be noise to it.
      <div class="touch" dir="ltr" aria-hidden="true">
        {actions.length === 1 && <div class="touch-anywhere" data-action={actions[0]} {...finger} />}
        {directions.length > 0 && stick && <div class="touch-stick" {...finger} />}
        {directions.length > 0 && !stick && (
          <div class="touch-pad" data-cross={actions.includes("up") || actions.includes("down")} {...finger}>
            {directions.map((direction) => (
              <div key={direction} class="touch-direction" {...state(direction)}>
                <Icon path={ARROW} />
              </div>
            ))}
          </div>
        )}
        <div class="touch-buttons" data-many={others.length > 4}>
          {others.map(button)}
        </div>
        <div class="touch-holds">{actions.filter((action) => holds.includes(action)).map(button)}</div>
      </div>
    ),
    root,
  );
}
