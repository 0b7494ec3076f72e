// What the select tool can drag besides objects: their corners, the points of their paths, and the level's bounds.
import { diff } from "../../../shared/editing/diff.ts";
import {
  type JsonObject,
  numberIn,
  objectIn,
  objectsIn,
  type Path,
  valueAt,
  withoutKeys,
} from "../../../shared/editing/documents.ts";
import type { Edit } from "../../../shared/editing/edits.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import { centreOf } from "../../play/camera/geometry.ts";
import type { Box } from "../../play/camera/transform.ts";
import type { EditorState } from "../model/editor-state.ts";
import { inherit, isSameItem } from "../model/presets.ts";
import { extentOf, type SceneObject } from "../model/scene.ts";
import { gridOf, pathOf, snapped, tidy } from "./objects.ts";

export interface Handle {
  kind: "size" | "point" | "new point";
  at: Vector;
  cursor: string;
  /** The edits that take it to a point, from the documents as they are now. */
  drag(to: Vector, isFree: boolean): Edit[];
}

/** From a path's last point to the handle that adds one, in CSS pixels. */
const NEW_POINT_GAP = 36;
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];
const SIDES = [
  [0.5, 0],
  [0.5, 1],
  [0, 0.5],
  [1, 0.5],
];

export function handlesOf(state: EditorState): Handle[] {
  const [scene, selection] = [state.scene.value, state.selection.value];
  if (state.isReadOnly.value || selection.length > 1) return [];
  const [object] = selection;
  if (object && ["select", "place"].includes(state.tool.value)) {
    return [...pathHandles(state, object), ...sizeHandles(state, pathOf(state, object), object, CORNERS)];
  }
  if (state.tool.value !== "select") return [];
  return sizeHandles(state, [state.file.value, "bounds"], extentOf(scene), [...CORNERS, ...SIDES]);
}

/** Each anchor is a share of the box's width and height. */
function sizeHandles(state: EditorState, path: Path, box: Box, anchors: number[][]): Handle[] {
  const least = state.snaps.value ? Math.min(gridOf(state).size, box.width, box.height) : 1;
  const resize = (start: number, length: number, anchor: number, to: number): [number, number] => {
    if (anchor === 1) return [start, Math.max(least, to - start)];
    const first = anchor === 0 ? Math.min(to, start + length - least) : start;
    return [first, start + length - first];
  };
  return anchors.map(([across, up]) => ({
    kind: "size",
    at: { x: box.x + across * box.width, y: box.y + up * box.height },
    cursor: `${across === 0.5 ? "ns" : up === 0.5 ? "ew" : across === up ? "nesw" : "nwse"}-resize`,
    drag(point, isFree) {
      const to = snapped(state, point, isFree);
      const [[x, width], [y, height]] = [resize(box.x, box.width, across, to.x), resize(box.y, box.height, up, to.y)];
      const before = valueAt(state.documents.peek(), path);
      // Only what differs from the box as it was is written down.
      const changed = Object.entries({ x, y, width, height }).filter(
        ([name, value]) => before === undefined || name in objectIn(before) || value !== box[name as keyof Box],
      );
      return diff(path, before, {
        ...objectIn(before),
        ...Object.fromEntries(changed.map(([name, value]) => [name, tidy(value)])),
      });
    },
  }));
}

const pathComponentOf = (state: EditorState, { value }: SceneObject): JsonObject | undefined =>
  objectsIn(inherit(state.presets.value.merged(value.name), value).components).find(
    ({ type }) => type === "PathComponent",
  );

/** Where the middle of an object goes on its path, from its own place on. */
export function routeOf(state: EditorState, object: SceneObject): { points: Vector[]; isLoop: boolean } | undefined {
  const component = pathComponentOf(state, object);
  if (!component) return undefined;
  const start = centreOf(object);
  const points = objectsIn(component.points).map(({ x, y }) => ({
    x: start.x + numberIn(x, 0),
    y: start.y + numberIn(y, 0),
  }));
  return { points: [start, ...points], isLoop: component.mode === "loop" };
}

function pathHandles(state: EditorState, object: SceneObject): Handle[] {
  const [component, route] = [pathComponentOf(state, object), routeOf(state, object)];
  if (!component || !route) return [];
  const [start, ...points] = route.points;
  const last = points.at(-1) ?? { x: object.x + object.width, y: start.y };
  const places = [...points, { x: last.x + NEW_POINT_GAP / state.camera.view.value.zoom, y: last.y }];
  const path = [...pathOf(state, object), "components"];

  return places.map((at, index) => ({
    kind: index < points.length ? "point" : "new point",
    at,
    cursor: "move",
    drag(to, isFree) {
      const step = state.snaps.value && !isFree ? gridOf(state).size : 1;
      const [x, y] = [to.x - start.x, to.y - start.y].map((distance) => tidy(Math.round(distance / step) * step));
      const own = objectsIn(valueAt(state.documents.peek(), path));
      const old = own.find((item) => isSameItem(item, component));
      const list = objectsIn(old?.points ?? withoutKeys(component.points));
      list[index] = { ...list[index], x, y };
      const next = { ...(old ?? { type: component.type, id: component.id }), points: list };
      const components = old ? own.map((item) => (item === old ? next : item)) : [...own, next];
      return diff(path, valueAt(state.documents.peek(), path), components);
    },
  }));
}

/** `reach` is in CSS pixels. On a small object the corners give way, so that it can still be moved. */
export function handleAt(state: EditorState, point: Vector, reach: number): Handle | undefined {
  const { zoom } = state.camera.view.peek();
  const distance = ({ x, y }: Vector): number => Math.hypot(x - point.x, y - point.y) * zoom;
  const [object] = state.selection.value;
  const toMiddle = object ? distance(centreOf(object)) : Infinity;
  return handlesOf(state)
    .filter(({ at }) => distance(at) <= Math.min(reach, toMiddle))
    .sort((a, b) => distance(a.at) - distance(b.at))[0];
}
