import type { Grid } from "../../../shared/editing/tiles.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import { colorFor } from "../../play/art/boxes.ts";
import type { ImageCache } from "../../play/art/images.ts";
import { boxOf, grown, overlap } from "../../play/camera/geometry.ts";
import { type Box, Transform } from "../../play/camera/transform.ts";
import { blankCanvas, type Frame } from "../../play/canvas/renderer.ts";
import { backdropLayer } from "../../play/layers/backdrops.ts";
import { sceneryLayer } from "../../play/layers/scenery.ts";
import { findJoins } from "../../play/objects/joins.ts";
import type { ObjectArt } from "../../play/objects/object-art.ts";
import type { Area, StaticEntity } from "../../world/level-view.ts";
import { remembered, type Scene } from "../model/scene.ts";
import { CanvasRenderer, drawPreset } from "./canvas-renderer.ts";

/** Cells smaller than this, in CSS pixels, are drawn as runs of flat colour, so a whole large level can be on screen. */
const SMALLEST_PICTURE = 7;

interface Painting {
  scene: Scene;
  transform: Transform;
  images: ImageCache;
  art: ObjectArt;
}

/** Keeps a canvas showing a scene. After a stroke it paints only around the cells that have changed. */
export class LevelPainter {
  private last: Painting | undefined;
  private layers: ((frame: Frame) => void)[] = [];
  private colors = new WeakMap<Preset, string>();

  constructor(private readonly context: CanvasRenderingContext2D) {}

  get scene(): Scene | undefined {
    return this.last?.scene;
  }

  paint(next: Painting): void {
    const { scene, transform, images } = next;
    const { last, context } = this;
    if (last?.images !== images || last.scene.backdrops !== scene.backdrops || last.scene.scenery !== scene.scenery) {
      const { pictures = [], layers = [] } = scene.scenery ?? {};
      this.colors = new WeakMap();
      this.layers = [
        ...scene.backdrops.background.map((backdrop) => backdropLayer(backdrop, images, scene.backdrops.view)),
        ...layers.map((layer) => sceneryLayer(layer, pictures, images)),
      ];
    }
    const changed = last && differsOnlyInCells(last, next) ? changedArea(last.scene, scene) : transform.area;
    this.last = next;
    if (!changed) return;

    // A tile's picture may overhang its cell, and its neighbours join it.
    const reach = reachOf(scene);
    const area = intersection(grown(changed, reach), grown(transform.area, 1 / transform.screen.zoom));
    const clip = transform.box(boxOf(area));
    const renderer = new CanvasRenderer(context, clip);
    const frame = { renderer, transform, now: 0 };
    for (const layer of this.layers) layer(frame);
    this.drawContents(next, frame, grown(area, reach));
    context.save();
    context.beginPath();
    context.rect(clip.x, clip.y, clip.width, clip.height);
    context.clip();
    context.fillStyle = scene.backdrops.backgroundColor;
    context.fill();
    renderer.present();
    context.restore();
  }

  private drawContents({ scene, art }: Painting, frame: Frame, area: Area): void {
    const { renderer, transform } = frame;
    const statics: StaticEntity[] = [];
    const add = (preset: Preset, { x, y, width, height }: Box) =>
      statics.push({ entity: 0, preset, x, y, width, height, isTile: true });

    for (const { grid } of scene.layers) {
      const isFlat = (grid.size * transform.screen.zoom) / transform.screen.density < SMALLEST_PICTURE;
      forEachRun(grid, area, isFlat, (tile, box) => {
        const preset = scene.look(tile);
        if (!isFlat) add(preset, box);
        else if (preset.visible)
          renderer.fill(
            remembered(this.colors, preset, () => meanColor(art, preset)),
            transform.box(box),
            preset,
          );
      });
    }
    for (const object of scene.objects) if (overlap(object, boxOf(area))) add(scene.look(object.value), object);
    const joinsOf = findJoins(statics);
    for (const body of statics) drawPreset(art, frame, body.preset, body, joinsOf(body));
  }
}

