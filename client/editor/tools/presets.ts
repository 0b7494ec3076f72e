// Choosing and adding presets.

import { IMAGE_FILE } from "../../../shared/editing/assets.ts";
import { type JsonObject, objectIn, stemOf } from "../../../shared/editing/documents.ts";
import { assetUrl } from "../../../shared/protocol/api.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import { t } from "../../locales/translate.ts";
import { loadArt } from "../../play/art/images.ts";
import type { EditorState } from "../model/editor-state.ts";
import { checkFile } from "../model/file-check.ts";
import { fileOf, freeFile } from "../model/levels.ts";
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

/** Stores images and sounds in the game. Each image becomes a preset, which is placed if it was dropped on the level. */
export async function addFiles(state: EditorState, files: Iterable<File>, at?: Vector): Promise<void> {
  state.rejectedFiles.value = [];
  for (const file of files) {
    const stored = (await checkFile(file)) ?? (await state.game.connection.upload(file));
    if ("code" in stored) state.rejectedFiles.value = [...state.rejectedFiles.value, stored];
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
