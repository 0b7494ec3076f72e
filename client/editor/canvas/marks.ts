// All that the editor draws over the level. Sizes are in CSS pixels.
import type { Presence } from "../../../shared/editing/protocol.ts";
import type { Span, Tile } from "../../../shared/editing/tiles.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import { boxOf, overlap } from "../../play/camera/geometry.ts";
import type { Box } from "../../play/camera/transform.ts";
import { type EditorState, TILE_TOOLS } from "../model/editor-state.ts";
import { extentOf } from "../model/scene.ts";
import { type Handle, handlesOf, routeOf } from "../tools/handles.ts";
import { gridOf, objectAt, placedAt } from "../tools/objects.ts";
import { CanvasRenderer, drawPreset } from "./canvas-renderer.ts";

const COLORS = { ink: "#2a2144", paper: "#ffffff", selected: "#ffc93c", error: "#ff5d4d", warning: "#ffc93c" };
const OUT_OF_BOUNDS = "rgb(20 16 42 / 55%)";
const GRID = { color: "rgb(128 128 150 / 28%)", smallestCell: 8 };
/** A larger shape is previewed as an outline alone. */
const MOST_GHOSTS = 2000;
const FONT = "800 12px system-ui, sans-serif";

export class Marks {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly state: EditorState,
  ) {}

  draw(): void {
    const { context, state } = this;
    const { density } = state.camera.transform.screen;
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.scale(density, density);
    context.lineJoin = "round";
    context.font = FONT;
    this.drawGrid();
    this.drawBounds();
    this.drawObjects();
    if (!state.isReadOnly.value) this.drawPreview();
    for (const handle of handlesOf(state)) this.drawHandle(handle);
    this.drawProblems();
    for (const other of state.game.others.value.values())
      if (other.level === state.entry.value?.id) this.drawOther(other);
  }

  private drawGrid(): void {
    const { context, state } = this;
    const [grid, { zoom }, { width, height }] = [gridOf(state), state.camera.view.value, state.camera.size.value];
    const cell = grid.size * zoom;
    if (!state.snaps.value || cell < GRID.smallestCell) return;
    const origin = state.camera.toCanvas(grid);
    context.fillStyle = GRID.color;
    for (let x = origin.x % cell; x < width; x += cell) context.fillRect(Math.round(x), 0, 1, height);
    for (let y = origin.y % cell; y < height; y += cell) context.fillRect(0, Math.round(y), width, 1);
  }

  private drawBounds(): void {
    const { context, state } = this;
    const scene = state.scene.value;
    if (scene.bounds) {
      context.beginPath();
      context.rect(0, 0, context.canvas.width, context.canvas.height);
      context.rect(...this.rectangle(scene.bounds));
      context.fillStyle = OUT_OF_BOUNDS;
      context.fill("evenodd");
    }
    if (scene.bounds || state.tool.value === "select") this.outline(extentOf(scene), COLORS.paper, !scene.bounds);
  }

  private drawObjects(): void {
    const { state } = this;
    const { objects, look } = state.scene.value;
    const shown = boxOf(state.camera.transform.area);
    for (const object of objects)
      if (overlap(object, shown) && !look(object.value).visible) this.outline(object, COLORS.paper, true);
    for (const object of state.selection.value) {
      if (overlap(object, shown)) this.outline(object, COLORS.selected);
      const route = routeOf(state, object);
      if (!route) continue;
      this.context.beginPath();
      for (const { x, y } of route.points.map((point) => state.camera.toCanvas(point))) this.context.lineTo(x, y);
      if (route.isLoop) this.context.closePath();
      this.stroke(COLORS.selected, true);
    }
  }

  /** What a press would do, or a release will. */
  private drawPreview(): void {
    const { state } = this;
    const [preview, point, tool, tile, grid] = [
      state.preview.value,
      state.pointer.value,
      state.tool.value,
      state.tile.value,
      gridOf(state),
    ];
    if (preview?.kind === "marquee") this.outline(preview.box, COLORS.paper, true);
    else if (preview) this.drawCells(preview.spans, preview.tile);
    if (preview || !point || tool === "pan") return;

    const object = TILE_TOOLS.includes(tool) ? undefined : objectAt(state, point);
    if (object && (tool !== "place" || object.value.name === tile?.name)) {
      if (!state.selection.value.includes(object))
        this.outline(object, tool === "eraser" ? COLORS.error : COLORS.paper);
    } else if (tool === "place" && tile) {
      const { width, height } = state.scene.value.look(tile);
      this.drawGhosts([{ ...placedAt(state, point, { width, height }), width, height }], tile);
    } else this.drawCells([grid.span(...grid.cellAt(point.x, point.y))], TILE_TOOLS.includes(tool) ? tile : null);
  }

  private drawCells(spans: Span[], tile: Tile): void {
    const { size } = gridOf(this.state);
    const boxAt = (x: number, y: number, count = 1): Box => ({
      x: x - size / 2,
      y: y - size / 2,
      width: count * size,
      height: size,
    });
    this.context.beginPath();
    for (const span of spans) this.context.rect(...this.rectangle(boxAt(...span)));
    this.stroke(this.state.tool.value === "eraser" ? COLORS.error : COLORS.paper, !tile);
    if (!tile || spans.reduce((sum, span) => sum + span[2], 0) > MOST_GHOSTS) return;
    this.drawGhosts(
      spans.flatMap(([x, y, count]) => Array.from({ length: count }, (_, i) => boxAt(x + i * size, y))),
      tile,
    );
  }

  private drawGhosts(boxes: Box[], tile: NonNullable<Tile>): void {
    const { context, state } = this;
    const renderer = new CanvasRenderer(context);
    const frame = { renderer, transform: state.camera.transform, now: 0 };
    for (const box of boxes) drawPreset(state.images.art.value, frame, state.scene.value.look(tile), box);
    context.save();
    context.resetTransform();
    renderer.present(0.75);
    context.restore();
  }

  private drawHandle({ kind, at }: Handle): void {
    const point = this.state.camera.toCanvas(at);
    if (kind === "size") {
      this.context.beginPath();
      this.context.roundRect(point.x - 4, point.y - 4, 8, 8, 2);
      this.fillOutlined(COLORS.paper);
    } else this.badge(point, kind === "point" ? COLORS.selected : COLORS.paper, kind === "point" ? "" : "+");
  }

  private drawProblems(): void {
    const { state } = this;
    const problems = state.game.report.value.problems.filter(
      ({ path }) => path[0] === state.file.value && path[1] === "objects",
    );
    const severities = new Map(
      problems.sort((a, b) => b.severity.localeCompare(a.severity)).map(({ path, severity }) => [path[2], severity]),
    );
    for (const { key, x, y, width, height } of severities.size > 0 ? state.scene.value.objects : []) {
      const severity = severities.get(key);
      const top = state.camera.toCanvas({ x: x + width / 2, y: y + height });
      if (severity) this.badge({ x: top.x, y: top.y - 14 }, COLORS[severity], "!");
    }
  }

  private drawOther({ name, color, pointer, selection }: Presence): void {
    const { context, state } = this;
    const keys = new Set(selection);
    for (const object of keys.size > 0 ? state.scene.value.objects : [])
      if (keys.has(object.key)) this.outline(object, color, false, 5);
    if (!pointer) return;
    const { x, y } = state.camera.toCanvas(pointer);
    context.beginPath();
    for (const [across, down] of [
      [0, 0],
      [15, 9],
      [8, 11],
      [4, 18],
    ])
      context.lineTo(x + across, y + down);
    context.closePath();
    context.roundRect(x + 12, y + 16, context.measureText(name).width + 14, 20, 10);
    this.fillOutlined(color);
    this.text(name, x + 19, y + 26.5, "left");
  }

  private rectangle({ x, y, width, height }: Box, margin = 0): [number, number, number, number] {
    const { camera } = this.state;
    const [corner, { zoom }] = [camera.toCanvas({ x, y: y + height }), camera.view.value];
    return [corner.x - margin, corner.y - margin, width * zoom + 2 * margin, height * zoom + 2 * margin];
  }

  private outline(box: Box, color: string, isDashed = false, margin = 1): void {
    this.context.beginPath();
    this.context.rect(...this.rectangle(box, margin));
    this.stroke(color, isDashed);
  }

  /** With a dark edge, so that it shows on any art. */
  private stroke(color: string, isDashed: boolean): void {
    const { context } = this;
    context.setLineDash(isDashed ? [6, 6] : []);
    for (const [strokeStyle, lineWidth] of [
      [COLORS.ink, 4],
      [color, 2],
    ])
      Object.assign(context, { strokeStyle, lineWidth }).stroke();
    context.setLineDash([]);
  }

  private badge({ x, y }: Vector, color: string, text: string): void {
    this.context.beginPath();
    this.context.arc(x, y, text ? 9 : 6, 0, 2 * Math.PI);
    this.fillOutlined(color);
    this.text(text, x, y + 1, "center");
  }

  private fillOutlined(fillStyle: string): void {
    Object.assign(this.context, { fillStyle, strokeStyle: COLORS.ink, lineWidth: 2 }).fill();
    this.context.stroke();
  }

  private text(text: string, x: number, y: number, textAlign: CanvasTextAlign): void {
    Object.assign(this.context, { fillStyle: COLORS.ink, textAlign, textBaseline: "middle" }).fillText(text, x, y);
  }
}
