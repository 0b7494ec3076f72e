// The scene that every engine runs: pens of floor and wall tiles, each with four boxes that walk, turn and jump.

export const TILE = 16;
export const BOX = 12;
export const GRAVITY = 900;
export const JUMP_HEIGHT = 24;
export const SPEEDS = [40, 60, 80, 100];
export const JUMP_PERIODS = [67, 83, 101, 127];

const BOXES_PER_PEN = 4;
/** A floor of 34 tiles and two walls of 3 make 40 tiles: ten for each box. */
const PEN = [".".repeat(34), ...Array(3).fill(`#${".".repeat(32)}#`), "#".repeat(34)];

/** `shape` is "square", "wide" (one row of pens) or "tall" (one column). */
export function makeScene(count, shape = "square") {
  const pens = count / BOXES_PER_PEN;
  const divisors = Array.from({ length: pens }, (_, i) => i + 1).filter((n) => pens % n === 0);
  const squarest = divisors.findLast((n) => n * PEN[0].length <= (pens / n) * PEN.length * 1.5) ?? 1;
  const across = shape === "wide" ? pens : shape === "tall" ? 1 : squarest;
  const rows = Array.from({ length: pens / across }, () => PEN.map((row) => row.repeat(across))).flat();

  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const pick = (values) => values[Math.floor(random() * values.length)];
  const boxes = Array.from({ length: count }, (_, i) => {
    const pen = Math.floor(i / BOXES_PER_PEN);
    return {
      x: ((pen % across) * PEN[0].length + 1) * TILE + Math.floor(random() * (32 * TILE - BOX)),
      y: (Math.floor(pen / across) * PEN.length + 1) * TILE,
      speed: pick(SPEEDS),
      direction: pick([-1, 1]),
      period: pick(JUMP_PERIODS),
    };
  });
  return { rows, boxes };
}
