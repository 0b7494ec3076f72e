import type { Trial } from "./generator/game.ts";

/** Takes parts out of a trial for as long as it still fails. Lists and objects go before what is in them. */
export function shrink(original: Trial, stillFails: (trial: Trial) => boolean): Trial {
  const trial = structuredClone(original);
  let hasShrunk = true;

  function tryValue(holder, key: string | number, smaller: unknown): boolean {
    const before = holder[key];
    holder[key] = smaller;
    const isKept = stillFails(trial);
    if (isKept) hasShrunk = true;
    else holder[key] = before;
    return isKept;
  }

  function reduce(holder, key: string | number): void {
    if (key === "rows") blankTiles(holder.rows);
    else if (Array.isArray(holder[key])) {
      for (let i = holder[key].length - 1; i >= 0; i--) tryValue(holder, key, holder[key].toSpliced(i, 1));
      for (const i of holder[key].keys()) reduce(holder[key], i);
    } else if (typeof holder[key] === "object") {
      for (const field of Object.keys(holder[key]).filter((field) => !field.endsWith(".json"))) {
        const { [field]: _, ...rest } = holder[key];
        tryValue(holder, key, rest);
      }
      for (const field of Object.keys(holder[key]).reverse()) reduce(holder[key], field);
    }
  }

  function blankTiles(rows: string[]): void {
    for (const i of rows.keys()) {
      if (/^\.*$/.test(rows[i]) || tryValue(rows, i, ".".repeat(rows[i].length))) continue;
      for (let at = 0; at < rows[i].length; at++)
        if (rows[i][at] !== ".") tryValue(rows, i, `${rows[i].slice(0, at)}.${rows[i].slice(at + 1)}`);
    }
  }

  while (hasShrunk) {
    hasShrunk = false;
    for (let cut = 64; cut >= 1; cut /= 2) if (trial.ticks > cut) tryValue(trial, "ticks", trial.ticks - cut);
    reduce(trial, "files");
    reduce(trial, "moves");
  }
  return trial;
}
