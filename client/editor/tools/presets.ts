// Choosing, adding, renaming and deleting presets.

import {
  isObject,
  type JsonObject,
  keyOf,
  kindOf,
  objectIn,
  objectsIn,
  stemOf,
} from "../../../shared/editing/documents.ts";
import type { Edit } from "../../../shared/editing/edits.ts";
import { EDITOR_LIMITS } from "../../../shared/editing/protocol.ts";
import { Grid } from "../../../shared/editing/tiles.ts";
import { assetUrl } from "../../../shared/protocol/api.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import { t } from "../../locales/translate.ts";
import { loadArt } from "../../play/art/images.ts";
import type { EditorState } from "../model/editor-state.ts";
import { IMAGE_FILE } from "../model/images.ts";
import { fileOf, freeFile } from "../model/levels.ts";
import { mapNames } from "../model/names.ts";
import type { Step } from "../session/replica.ts";
import { addObjects, gridOf, placedAt } from "./objects.ts";

/** A larger image makes a preset whose longer side is this many cells. */
const MOST_CELLS_ACROSS = 2;

/** Chooses the tool that suits it: a brush for what is a tile somewhere, or plain and solid. */
export function choosePreset(state: EditorState, name: string): void {
  const presets = state.presets.value;
  const isInLegend = state.scene.value.layers.some(({ grid }) =>
    [...grid.legend.values()].some((tile) => tile.name === name),
  );
  const isTile = isInLegend || (presets.look({ name }).solid && !presets.merged(name).components);
  state.chooseTile({ name });
  state.select([]);
  state.tab.value = "preset";
  if (!isTile) state.tool.value = "place";
  else if (!["line", "rectangle", "fill"].includes(state.tool.value)) state.tool.value = "brush";
}

/** In a file of its own, under a name like the one wanted. Returns that name. */
export function addPreset(
  state: EditorState,
  wanted = t("editor.preset"),
  fields: JsonObject = {},
  step?: Step,
): string {
  const file = freeFile(state.documents.peek(), "objects", wanted, [...state.presets.value.byName.keys()]);
  const name = stemOf(file);
  state.change([file], { name, ...fields }, step);
  choosePreset(state, name);
  return name;
}

/** With every use of its name in every file, and with its own file if that is named after it. */
export function renamePreset(state: EditorState, from: string, to: string): void {
  const [fields, preset] = [state.game.fields.value, state.presets.value.byName.get(from)];
  if (!fields || !preset || from === to) return;
  const step: Step = [];
  const rename = (role: string, name: string) => (name === from && (role === "preset" || role === "tag") ? to : name);
  state.change([], mapNames(state.documents.peek(), fields, rename), step);
  const [file, key] = preset.path;
  if (key === undefined && stemOf(file) === from) {
    const { [file]: value, ...others } = state.documents.peek();
    state.change([], { ...others, [freeFile(others, "objects", to)]: { ...objectIn(value), name: to } }, step);
  } else state.change([...preset.path, "name"], to, step);
  state.chooseTile({ name: to });
}

/** With the objects and tiles that are made of it. Any other use of it is left, and shows as a problem. */
export function deletePreset(state: EditorState, name: string): void {
  const path = state.presets.value.byName.get(name)?.path;
  if (!path) return;
  const edits: Edit[] = [path.length > 1 ? { kind: "remove", path } : { kind: "set", path }];
  for (const [file, value] of Object.entries(state.documents.peek())) {
    const level = kindOf(file) === "levels" ? objectIn(value) : {};
    for (const object of objectsIn(level.objects)) {
      if (object.name === name) edits.push({ kind: "remove", path: [file, "objects", keyOf(object) ?? ""] });
    }
    for (const layer of objectsIn(level.tiles)) {
      const [grid, path] = [new Grid(layer), [file, "tiles", keyOf(layer) ?? ""]];
      const spans = grid.rows.map((_, row) => grid.span(0, row, grid.columns));
      for (const [symbol, tile] of Object.entries(objectIn(layer.legend))) {
        if (!isObject(tile) || tile.name !== name) continue;
        if (grid.columns > 0) edits.push({ kind: "paint", path, tile: null, only: tile, spans });
        edits.push({ kind: "set", path: [...path, "legend", symbol] });
      }
    }
  }
  state.game.replica.edit(edits);
}

/** Stores images and sounds in the game. Each image becomes a preset, which is placed if it was dropped on the level. */
export async function addFiles(state: EditorState, files: Iterable<File>, at?: Vector): Promise<void> {
  const { game } = state;
  for (const file of files) {
    const tooLarge = {
      code: "too_large",
      file: file.name,
      detail: `${EDITOR_LIMITS.assetBytes / 2 ** 20} MB`,
    } as const;
    const stored = file.size > EDITOR_LIMITS.assetBytes ? tooLarge : await game.connection.upload(file);
    if ("code" in stored) game.refusal.value = stored;
    else if (IMAGE_FILE.test(stored.name)) await addImage(state, stored.name, at);
    else addSound(state, stored.name);
  }
}

async function addImage(state: EditorState, image: string, at: Vector | undefined): Promise<void> {
  const path = `assets/${image}`;
  const { size } = gridOf(state);
  const art = await loadArt(path, assetUrl({ id: state.game.id, version: "" }, path)).catch(() => ({
    width: size,
    height: size,
  }));
  const scale = Math.min(1, (MOST_CELLS_ACROSS * size) / Math.max(art.width, art.height));
  const [width, height] = [art.width, art.height].map((side) => Math.max(1, Math.round(side * scale)));
  const step: Step = [];
  const name = addPreset(state, stemOf(image), { width, height, sprite: { image } }, step);
  if (at && !state.isReadOnly.value) addObjects(state, [{ name, ...placedAt(state, at, { width, height }) }], step);
}

function addSound(state: EditorState, file: string): void {
  const path = fileOf(state.documents.peek(), "config");
  const config = objectIn(state.documents.peek()[path]);
  state.change([path], { ...config, sounds: { ...objectIn(config.sounds), [stemOf(file)]: { file } } });
  state.tab.value = "game";
}
