// What can be done to placed objects, by any device.
import {
  isObject,
  type JsonObject,
  KEY,
  newKey,
  numberIn,
  type Path,
  withKeys,
  withoutKeys,
} from "../../../shared/editing/documents.ts";
import type { Edit } from "../../../shared/editing/edits.ts";
import { Grid } from "../../../shared/editing/tiles.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { Size } from "../../play/camera/fit.ts";
import type { EditorState } from "../model/editor-state.ts";
import type { SceneObject } from "../model/scene.ts";
import type { Step } from "../session/replica.ts";

const NO_LAYER = new Grid({});

export const gridOf = (state: EditorState): Grid => state.layer.value?.grid ?? NO_LAYER;
export const pathOf = (state: EditorState, { key }: SceneObject): Path => [state.file.value, "objects", key];

/** To the nearest corner of a cell, or with snapping off to whole units. */
export function snapped(state: EditorState, point: Vector, isFree = false): Vector {
  const { x, y, size } = state.snaps.value && !isFree ? gridOf(state) : { x: 0, y: 0, size: 1 };
  return { x: x + Math.round((point.x - x) / size) * size, y: y + Math.round((point.y - y) / size) * size };
}

/** The corner of an object that is put down at a point: it stands in the middle of that cell. */
export function placedAt(state: EditorState, point: Vector, { width, height }: Size, isFree = false): Vector {
  if (isFree || !state.snaps.value) return snapped(state, { x: point.x - width / 2, y: point.y - height / 2 }, true);
  const grid = gridOf(state);
  const [x, y] = grid.span(...grid.cellAt(point.x, point.y));
  return { x: x - (width % grid.size === 0 ? grid.size : width) / 2, y: y - grid.size / 2 };
}

/** The one in front, and of those the smallest, so that a large trigger hides nothing. */
export function objectAt(state: EditorState, { x, y }: Vector): SceneObject | undefined {
  const slack = 3 / state.camera.view.peek().zoom;
  const holds = (box: SceneObject) =>
    x >= box.x - slack && x <= box.x + box.width + slack && y >= box.y - slack && y <= box.y + box.height + slack;
  return state.scene.value.objects
    .filter(holds)
    .sort((a, b) => b.width * b.height - a.width * a.height)
    .at(-1);
}

export function addObjects(state: EditorState, values: JsonObject[], step?: Step): void {
  const items = values.map((value) => withKeys({ ...withoutKeys(value), [KEY]: newKey() }));
  state.game.replica.edit(
    items.map((item) => ({ kind: "insert", path: [state.file.value, "objects"], item })),
    step,
  );
  state.select(items.map((item) => item[KEY]));
}

export function removeObjects(state: EditorState, objects: SceneObject[], step?: Step): void {
  state.game.replica.edit(
    objects.map((object) => ({ kind: "remove", path: pathOf(state, object) })),
    step,
  );
}

/** From where they were as `objects` was read. One that someone has deleted since is passed over. */
export function moveObjects(state: EditorState, objects: SceneObject[], by: Vector, step?: Step): void {
  const now = new Map(state.scene.value.objects.map((object) => [object.key, object]));
  const edits = objects.flatMap((object): Edit[] => {
    const [from, at] = [now.get(object.key), { x: tidy(object.x + by.x), y: tidy(object.y + by.y) }];
    return !from || (from.x === at.x && from.y === at.y) ? [] : [{ kind: "place", path: pathOf(state, object), at }];
  });
  state.game.replica.edit(edits, step);
}

/** Sums of fractions would otherwise fill a file with digits. */
export const tidy = (value: number): number => Number(value.toFixed(6));

/** Adds copies of objects, the first at `corner`, or else one cell along. An id is left out, since it names one object. */
export function addCopies(state: EditorState, values: JsonObject[], corner?: Vector): void {
  const [first] = values;
  if (!first) return;
  const by = corner
    ? { x: corner.x - numberIn(first.x, 0), y: corner.y - numberIn(first.y, 0) }
    : { x: gridOf(state).size, y: 0 };
  const ids = new Set(state.scene.value.objects.map(({ value }) => value.id));
  const copies = values.map((value) => ({
    ...value,
    id: ids.has(value.id) ? undefined : value.id,
    x: tidy(numberIn(value.x, 0) + by.x),
    y: tidy(numberIn(value.y, 0) + by.y),
  }));
  addObjects(state, copies);
}

export const duplicateSelection = (state: EditorState): void =>
  addCopies(
    state,
    state.selection.value.map(({ value }) => value),
  );

/** As they would stand in a level's file, so that they can be pasted there too. */
export const selectionAsText = (state: EditorState): string =>
  JSON.stringify(state.selection.value.map(({ value }) => withoutKeys(value)));

export function paste(state: EditorState, text: string): void {
  let values: JsonObject[];
  try {
    values = [JSON.parse(text)].flat().filter((value) => isObject(value) && typeof value.name === "string");
  } catch {
    return;
  }
  if (values.length === 0) return;
  const point = state.pointer.value ?? state.camera.centre;
  addCopies(state, values, placedAt(state, point, state.scene.value.look(values[0])));
  state.tool.value = "select";
}
