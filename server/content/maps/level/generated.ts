import type { Level, PresetUse } from "../../../../shared/format/level.ts";

/** What a map's cells and shapes become where no preset of the game's is named. A game may define these itself. */
export const GENERATED = {
  solid: { name: "collision:solid", solid: true, visible: false },
  top: { name: "collision:top", solid: "top", visible: false },
  ladder: { name: "collision:ladder", visible: false, components: [{ type: "LadderComponent" }] },
  cell: { name: "map:cell", collidable: false },
  object: { name: "map:object", collidable: false },
} as const;

/** Marks a cell that only gives meaning to art, which is counted already. */
export const UNDER_ART = "map:under-art";
/** Marks a cell that is placed as an object, because a level's own cells are square. */
export const OBLONG_CELL = "map:oblong-cell";
/** A character with this tag is added to each map that has none. */
export const DEFAULT_CHARACTER = "default-character";
/** The tiles of the layer with this name become the preset that has this tag. */
export const layerTag = (layerName: string): string => `layer:${layerName}`;

/** The filled cells and placed objects of a level, as its author would count them. */
export function countPlaced(level: Level): { tileCount: number; objectCount: number } {
  const has = ({ variant }: PresetUse, tag: string) =>
    variant !== undefined && level.variants[variant].isA.includes(tag);
  const counts = (use: PresetUse | undefined) => use && !use.name.startsWith("collision:") && !has(use, UNDER_ART);
  const objects = level.objects.filter(counts);
  let tileCount = objects.filter((use) => has(use, OBLONG_CELL)).length;
  const objectCount = objects.length - tileCount;
  for (const { stamps } of level.scenery?.layers ?? []) tileCount += stamps.length / 4;
  for (const { legend, rows } of level.tiles) {
    const symbols = new Set(
      Object.keys(legend).filter((symbol) => symbol !== "." && symbol !== " " && counts(legend[symbol])),
    );
    for (const row of rows) for (const symbol of row) if (symbols.has(symbol)) tileCount++;
  }
  return { tileCount, objectCount };
}
