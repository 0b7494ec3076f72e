import type { Picture, Rectangle } from "../model/map-level.ts";
import type { Reader } from "../model/reader.ts";
import type { Project, Tileset } from "./schema.ts";

export interface Context {
  reader: Reader;
  defs: Project["defs"];
  /** By uid. The icons that are built into LDtk have no image. */
  tilesets: Map<number, Tileset & { image?: string }>;
}

export function pictureIn({ tilesets }: Context, uid: number, part: Rectangle): Picture | undefined {
  const set = tilesets.get(uid);
  return set?.image ? { ...part, image: set.image, sheet: { width: set.pxWid, height: set.pxHei } } : undefined;
}
