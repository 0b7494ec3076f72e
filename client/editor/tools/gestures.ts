// What each tool does from a press to its release. All that one gesture changes is one step of undo.
import { KEY, newKey } from "../../../shared/editing/documents.ts";
import type { Span, Tile } from "../../../shared/editing/tiles.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import { boxOf, overlap } from "../../play/camera/geometry.ts";
import { type EditorState, TILE_TOOLS, type Tool } from "../model/editor-state.ts";
import { extentOf } from "../model/scene.ts";
import type { Step } from "../session/replica.ts";
import { handleAt } from "./handles.ts";
import { addObjects, gridOf, moveObjects, objectAt, placedAt, removeObjects, snapped } from "./objects.ts";
import { flood, line, rectangle } from "./shapes.ts";

export interface Press {
  point: Vector;
  /** Shift: adds to the selection. */
  adds: boolean;
  /** Ctrl: does not snap. */
  isFree: boolean;
  /** How near a handle it must be, in CSS pixels. */
  reach: number;
}

export interface Gesture {
  move?(press: Press): void;
  end?(press: Press): void;
}

/** A press that travels less than this, in CSS pixels, moves nothing. */
const DRAG_THRESHOLD = 4;

export function startGesture(state: EditorState, tool: Tool, press: Press, step: Step): Gesture {
  if (state.isReadOnly.value) return {};
  const tile = state.tile.value;
  switch (tool) {
    case "select":
      return dragHandle(state, press, step) ?? select(state, press, step);
    case "place":
      return dragHandle(state, press, step) ?? place(state, press, step);
    case "brush":
      return tile ? stroke(state, press, tile, step) : {};
    case "eraser":
      return objectAt(state, press.point) ? eraseObjects(state, press, step) : stroke(state, press, null, step);
    case "line":
    case "rectangle":
      return tile ? shape(state, press, tool === "line" ? line : rectangle, tile, step) : {};
    case "fill":
      return {
        end: ({ point }) => tile && paint(state, flood(gridOf(state), point, extentOf(state.scene.value)), tile, step),
      };
    case "picker":
      return { end: ({ point }) => pick(state, point) };
    default:
      return {};
  }
}

export function addLayer(state: EditorState, step?: Step): void {
  const item = { [KEY]: newKey(), size: gridOf(state).size, legend: {}, rows: [] };
  state.game.replica.edit([{ kind: "insert", path: [state.file.value, "tiles"], item }], step);
  state.chooseLayer(item[KEY]);
}

function paint(state: EditorState, spans: Span[], tile: Tile, step: Step): void {
  if (!state.layer.value && tile) addLayer(state, step);
  const path = [state.file.value, "tiles", state.layer.value?.key ?? ""];
  state.game.replica.edit([{ kind: "paint", path, tile, spans }], step);
}

function stroke(state: EditorState, press: Press, tile: Tile, step: Step): Gesture {
  let last = press.point;
  const move = ({ point }: Press): void => {
    paint(state, line(gridOf(state), last, point), tile, step);
    last = point;
  };
  move(press);
  return { move };
}

function shape(state: EditorState, press: Press, cellsOf: typeof line, tile: Tile, step: Step): Gesture {
  const spansTo = ({ point }: Press): Span[] => cellsOf(gridOf(state), press.point, point);
  const move = (to: Press): void => {
    state.preview.value = { kind: "cells", spans: spansTo(to), tile };
  };
  move(press);
  return { move, end: (to) => paint(state, spansTo(to), tile, step) };
}

/** An eraser that starts on an object takes objects, and leaves the ground under them. */
function eraseObjects(state: EditorState, press: Press, step: Step): Gesture {
  const move = ({ point }: Press): void => {
    const object = objectAt(state, point);
    if (object) removeObjects(state, [object], step);
  };
  move(press);
  return { move: (to) => hasTravelled(state, press, to) && move(to) };
}

function pick(state: EditorState, point: Vector): void {
  const object = objectAt(state, point);
  const tileIn = ({ grid }: (typeof layers)[number]) => grid.tile(...grid.cellAt(point.x, point.y));
  const layers = state.scene.value.layers;
  const layer = layers.findLast(tileIn);
  if (object) {
    const { [KEY]: _key, id: _id, x: _x, y: _y, width: _width, height: _height, ...use } = object.value;
    state.chooseTile(use);
    state.tool.value = "place";
  } else if (layer) {
    state.chooseTile(tileIn(layer));
    state.chooseLayer(layer.key);
    if (!TILE_TOOLS.includes(state.tool.value)) state.tool.value = "brush";
  }
}

/** A press on an object of the same preset takes hold of that one, rather than hide it under another. */
function place(state: EditorState, press: Press, step: Step): Gesture {
  const tile = state.tile.value;
  if (!tile) return {};
  if (objectAt(state, press.point)?.value.name === tile.name) return select(state, press, step);
  const { name, ...overrides } = tile;
  addObjects(
    state,
    [{ name, ...placedAt(state, press.point, state.scene.value.look(tile), press.isFree), ...overrides }],
    step,
  );
  return dragSelection(state, press, step);
}

function dragHandle(state: EditorState, press: Press, step: Step): Gesture | undefined {
  const handle = handleAt(state, press.point, press.reach);
  if (!handle) return undefined;
  const drag = ({ point, isFree }: Press) => state.game.replica.edit(handle.drag(point, isFree), step);
  if (handle.kind === "new point") drag(press);
  return { move: (to) => (step.length > 0 || hasTravelled(state, press, to)) && drag(to) };
}

function select(state: EditorState, press: Press, step: Step): Gesture {
  const keys = state.selection.value.map(({ key }) => key);
  const key = objectAt(state, press.point)?.key;
  if (key === undefined) return marquee(state, press, press.adds ? keys : []);
  if (press.adds) state.select(keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key]);
  else state.select(keys.includes(key) ? keys : [key]);
  return dragSelection(state, press, step);
}

function dragSelection(state: EditorState, press: Press, step: Step): Gesture {
  const objects = state.selection.value;
  const held = objects.find(({ key }) => key === objectAt(state, press.point)?.key) ?? objects[0];
  const move = (to: Press): void => {
    if (!held || (step.length === 0 && !hasTravelled(state, press, to))) return;
    const [x, y] = [to.point.x - press.point.x, to.point.y - press.point.y];
    const cell = state.snaps.value && !to.isFree ? gridOf(state).size : 1;
    // Across, it keeps its place within a cell. Once lifted or lowered it stands on a row.
    const bottom = Math.abs(y) < cell / 2 ? held.y : snapped(state, { x: 0, y: held.y + y }, to.isFree).y;
    moveObjects(state, objects, { x: Math.round(x / cell) * cell, y: bottom - held.y }, step);
  };
  return { move };
}

function marquee(state: EditorState, { point: from }: Press, kept: string[]): Gesture {
  state.select(kept);
  return {
    move({ point }) {
      const [[left, right], [bottom, top]] = [
        [from.x, point.x],
        [from.y, point.y],
      ].map((pair) => pair.sort((a, b) => a - b));
      const box = boxOf({ left, bottom, right, top });
      state.preview.value = { kind: "marquee", box };
      state.select([
        ...kept,
        ...state.scene.value.objects.filter((object) => overlap(object, box)).map(({ key }) => key),
      ]);
    },
  };
}

const hasTravelled = (state: EditorState, { point: a }: Press, { point: b }: Press): boolean =>
  Math.hypot(a.x - b.x, a.y - b.y) * state.camera.view.peek().zoom >= DRAG_THRESHOLD;
