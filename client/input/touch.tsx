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

/** What a finger at a point holds. It is asked at every move, so a thumb can roll from one button to the next. */
function actionsAt(origin: Element, x: number, y: number, valid: readonly string[]): string[] {
  if (origin.classList.contains("touch-pad")) {
    const { left, top, width, height } = origin.getBoundingClientRect();
    return directionsAt(((x - left) / width) * 2 - 1, 1 - ((y - top) / height) * 2, valid);
  }
  const button = document.elementFromPoint(x, y)?.closest(".touch-button") ?? origin;
  return [button.getAttribute("data-action") ?? ""];
}

export interface TouchLayout {
  /** The level's valid actions; none hides the controls. */
  actions: readonly string[];
  nameOf(action: string): string;
}

/** Draws a direction pad and a button for each other action into `root`. */
export function showTouchControls(root: HTMLElement, held: HeldActions, layout: TouchLayout): void {
  const { actions, nameOf } = layout;
  const directions = DIRECTIONS.filter((direction) => actions.includes(direction));
  const others = actions.filter((action) => !directions.includes(action));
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
    onLostPointerCapture: (event: PointerEvent) => hold(event, []),
    onContextMenu: (event: Event) => event.preventDefault(),
  };
  const state = (action: string) => ({ "data-action": action, "data-on": held.isOn(action) });

  render(
    actions.length > 0 && (
      // A screen reader takes over touch, so these would only be noise to it.
      <div class="touch" dir="ltr" aria-hidden="true">
        {actions.length === 1 && <div class="touch-anywhere" data-action={actions[0]} {...finger} />}
        {directions.length > 0 && (
          <div class="touch-pad" data-cross={actions.includes("up") || actions.includes("down")} {...finger}>
            {directions.map((direction) => (
              <div key={direction} class="touch-direction" {...state(direction)}>
                <Icon path={ARROW} />
              </div>
            ))}
          </div>
        )}
        <div class="touch-buttons" data-many={others.length > 4}>
          {others.map((action) => {
            const icon = ICONS.get(action);
            return (
              <div key={action} class="touch-button" {...state(action)} {...finger}>
                {icon && <Icon path={icon} />}
                <bdi>{nameOf(action)}</bdi>
              </div>
            );
          })}
        </div>
      </div>
    ),
    root,
  );
}
