import { effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Vector } from "../../../shared/schema/fields.ts";
import { t } from "../../locales/translate.ts";
import { centreOf } from "../../play/camera/geometry.ts";
import type { EditorState } from "../model/editor-state.ts";
import type { Controller } from "../tools/controller.ts";
import { listenToKeys } from "../tools/keyboard-input.ts";
import { listenToPointers } from "../tools/pointer-input.ts";
import { LevelPainter } from "./level-painter.ts";
import { Marks } from "./marks.ts";

/** A read-only account of the canvas, for browser tests and the benchmark. */
interface EditorProbe {
  /** Where a point of the level is in the window. */
  toWindow(point: Vector): Vector;
  /** The preset of the tile that was last drawn at a point. */
  drawnAt(point: Vector): unknown;
  /** The pointers and selections of the others. */
  others(): unknown[];
}

declare global {
  interface Window {
    rompEditor?: EditorProbe;
  }
}

/** Two canvases: the level, which is painted only where it changes, and the marks over it. `onSized` is called once. */
export function LevelCanvas({ controller, onSized }: { controller: Controller; onSized(): void }) {
  const element = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const root = element.current;
    const [level, marks] = [...(root?.querySelectorAll("canvas") ?? [])].map((canvas) => canvas.getContext("2d"));
    if (!root || !level || !marks) return;
    const { state } = controller;
    const mounted = new AbortController();
    const measure = () => {
      state.camera.size.value = { width: Math.max(1, root.clientWidth), height: Math.max(1, root.clientHeight) };
    };
    const observer = new ResizeObserver(() => {
      measure();
      // On a phone the inspector takes the place of half the canvas.
      const [selected] = state.selection.value;
      if (selected && !controller.isBusy) state.camera.reveal(centreOf(selected), 90);
    });
    observer.observe(root);
    measure();
    onSized();
    listenToPointers(root, controller, mounted.signal);
    listenToKeys(root, controller, mounted.signal);
    root.focus({ preventScroll: true });

    const painter = new LevelPainter(level);
    const stopDrawing = drawOnChange(state, painter, new Marks(marks, state), [level.canvas, marks.canvas]);
    window.rompEditor = probe(state, root, painter);
    return () => {
      window.rompEditor = undefined;
      stopDrawing();
      observer.disconnect();
      mounted.abort();
    };
  }, []);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys and Enter draw on it
    <div ref={element} class="editor-canvas" role="application" tabIndex={0} aria-label={t("editor.canvas")}>
      <canvas />
      <canvas />
    </div>
  );
}

/** Draws in the next frame whenever anything that the last drawing read has changed. */
function drawOnChange(
  state: EditorState,
  painter: LevelPainter,
  marks: Marks,
  canvases: HTMLCanvasElement[],
): () => void {
  let [request, stopWatching] = [0, () => {}];
  function draw(): void {
    const { transform } = state.camera;
    const [images, { width, height }] = [state.images.cache.value, transform.screen];
    for (const canvas of canvases) {
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    }
    if (images) painter.paint({ scene: state.scene.value, transform, images, art: state.images.art.value });
    marks.draw();
  }
  function drawAndWatch(): void {
    let isDrawn = false;
    stopWatching();
    stopWatching = effect(() => {
      // The second run reads nothing, so there is no third.
      if (isDrawn) request = requestAnimationFrame(drawAndWatch);
      else draw();
      isDrawn = true;
    });
  }
  drawAndWatch();
  return () => {
    cancelAnimationFrame(request);
    stopWatching();
  };
}

const probe = ({ camera, game }: EditorState, root: HTMLElement, painter: LevelPainter): EditorProbe => ({
  toWindow(point) {
    const [{ x, y }, { left, top }] = [camera.toCanvas(point), root.getBoundingClientRect()];
    return { x: x + left, y: y + top };
  },
  drawnAt: ({ x, y }) =>
    painter.scene?.layers.flatMap(({ grid }) => grid.tile(...grid.cellAt(x, y))?.name ?? []).at(-1),
  others: () => [...game.others.peek().values()],
});
