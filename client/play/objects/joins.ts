import type { StaticEntity } from "../../world/level-view.ts";

/** The bits that a tile's like neighbours add to its frame. */
export const Join = { above: 1, right: 2, below: 4, left: 8 } as const;

/** Positions are compared to a thousandth of a unit, since sums of fractional sizes are not exact. */
const cell = (name: string, x: number, y: number): string => `${Math.round(x * 1000)} ${Math.round(y * 1000)} ${name}`;

const needsJoins = ({ preset: { sprite } }: StaticEntity): boolean => !sprite?.image || sprite.joins;

/** Gives a function that tells, for any of these static entities, which of its neighbours are of the same preset. */
export function findJoins(statics: readonly StaticEntity[]): (staticEntity: StaticEntity) => number {
  const cells = new Set(statics.filter(needsJoins).map(({ preset, x, y }) => cell(preset.name, x, y)));
  return (staticEntity) => {
    if (!needsJoins(staticEntity)) return 0;
    const { preset, x, y, width, height } = staticEntity;
    const bit = (value: number, dx: number, dy: number): number =>
      cells.has(cell(preset.name, x + dx, y + dy)) ? value : 0;
    return (
      bit(Join.above, 0, height) | bit(Join.right, width, 0) | bit(Join.below, 0, -height) | bit(Join.left, -width, 0)
    );
  };
}
