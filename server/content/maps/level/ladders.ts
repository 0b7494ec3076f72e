import { joinRows, roundOff } from "../model/geometry.ts";
import type { Rectangle } from "../model/map-level.ts";
import { type Draft, mergeOverrides } from "./draft.ts";

const TOP_THICKNESS = 1;
/** A fitted character takes this share of a shaft's width, so that it need not be lined up to the unit. */
const FITTED_SHARE = 0.75;

const topOf = ({ y, height }: Rectangle): number => roundOff(y + height);
const rightOf = ({ x, width }: Rectangle): number => roundOff(x + width);

/** The upper end of each ladder becomes a one-way floor, which a climber passes through. */
export function addLadderTops(draft: Draft): void {
  const feet = new Set(draft.ladders.map(({ x, y }) => `${x},${y}`));
  const ends = draft.ladders.filter((ladder) => !feet.has(`${ladder.x},${topOf(ladder)}`));
  if (ends.length === 0 || !draft.reader.usesVersion2("the top of a ladder can be stood on")) return;
  for (const end of ends) {
    draft.colliders.top.push({ x: end.x, y: topOf(end) - TOP_THICKNESS, width: end.width, height: TOP_THICKNESS });
  }
}

/** The narrowest stretch of ladder that has a wall at each side. */
function narrowestShaft({ ladders, solids }: Draft): Rectangle | undefined {
  const hasWallAt = (x: number, ladder: Rectangle, edgeOf: (solid: Rectangle) => number) =>
    solids.someNear(
      { ...ladder, x: x - 1, width: 2 },
      (solid) => edgeOf(solid) === x && (solid.y === ladder.y || topOf(solid) === topOf(ladder)),
    );
  return joinRows(ladders)
    .filter((ladder) => hasWallAt(ladder.x, ladder, rightOf) && hasWallAt(rightOf(ladder), ladder, ({ x }) => x))
    .sort((a, b) => a.width - b.width)[0];
}

/** A character that the map sizes, as its art, or that is added, is narrowed. One on a point is warned of. */
export function fitCharactersToLadders(draft: Draft): void {
  const shaft = draft.ladders.length > 0 ? narrowestShaft(draft) : undefined;
  if (!shaft) return;
  const width = roundOff(shaft.width * FITTED_SHARE);
  for (const { placed, preset, subject, mayBeNarrowed } of draft.characters) {
    if (placed.width < shaft.width) continue;
    const gap = `the ladder at ${shaft.x}, ${shaft.y}, whose shaft is ${shaft.width} wide`;
    if (!mayBeNarrowed) {
      const message = `"${preset.name}" is ${placed.width} wide, too wide for ${gap}; give it "width": ${width}`;
      if (subject) draft.reader.warnOf(subject, message);
      else draft.reader.warn(message);
    } else if (draft.reader.usesVersion2(`"${preset.name}" is narrowed to fit ${gap}`, subject)) {
      const keepsArt = preset.sprite && !preset.sprite.width ? { sprite: { width: placed.width } } : {};
      Object.assign(placed, mergeOverrides(keepsArt, placed), {
        x: roundOff(placed.x + (placed.width - width) / 2),
        width,
      });
    }
  }
}
