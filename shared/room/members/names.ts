/** What draws nothing: zero-width and filler characters, and the blank Braille pattern. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Z}\u2800]/gu;
const MARKS_ONLY = /^\p{M}*$/u;
const COMPUTER_NAME = /^cpu\d+$/;

/** The same text for names that differ only in case, spacing, width or invisible characters. */
function comparableName(name: string): string {
  return name.normalize("NFKC").replace(INVISIBLE, "").toLowerCase();
}

export function isVisible(name: string): boolean {
  return !MARKS_ONLY.test(comparableName(name));
}

/** `wanted`, with a number after it if it could be taken for one of the `others` or for a computer player's. */
export function distinctName(wanted: string, others: string[], maxLength: number): string {
  const taken = new Set(others.map(comparableName));
  const isTaken = (name: string) => taken.has(comparableName(name)) || COMPUTER_NAME.test(comparableName(name));
  let name = wanted;
  for (let number = 2; isTaken(name); number++) {
    const suffix = ` (${number})`;
    name = [...wanted].slice(0, Math.max(0, maxLength - suffix.length)).join("") + suffix;
  }
  return name.trim();
}

/** Whether `name` looks like `wanted`, with or without the number that a room gives it. */
export function isNumberedFrom(name: string, wanted: string): boolean {
  return [name, name.replace(/ \(\d+\)$/, "")].map(comparableName).includes(comparableName(wanted));
}
