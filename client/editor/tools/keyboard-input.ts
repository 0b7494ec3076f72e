import type { Vector } from "../../../shared/schema/fields.ts";
import type { EditorState, TOOLS } from "../model/editor-state.ts";
import { extentOf } from "../model/scene.ts";
import type { Controller } from "./controller.ts";
import type { Press } from "./gestures.ts";
import { duplicateSelection, gridOf, moveObjects, paste, removeObjects, selectionAsText } from "./objects.ts";

/** The first of each is shown. They are Tiled's and LDtk's, where those have the tool. */
export const TOOL_KEYS: Record<(typeof TOOLS)[number], string> = {
  select: "SV",
  place: "OT",
  brush: "B",
  line: "L",
  rectangle: "R",
  fill: "F",
  eraser: "E",
  picker: "I",
  pan: "H",
};

export const ZOOM_STEP = 1.4;

const ARROWS: Record<string, Vector | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

const isTyping = ({ target }: Event): boolean =>
  target instanceof Element && target.matches("input:not([type=checkbox], [type=color], [type=file]), textarea");

/** The letter on the key, or on a layout without Latin letters the one that a US keyboard has there. */
const letterOf = ({ key, code }: KeyboardEvent): string =>
  /^[ -~]$/.test(key) ? key.toUpperCase() : key.length === 1 ? code.replace(/^Key/, "") : key;

/** Shortcuts, the clipboard, and a pointer that the arrow keys move, until `signal` aborts. */
export function listenToKeys(canvas: HTMLElement, controller: Controller, signal: AbortSignal): void {
  const { state } = controller;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.altKey || isTyping(event) || state.confirmation.value) return;
    const isCommand = event.ctrlKey || event.metaKey;
    if (!isCommand && event.target instanceof HTMLSelectElement) return;
    const onCanvas = event.target === canvas || event.target === document.body;
    const act =
      (onCanvas ? pointerKey(controller, event) : undefined) ?? (isCommand ? command : shortcut)(controller, event);
    if (!act) return;
    event.preventDefault();
    act();
  };
  const stopPanning = (): void => {
    controller.isPanning = false;
  };
  addEventListener("keydown", onKeyDown, { signal });
  addEventListener("keyup", ({ key }) => key === " " && stopPanning(), { signal });
  addEventListener("blur", stopPanning, { signal });

  for (const type of ["copy", "cut", "paste"] as const) {
    const onClipboard = (event: ClipboardEvent): void => {
      if (isTyping(event) || state.isReadOnly.value || (type !== "paste" && state.selection.value.length === 0)) return;
      event.preventDefault();
      if (type === "paste") paste(state, event.clipboardData?.getData("text/plain") ?? "");
      else event.clipboardData?.setData("text/plain", selectionAsText(state));
      if (type === "cut") removeObjects(state, state.selection.value);
    };
    document.addEventListener(type, onClipboard, { signal });
  }
}

type Act = (() => unknown) | undefined;

function command({ state, isBusy }: Controller, event: KeyboardEvent): Act {
  const { replica } = state.game;
  const acts: Record<string, Act> = {
    Z: () => isBusy || (event.shiftKey ? replica.redo() : replica.undo()),
    Y: () => isBusy || replica.redo(),
    D: () => duplicateSelection(state),
    J: () => duplicateSelection(state),
    A: () => selectAll(state),
    // Everything is saved already, and the browser would offer to save the page.
    S: () => {},
  };
  return acts[letterOf(event)];
}

function shortcut(controller: Controller, event: KeyboardEvent): Act {
  const { state } = controller;
  const letter = letterOf(event);
  const tool = Object.entries(TOOL_KEYS).find(([, keys]) => [...keys].includes(letter))?.[0] as keyof typeof TOOL_KEYS;
  const remove = () => removeObjects(state, state.selection.value);
  const acts: Record<string, Act> = {
    Delete: remove,
    Backspace: remove,
    Escape: () => (controller.isBusy ? controller.cancel() : state.select([])),
    G: () => (state.snaps.value = !state.snaps.value),
    P: () => controller.play(event.shiftKey ? "start" : (state.pointer.value ?? state.camera.centre)),
    "+": () => state.camera.zoomBy(ZOOM_STEP),
    "=": () => state.camera.zoomBy(ZOOM_STEP),
    "-": () => state.camera.zoomBy(1 / ZOOM_STEP),
    "0": () => state.camera.fit(extentOf(state.scene.value)),
  };
  return tool ? () => (state.tool.value = tool) : acts[letter];
}

/** The arrows move the selection, or else the pointer. Enter presses, and the next Enter releases. */
function pointerKey(controller: Controller, event: KeyboardEvent): Act {
  const { state } = controller;
  const grid = gridOf(state);
  const from = state.pointer.value ?? state.camera.centre;
  const pressAt = (point: Vector): Press => ({
    point,
    adds: event.shiftKey,
    isFree: false,
    reach: grid.size * state.camera.view.peek().zoom,
  });
  const arrow = ARROWS[event.key];
  if (event.key === " ") return () => (controller.isPanning = true);
  if (event.key === "Enter") {
    const isDrag = event.shiftKey || ["line", "rectangle"].includes(state.tool.value);
    return () => {
      const wasBusy = controller.isBusy;
      if (!wasBusy) controller.press({ ...pressAt(from), adds: false });
      if (wasBusy || !isDrag) controller.release(pressAt(from));
    };
  }
  if (!arrow) return undefined;
  if (state.tool.value === "select" && state.selection.value.length > 0 && !controller.isBusy) {
    const distance = state.snaps.value && !event.ctrlKey ? grid.size : 1;
    return () => moveObjects(state, state.selection.value, { x: arrow.x * distance, y: arrow.y * distance });
  }
  const [column, row] = grid.cellAt(from.x, from.y);
  const [x, y] = grid.span(column + arrow.x, row + arrow.y);
  return () => {
    controller.move(pressAt({ x, y }));
    state.camera.reveal({ x, y });
  };
}

function selectAll(state: EditorState): void {
  if (state.isReadOnly.value) return;
  state.tool.value = "select";
  state.select(state.scene.value.objects.map(({ key }) => key));
}
