import { seededRandom } from "../../support/random.ts";

/** Seeded choices. */
export function diceOf(seed: number) {
  // Neighbouring seeds must not share a run of numbers.
  const random = seededRandom(seed * 7919);
  const between = (least: number, most: number) => least + Math.floor(random() * (most - least + 1));
  return {
    between,
    chance: (share: number) => random() < share,
    pick: <Item>(items: readonly Item[]): Item => items[between(0, items.length - 1)],
    some: <Item>(least: number, most: number, make: (index: number) => Item): Item[] =>
      Array.from({ length: between(least, most) }, (_, index) => make(index)),
  };
}
export type Dice = ReturnType<typeof diceOf>;
