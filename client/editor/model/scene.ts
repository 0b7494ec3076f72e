// A level as the canvas shows it, whether it comes from a game file or from a map.
import { type JsonObject, keyOf, numberIn, objectIn, objectsIn } from "../../../shared/editing/documents.ts";
import { Grid } from "../../../shared/editing/tiles.ts";
import { type Config, config } from "../../../shared/format/config.ts";
import type { LevelData } from "../../../shared/format/game.ts";
import type { Scenery } from "../../../shared/format/presentation.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Box } from "../../play/camera/transform.ts";
import { type Presets, readLeniently } from "./presets.ts";

export interface SceneLayer {
  key: string;
  grid: Grid;
}

export interface SceneObject extends Box {
  key: string;
  value: JsonObject;
}

export type Backdrops = Pick<Config, "view" | "backgroundColor" | "background">;

export interface Scene {
  layers: SceneLayer[];
  objects: SceneObject[];
  bounds: Box | undefined;
  backdrops: Backdrops;
  scenery?: Scenery;
  /** For a placed object or a legend's entry. */
  look(use: JsonObject): Preset;
}

/** What has not changed stays identical from one scene to the next, so that the canvas can tell what has. */
export class SceneBuilder {
  private readonly layers = new WeakMap<JsonObject, SceneLayer>();
  private readonly objects = new WeakMap<object, SceneObject[]>();
  private backdrops?: { text: string; value: Backdrops };
  private readonly look: Scene["look"];

  constructor(private readonly presets: Presets) {
    this.look = (use) => presets.look(use);
  }

  build(level: JsonObject, settings: JsonObject): Scene {
    const { x, y, width, height } = objectIn(level.bounds);
    const hasBounds = typeof width === "number" && typeof height === "number";
    return {
      layers: objectsIn(level.tiles).map((layer) => remembered(this.layers, layer, () => layerOf(layer))),
      objects: remembered(this.objects, Array.isArray(level.objects) ? level.objects : this, () =>
        objectsIn(level.objects).map((value) => objectOf(value, this.look(value))),
      ),
      bounds: hasBounds ? { x: numberIn(x, 0), y: numberIn(y, 0), width, height } : undefined,
      backdrops: this.backdropsOf({ ...settings, ...level }),
      look: this.look,
    };
  }

  private backdropsOf({ view, backgroundColor, background }: JsonObject): Backdrops {
    const typed = { view, backgroundColor, background };
    const text = JSON.stringify(typed);
    if (this.backdrops?.text !== text) {
      const { shape } = config.pick({ view: true, backgroundColor: true, background: true });
      this.backdrops = { text, value: readLeniently(shape, typed, this.presets.findAsset) as Backdrops };
    }
    return this.backdrops.value;
  }
}

export function sceneOfMap({ config, presets, level }: LevelData): Scene {
  const byName = new Map(presets.map((preset) => [preset.name, preset]));
  const look = ({ name, variant }: JsonObject) => level.variants[Number(variant)] ?? byName.get(String(name));
  const typed: { tiles: JsonObject[]; objects: JsonObject[] } = level as never;
  return {
    layers: typed.tiles.map(layerOf),
    objects: typed.objects.map((value) => objectOf(value, look(value))),
    bounds: level.bounds,
    backdrops: config,
    scenery: level.scenery,
    look,
  };
}

/** The bounds, or else the box around all that is placed. */
export function extentOf({ bounds, layers, objects, backdrops }: Scene): Box {
  if (bounds) return bounds;
  const edges = [
    ...layers.filter(({ grid }) => grid.columns > 0).map(({ grid }) => grid.extent),
    ...objects.map(({ x, y, width, height }) => [x, y, x + width, y + height]),
  ];
  if (edges.length === 0) return { x: 0, y: 0, ...backdrops.view };
  const [x, y, right, top] = edges.reduce((a, b) => a.map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, b[i])));
  return { x, y, width: right - x, height: top - y };
}

const layerOf = (layer: JsonObject): SceneLayer => ({ key: keyOf(layer) ?? "", grid: new Grid(layer) });

const objectOf = (value: JsonObject, look: Preset): SceneObject => ({
  key: keyOf(value) ?? "",
  value,
  x: numberIn(value.x, 0),
  y: numberIn(value.y, 0),
  width: numberIn(value.width, look.width),
  height: numberIn(value.height, look.height),
});

export function remembered<Key extends object, Value>(cache: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
