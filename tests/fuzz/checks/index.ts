import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import type { Trial } from "../generator/game.ts";
import { Fault, load, type Match, Runaway } from "../play.ts";
import { checkReplayFile, checkRestore, checkSecondWorld } from "./determinism.ts";
import { checkPrediction } from "./prediction.ts";
import { checkSoundness } from "./soundness.ts";

export type Check = (match: Match) => void;

/** Those that read no clock. */
export const CHECKS: Check[] = [checkSoundness, checkSecondWorld, checkRestore, checkReplayFile, checkPrediction];

export interface Failure {
  kind: string;
  detail: string;
  /** None if the game did not load. */
  check?: Check;
}

/** What the checks find, once for each kind. */
export function failuresOf(engine: Engine, trial: Trial, checks = CHECKS, onRunaway = () => {}): Failure[] {
  const failures = new Map<string, Failure>();
  function attempt<Result>(run: () => Result, check?: Check): Result | undefined {
    try {
      return run();
    } catch (error) {
      if (error instanceof Runaway) throw error;
      const [kind, detail] = error instanceof Fault ? [error.kind, error.message] : [kindOf(error), error.stack];
      if (!failures.has(kind)) failures.set(kind, { kind, detail, check });
    }
  }
  const match = attempt(() => load(engine, trial));
  try {
    if (match) for (const check of checks) attempt(() => check(match), check);
  } catch {
    onRunaway();
  }
  return [...failures.values()];
}

/** An exception's first line, less what differs from game to game. */
const kindOf = (error: Error): string =>
  String(error)
    .split("\n")[0]
    .replace(/"[^"]*"|\w+ \(entity \d+\)|-?\d[\d.]*/g, "_")
    .slice(0, 100);
