import { useLayoutEffect, useRef } from "preact/hooks";
import { Transform } from "../../play/camera/transform.ts";
import { pictureBox } from "../../play/objects/sprite-layout.ts";
import type { EditorState } from "../model/editor-state.ts";
import { CanvasRenderer, drawPreset } from "./canvas-renderer.ts";

/** In device pixels, which is twice its size on the page. */
const SIDE = 88;

/** A preset's picture, as large as fits. */
export function Thumbnail({ state, name }: { state: EditorState; name: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [presets, art, isLoaded] = [
    state.presets.value,
    state.images.art.value,
    state.images.cache.value !== undefined,
  ];

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !isLoaded) return;
    const preset = presets.look({ name });
    const body = { x: 0, y: 0, width: preset.width, height: preset.height };
    const box = preset.sprite?.repeat ? body : pictureBox(preset.sprite, body, false);
    const side = Math.max(box.width, box.height);
    const screen = { width: SIDE, height: SIDE, zoom: SIDE / side, density: 1 };
    const transform = new Transform(screen, box.x - (side - box.width) / 2, box.y - (side - box.height) / 2);
    const renderer = new CanvasRenderer(context);
    context.clearRect(0, 0, SIDE, SIDE);
    drawPreset(art, { renderer, transform, now: 0 }, { ...preset, visible: true }, body);
    renderer.present(preset.visible ? 1 : 0.35);
  }, [presets, art, name]);

  return <canvas ref={canvas} class="editor-thumbnail" width={SIDE} height={SIDE} />;
}
