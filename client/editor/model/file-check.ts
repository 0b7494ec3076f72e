// Whether a file that the author drops or picks can be used, found by decoding it as a player's browser would.
import { IMAGE_FILE, SOUND_FILE } from "../../../shared/editing/assets.ts";
import { EDITOR_LIMITS, type Refusal } from "../../../shared/editing/protocol.ts";
import { loadArt } from "../../play/art/images.ts";

/** Why a file was not added to the game. Unlike a refused edit, it leaves nothing unsaved. */
export type RejectedFile = Omit<Refusal, "code"> & { code: Refusal["code"] | "notAsset" | "badImage" | "badSound" };

export async function checkFile(file: File): Promise<RejectedFile | undefined> {
  const isImage = IMAGE_FILE.test(file.name);
  if (!isImage && !SOUND_FILE.test(file.name)) return { code: "notAsset", file: file.name };
  if (file.size > EDITOR_LIMITS.assetBytes) {
    return { code: "too_large", file: file.name, detail: `${EDITOR_LIMITS.assetBytes / 2 ** 20} MB` };
  }
  try {
    await (isImage ? decodeImage(file) : decodeSound(file));
    return undefined;
  } catch {
    return { code: isImage ? "badImage" : "badSound", file: file.name };
  }
}

async function decodeImage(file: File): Promise<void> {
  // An image element loads a file whose header alone is whole. A bitmap needs the pixels too, but cannot be an SVG.
  if (!/\.svg$/i.test(file.name)) return (await createImageBitmap(file)).close();
  const url = URL.createObjectURL(file);
  await loadArt(file.name, url).finally(() => URL.revokeObjectURL(url));
}

async function decodeSound(file: File): Promise<void> {
  await new OfflineAudioContext(1, 1, 44_100).decodeAudioData(await file.arrayBuffer());
}
