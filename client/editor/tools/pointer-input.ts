import type { Vector } from "../../../shared/schema/fields.ts";
import type { Controller } from "./controller.ts";
import type { Press } from "./gestures.ts";
import { handleAt } from "./handles.ts";
import { objectAt } from "./objects.ts";

/** How near a handle a press must be, in CSS pixels. */
const REACH = { mouse: 10, touch: 22 };
/** Pixels of the wheel that double the zoom. A trackpad's pinch, which comes as a wheel with Ctrl, gives fewer. */
const WHEEL_PER_DOUBLING = { wheel: 400, pinch: 120 };
const [MIDDLE_BUTTON, RIGHT_BUTTON] = [1, 2];

/** Mouse, pen and touch on the canvas, until `signal` aborts. Two fingers pan and zoom. */
export function listenToPointers(canvas: HTMLElement, controller: Controller, signal: AbortSignal): void {
  const { state } = controller;
  const { camera } = state;
  const down = new Map<number, Vector>();
  /** The point of the level that is held, and with two fingers their distance in its units. */
  let grip: { point: Vector; span: number } | undefined;

  function onCanvas({ clientX, clientY }: MouseEvent): Vector {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  const pressOf = (event: PointerEvent): Press => ({
    point: camera.toLevel(onCanvas(event)),
    adds: event.shiftKey,
    isFree: event.ctrlKey || event.metaKey,
    reach: event.pointerType === "touch" ? REACH.touch : REACH.mouse,
  });

  function fingers(): { middle: Vector; distance: number } {
    const [a, b = a] = down.values();
    return { middle: { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, distance: Math.hypot(a.x - b.x, a.y - b.y) };
  }

  function takeHold(): void {
    const { middle, distance } = fingers();
    grip = { point: camera.toLevel(middle), span: distance / camera.view.peek().zoom };
  }

  function cursorAt({ point, reach }: Press): string {
    const tool = state.tool.value;
    if (tool === "pan" || controller.isPanning || (state.isReadOnly.value && tool !== "play")) return "grab";
    const overObject = tool === "select" && objectAt(state, point);
    return handleAt(state, point, reach)?.cursor ?? (overObject ? "move" : tool === "select" ? "default" : "crosshair");
  }

  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ) => canvas.addEventListener(type, listener, { signal, passive: false });

  on("pointerdown", (event) => {
    // First, so that a field that is being typed in is saved to what was selected until now.
    canvas.focus({ preventScroll: true });
    canvas.setPointerCapture(event.pointerId);
    down.set(event.pointerId, onCanvas(event));
    if (down.size > 1 || controller.isBusy) controller.cancel();
    const press = pressOf(event);
    if (down.size > 1 || event.button === MIDDLE_BUTTON || cursorAt(press) === "grab") takeHold();
    else controller.press(press, event.button === RIGHT_BUTTON ? "eraser" : event.altKey ? "picker" : undefined);
  });

  on("pointermove", (event) => {
    if (down.has(event.pointerId)) down.set(event.pointerId, onCanvas(event));
    if (grip) {
      const { middle, distance } = fingers();
      camera.pin(grip.point, middle, grip.span > 0 ? distance / grip.span : undefined);
      return;
    }
    controller.move(pressOf(event));
    if (!controller.isBusy) canvas.style.cursor = cursorAt(pressOf(event));
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    on(type, (event) => {
      if (!down.delete(event.pointerId)) return;
      if (type === "pointerup") controller.release(pressOf(event));
      else controller.cancel();
      if (down.size > 0) takeHold();
      else grip = undefined;
    });
  }

  on("pointerleave", () => {
    state.pointer.value = undefined;
  });
  on("contextmenu", (event) => event.preventDefault());
  on("wheel", (event) => {
    event.preventDefault();
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [across, along] = [event.deltaX * scale, event.deltaY * scale];
    const under = onCanvas(event);
    if (event.shiftKey || Math.abs(across) > Math.abs(along)) {
      camera.pin(camera.toLevel(under), { x: under.x - (across || along), y: under.y });
      return;
    }
    const isPinch = event.ctrlKey && Math.abs(along) < 50;
    camera.zoomBy(2 ** (-along / WHEEL_PER_DOUBLING[isPinch ? "pinch" : "wheel"]), under);
  });
}
