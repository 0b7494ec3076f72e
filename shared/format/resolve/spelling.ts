const LONGEST_QUOTE = 60;
const MOST_CHOICES = 10;
const KEYBOARD = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];

/** What is left of a name when letter case and word separators are ignored. */
export const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The name that the text is a spelling of. */
export function spelt(text: string, names: readonly string[]): string | undefined {
  if (names.includes(text)) return text;
  const folded = fold(text);
  return names.find((name) => fold(name) === folded);
}

/** The name that the text is most likely a typo for. */
export function nearest(text: string, names: Iterable<string>): string | undefined {
  const typed = fold(text);
  if (typed.length > LONGEST_QUOTE) return undefined;
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  let containing: string | undefined;
  for (const name of names) {
    const folded = fold(name);
    if (typed.length > 3 && folded.includes(typed) && hasWordsFrom(name, typed)) containing ??= name;
    if (Math.abs(folded.length - typed.length) >= least) continue;
    const edits = editDistance(typed, folded, least);
    if (edits < least && isLikelyTypo(typed, folded, edits)) [best, least] = [name, edits];
  }
  return best ?? containing;
}

/** Whether the text starts at one of a name's words: `speed` does in `walkSpeed`, and `round` not in `grounded`. */
function hasWordsFrom(name: string, typed: string): boolean {
  const words = name.split(/(?<=[\s_./:-])|(?=\p{Lu})/u);
  return words.some((_, index) => fold(words.slice(index).join("")).startsWith(typed));
}

/** A few edits also turn one word into another, as `sin` into `min` or `bounce` into `bounds`. */
function isLikelyTypo(typed: string, name: string, edits: number): boolean {
  if (edits >= Math.max(typed.length, name.length)) return false;
  if (edits > 1) return typed[0] === name[0] && (typed.length > 8 || lettersAmiss(typed, name) <= 1);
  if (typed[0] === name[0]) return true;
  // People seldom get the first letter wrong, except by a slip of the finger.
  if (typed.length !== name.length) return Math.min(typed.length, name.length) > 2;
  return typed[0] === name[1] && typed[1] === name[0] ? true : areNeighbours(typed[0], name[0]);
}

/** How many letters only one of two texts has. Swapping and doubling letters leaves none. */
const lettersAmiss = (a: string, b: string): number =>
  [...new Set(a + b)].filter((letter) => a.includes(letter) !== b.includes(letter)).length;

const areNeighbours = (a: string, b: string): boolean =>
  KEYBOARD.some((row) => row.includes(a + b) || row.includes(b + a));

/** Two swapped letters count as one edit. It gives up at `limit`, since a game may have thousands of names. */
function editDistance(one: string, other: string, limit: number): number {
  let start = 0;
  while (start < one.length && one[start] === other[start]) start++;
  const [a, b] = [one.slice(start), other.slice(start)];
  if (limit <= 1) return a === b ? 0 : limit;
  let before: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    if (Math.min(...row) >= limit) return limit;
    [before, last] = [last, row];
  }
  return last[b.length];
}

/** The end of a message about an unknown name: the likely one, or else the choices if they are few. */
export function advice(text: string, names: Iterable<string>, guess = nearest(text, names)): string {
  if (guess !== undefined) return ` Did you mean ${quote(guess)}?`;
  const all = [...names];
  return all.length > 0 && all.length <= MOST_CHOICES ? ` Use ${either(all.map(quote))}.` : "";
}

export const either = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices[0];

/** A value as a message shows it: short, and on one line. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
