// `npm run fuzz -- <count>`: checks random games, and writes a small game for each kind of failure.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { createContext, Script } from "node:vm";
import { Command, InvalidArgumentError } from "commander";
import { formatJson } from "../../server/content/save.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { CHECKS, type Failure, failuresOf } from "./checks/index.ts";
import { checkWork } from "./checks/work.ts";
import { generateTrial, type Trial } from "./generator/game.ts";
import { REFUSED } from "./play.ts";
import { shrink } from "./shrink.ts";

const SEEDS_SHOWN = 20;
/** A game takes milliseconds, so after this long it has hung. */
const HANG_MS = 20_000;
const HANGS = "it hangs";

const engine = createEngine();
let runaways = 0;
/** Only a script can be stopped in an endless loop, so the checks are called from one. */
const [caller, context] = [new Script("call()"), createContext({})];

function check(trial: Trial, checks = [...CHECKS, checkWork]): Failure[] {
  context.call = () => failuresOf(engine, trial, checks, () => runaways++);
  try {
    return caller.runInContext(context, { timeout: HANG_MS });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return [{ kind: HANGS, detail: `for more than ${HANG_MS / 1000} s` }];
  }
}

/** Returns how many kinds of failure there were. */
function fuzz(count: number, first: number, out?: string): number {
  const kinds = new Map<string, Failure & { seeds: number[] }>();
  for (let done = 1, seed = first; done <= count; done++, seed++) {
    for (const failure of check(generateTrial(seed))) {
      if (!kinds.has(failure.kind)) kinds.set(failure.kind, { ...failure, seeds: [] });
      kinds.get(failure.kind).seeds.push(seed);
      console.log(`Seed ${seed}: ${failure.kind}: ${failure.detail.split("\n")[0]}`);
    }
    if (done % 1000 === 0 && done < count) console.log(`${done} games so far.`);
  }
  const { user, system } = process.cpuUsage();
  const seconds = Math.round((user + system) / 1e6);
  console.log(`${count} games from seed ${first}, in ${seconds} s of CPU. ${runaways} ran away and were cut short.`);
  console.log(`Kinds of failure: ${kinds.size}.`);

  for (const { seeds, ...failure } of kinds.values()) {
    console.log(`\n${failure.kind}, in ${seeds.length}: seeds ${seeds.slice(0, SEEDS_SHOWN).join(" ")}`);
    if (!out) continue;
    const { trial, detail } = smallestOf(generateTrial(seeds[0]), failure);
    const folder = join(out, `${seeds[0]}-${failure.kind.toLowerCase().replace(/\W+/g, "-")}`);
    write(folder, trial);
    console.log(`  ${detail}\n  ${folder}`);
  }
  return kinds.size;
}

function smallestOf(trial: Trial, { kind, detail, check: failed }: Failure) {
  // An empty game would be refused too, and each try of one that hangs takes too long.
  if (kind === REFUSED || kind === HANGS) return { trial, detail };
  const failureOf = (one: Trial) => check(one, failed ? [failed] : []).find((failure) => failure.kind === kind);
  const small = shrink(trial, (smaller) => failureOf(smaller) !== undefined);
  return { trial: small, detail: failureOf(small)?.detail ?? detail };
}

function write(folder: string, { files, ...round }: Trial): void {
  const inGame = Object.entries(files).map(([path, value]) => [join("game", path), value]);
  for (const [path, value] of [...inGame, ["round.json", round]]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), formatJson(value));
  }
}

function checkAgain(folder: string): number {
  const read = (...path: string[]) => JSON.parse(readFileSync(join(folder, ...path), "utf8"));
  const paths = readdirSync(join(folder, "game"), { recursive: true }).filter((path) => path.endsWith(".json"));
  const files = Object.fromEntries(paths.map((path) => [path.replaceAll(sep, "/"), read("game", path)]));
  const failures = check({ ...read("round.json"), files });
  console.log(failures.map(({ kind, detail }) => `${kind}\n  ${detail}`).join("\n") || "It passes.");
  return failures.length;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

new Command("npm run fuzz --")
  .argument("[count]", "how many games", wholeNumber, 1000)
  .option("--first <seed>", "the seed of the first game", wholeNumber, 1)
  .option("--out <folder>", "where to write the small games", "fuzz-failures")
  .option("--no-shrink", "only lists the failures")
  .option("--again <folder>", "checks a small game that an earlier run wrote, and no others")
  .action((count, { first, out, again, shrink }) => {
    process.exitCode = (again ? checkAgain(again) : fuzz(count, first, shrink ? out : undefined)) > 0 ? 1 : 0;
  })
  .parse();
