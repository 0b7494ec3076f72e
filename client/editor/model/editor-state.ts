import { batch, computed, signal } from "@preact/signals";
import { diff } from "../../../shared/editing/diff.ts";
import { type Documents, type Json, objectIn, type Path, valueAt } from "../../../shared/editing/documents.ts";
import type { Span, Tile } from "../../../shared/editing/tiles.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { Box } from "../../play/camera/transform.ts";
import type { Step } from "../session/replica.ts";
import type { SharedGame } from "../session/shared-game.ts";
import { Camera } from "./camera.ts";
import type { Confirmation } from "./confirmation.ts";
import type { RejectedFile } from "./file-check.ts";
import { Images } from "./images.ts";
import { fileOf, listLevels } from "./levels.ts";
import { namesIn } from "./names.ts";
import { assetFinder, Presets, presetFiles } from "./presets.ts";
import { SceneBuilder, type SceneLayer, sceneOfMap } from "./scene.ts";

export const TOOLS = ["select", "place", "brush", "line", "rectangle", "fill", "eraser", "picker", "pan"] as const;
/** `play` waits for the place to play from. */
export type Tool = (typeof TOOLS)[number] | "play";
export const TILE_TOOLS: readonly Tool[] = ["brush", "line", "rectangle", "fill"];

export const TABS = ["object", "preset", "level", "game"] as const;
export type Tab = (typeof TABS)[number];

/** What a gesture is about to do. */
export type Preview = { kind: "cells"; spans: Span[]; tile: Tile } | { kind: "marquee"; box: Box };

/** Keeps the last value for as long as the parts of the next are the same, so that nothing is worked out again. */
function stable<Parts extends unknown[]>(read: () => Parts) {
  let last: Parts | undefined;
  return computed(() => {
    const parts = read();
    if (last?.length !== parts.length || parts.some((part, index) => part !== last?.[index])) last = parts;
    return last;
  });
}

/** What this page has open, chosen and selected, and what follows from that and the documents. */
export class EditorState {
  readonly camera = new Camera();
  readonly images: Images;
  readonly tool = signal<Tool>("brush");
  readonly snaps = signal(true);
  readonly tab = signal<Tab>("level");
  readonly showsInspector = signal(matchMedia("(min-width: 1000px)").matches);
  /** In the level's units. */
  readonly pointer = signal<Vector>();
  readonly preview = signal<Preview>();
  readonly confirmation = signal<Confirmation>();
  /** Those of the files last dropped or picked that were not added. */
  readonly rejectedFiles = signal<RejectedFile[]>([]);
  private readonly chosen = {
    level: signal(""),
    layer: signal(""),
    tile: signal<Tile>(null),
    keys: signal<string[]>([]),
  };

  readonly documents = computed((): Documents => this.game.replica.documents.value);
  readonly levels = computed(() => listLevels(this.documents.value, this.game.report.value.maps));
  /** The open level, or the first once that has gone. */
  readonly entry = computed(
    () => this.levels.value.find(({ id }) => id === this.chosen.level.value) ?? this.levels.value.at(0),
  );
  readonly file = computed(() => this.entry.value?.file ?? "");
  readonly isReadOnly = computed(() => this.entry.value?.isMap ?? true);

  private readonly assets = stable(() => Object.keys(this.game.report.value.assets));
  private readonly presetDocuments = stable(() =>
    presetFiles(this.documents.value).flatMap((file) => [file, this.documents.value[file]]),
  );
  readonly presets = computed(() => {
    void this.presetDocuments.value;
    return new Presets(this.documents.peek(), assetFinder(this.assets.value));
  });
  private readonly builder = computed(() => new SceneBuilder(this.presets.value));
  readonly scene = computed(() => {
    const [documents, map] = [this.documents.value, this.game.map.value];
    if (this.isReadOnly.value && map && map.level.id === this.entry.value?.id) return sceneOfMap(map);
    return this.builder.value.build(
      objectIn(documents[this.file.value]),
      objectIn(documents[fileOf(documents, "config")]),
    );
  });

  readonly layer = computed(() => {
    const { layers, look } = this.scene.value;
    const hasGround = ({ grid }: SceneLayer) => [...grid.legend.values()].some((tile) => look(tile).solid);
    return layers.find(({ key }) => key === this.chosen.layer.value) ?? layers.find(hasGround) ?? layers.at(-1);
  });
  /** What the tools put down: at first the level's own ground. */
  readonly tile = computed((): Tile => {
    const { byName } = this.presets.value;
    const [name] = byName.keys();
    const candidates = [
      this.chosen.tile.value,
      ...(this.layer.value?.grid.legend.values() ?? []),
      name ? { name } : null,
    ];
    return candidates.find((tile) => tile && byName.has(String(tile.name))) ?? null;
  });
  readonly presetName = computed(() => this.tile.value?.name as string | undefined);
  readonly selection = computed(() => {
    const keys = new Set(this.chosen.keys.value);
    return keys.size > 0 ? this.scene.value.objects.filter(({ key }) => keys.has(key)) : [];
  });

  constructor(readonly game: SharedGame) {
    this.images = new Images(game.id);
  }

  /** Worked out on demand, since it reads every file. */
  readonly names = computed(() => {
    const [fields, presets] = [this.game.fields.value, this.presets.value];
    const { maps } = this.game.report.value;
    const names = [...presets.byName.keys()];
    const tags = names.flatMap((name) => presets.look({ name }).isA);
    return fields
      ? namesIn(this.documents.peek(), fields, names, tags, this.assets.value, maps)
      : new Map<string, string[]>();
  });

  openLevel(id: string): void {
    if (id !== this.entry.peek()?.id) this.select([]);
    this.chosen.level.value = id;
  }

  chooseLayer(key: string): void {
    this.chosen.layer.value = key;
  }

  chooseTile(tile: Tile): void {
    this.chosen.tile.value = tile;
  }

  select(keys: string[]): void {
    batch(() => {
      this.chosen.keys.value = keys;
      if (keys.length > 0) this.tab.value = "object";
      else if (this.tab.value === "object") this.tab.value = "level";
    });
  }

  /** Changes the value at a path, or with no path the documents, by the smallest edits. */
  change(path: Path, value: Json | undefined, step?: Step): void {
    this.game.replica.edit(diff(path, valueAt(this.documents.peek(), path), value), step);
  }
}