/** Visits the filled cells in an area, from the top: one by one, or like ones side by side together. */
function forEachRun(
  grid: Grid,
  area: Area,
  joinsRuns: boolean,
  visit: (tile: NonNullable<ReturnType<Grid["tile"]>>, box: Box) => void,
): void {
  const [[left, bottom], [right, top]] = [grid.cellAt(area.left, area.bottom), grid.cellAt(area.right, area.top)];
  const { size } = grid;
  for (let row = Math.min(top, grid.rows.length - 1); row >= Math.max(bottom, 0); row--) {
    const symbols = grid.rows[row];
    for (let column = Math.max(left, 0), end = Math.min(right + 1, symbols.length); column < end; ) {
      let count = 1;
      while (joinsRuns && column + count < end && symbols[column + count] === symbols[column]) count++;
      const tile = grid.tile(column, row);
      if (tile) visit(tile, { x: grid.x + column * size, y: grid.y + row * size, width: count * size, height: size });
      column += count;
    }
  }
}

function reachOf({ layers, look }: Scene): number {
  let reach = 16;
  for (const { grid } of layers) {
    for (const tile of grid.legend.values()) {
      const { width = 0, height = 0, offset = { x: 0, y: 0 } } = look(tile).sprite ?? {};
      reach = Math.max(reach, Math.max(width, height) + Math.hypot(offset.x, offset.y) + 2 * grid.size);
    }
  }
  return reach;
}

function differsOnlyInCells(a: Painting, b: Painting): boolean {
  const parts = ({ scene, images, transform }: Painting) => [
    ...[scene.objects, scene.backdrops, scene.look, images, JSON.stringify([transform.area, transform.screen])],
    JSON.stringify(scene.layers.map(({ key, grid }) => [key, grid.size, grid.extent, [...grid.legend]])),
  ];
  const others = parts(b);
  return parts(a).every((part, index) => part === others[index]);
}

function changedArea(before: Scene, after: Scene): Area | undefined {
  const area = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  after.layers.forEach(({ grid }, index) => {
    before.layers[index].grid.rows.forEach((old, row) => {
      const symbols = grid.rows[row];
      for (let column = old === symbols ? grid.columns : 0; column < grid.columns; column++) {
        if (old[column] === symbols[column]) continue;
        const [x, y] = grid.span(column, row);
        [area.left, area.right] = [Math.min(area.left, x), Math.max(area.right, x)];
        [area.bottom, area.top] = [Math.min(area.bottom, y), Math.max(area.top, y)];
      }
    });
  });
  return area.left <= area.right ? area : undefined;
}

function intersection(a: Area, b: Area): Area {
  const [left, bottom] = [Math.max(a.left, b.left), Math.max(a.bottom, b.bottom)];
  return {
    left,
    bottom,
    right: Math.max(left, Math.min(a.right, b.right)),
    top: Math.max(bottom, Math.min(a.top, b.top)),
  };
}

/** Of a tile that has like ones all around. */
function meanColor(art: ObjectArt, preset: Preset): string {
  const side = 8;
  const context = blankCanvas(side, side);
  const renderer = new CanvasRenderer(context);
  const transform = new Transform({ width: side, height: side, zoom: 0.5, density: 1 }, 0, 0);
  drawPreset(art, { renderer, transform, now: 0 }, preset, { x: 0, y: 0, width: 16, height: 16 }, 15);
  renderer.present();
  const sums = [0, 0, 0, 0];
  const { data } = context.getImageData(0, 0, side, side);
  data.forEach((value, index) => {
    sums[index % 4] += index % 4 === 3 ? value : value * data[index | 3];
  });
  return sums[3] > 0
    ? `rgb(${sums
        .slice(0, 3)
        .map((sum) => Math.round(sum / sums[3]))
        .join(" ")})`
    : colorFor(preset);
}
