/** Far above real use. They keep a wrong or hostile file from exhausting the server. */
export const LIMITS = {
  /** One JSON or map file, image or sound. */
  fileBytes: 64 * 2 ** 20,
  /** Lists and objects inside one another. */
  nesting: 100,
  /** Presets in one chain of `extends`. */
  extendsDepth: 200,
  objectsPerLevel: 500_000,
  /** Filled cells, in all layers. */
  tilesPerLevel: 4_000_000,
  /** Presets as a level overrides them, each different one once. */
  variantsPerLevel: 50_000,
  /** Pairs of objects that never move and that overlap, where one has a collision rule. */
  staticOverlapsPerLevel: 2_000_000,
  /** Reported for one game. */
  problems: 1000,
} as const;

/** A level is past one of the limits. The message names it. */
export class LimitError extends Error {}
