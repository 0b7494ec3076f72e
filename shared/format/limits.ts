/** Far above real use. They keep a wrong or hostile file from exhausting the server. */
export const LIMITS = {
  /** One JSON or map file. */
  fileBytes: 64 * 2 ** 20,
  /** Lists and objects inside one another. */
  nesting: 100,
  /** Presets in one chain of `extends`. */
  extendsDepth: 200,
  objectsPerLevel: 500_000,
  /** Filled cells, in all layers. */
  tilesPerLevel: 4_000_000,
  /** Reported for one game. */
  problems: 1000,
} as const;
