import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Playtest } from "../../../shared/format/playtest.ts";
import type { ObserveRound, RoundPlan } from "../../../shared/room/recording/round-observer.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import type { Counts } from "../../../shared/simulation/world/kept-counters.ts";
import type { World } from "../../../shared/simulation/world/world.ts";
import { TICK_RATE } from "../../../shared/time.ts";
import { filesOnDisk, findPath } from "../../content/files/game-files.ts";
import { isDraw } from "../../tools/headless/outcome.ts";
import { runPlaytest } from "../../tools/headless/playtest.ts";
import { contentOf } from "../../tools/import/new-folder.ts";
import { Transcript } from "./transcript.ts";

/** Ticks that a playtest allows beyond the run's own, so that a small change to the game does not fail it. */
const SPARE_TICKS = 5 * TICK_RATE;

/** What became of a finished level: a file, from the game's folder, or the reason why there is none. */
export type Recording = { plan: RoundPlan } & ({ file: string; outcome: string } | { reason: string });

export interface Run {
  plan: RoundPlan;
  playtest: Playtest;
  /** Why no playtest can repeat it. */
  obstacle: string | undefined;
}

/** Saves each finished level as a playtest. The rooms must take one input frame a tick, as a script does. */
export function recordPlaytests(engine: Engine, tell: (recording: Recording) => void): ObserveRound {
  return transcribeRuns((run) => {
    if (run.obstacle)
      tell({ plan: run.plan, reason: `${run.obstacle}. Restart the level from the menu, and play it through.` });
    else tell(checkAndSave(engine, run));
  });
}

/** Hands over each finished level as a playtest, which is yet to be checked. */
export function transcribeRuns(onFinished: (run: Run) => void): ObserveRound {
  return (plan) => {
    const transcript = new Transcript();
    if (plan.carriedOver) transcript.obstacle = "the game was reloaded in the middle of it";
    // A playtest gives all its players the same.
    let firstCounters: Counts | undefined;
    return {
      joining(_, counters) {
        transcript.joining();
        firstCounters ??= counters;
      },
      leaving: () => transcript.leaving(),
      ticking: (world) => transcript.ticking(world),
      ended(ending) {
        if (ending.how !== "finished") return;
        const playtest = { ...playtestOf(plan, transcript, ending.world), counters: keptAtStart(plan, firstCounters) };
        const obstacle = transcript.obstacle ?? (playtest.inputs.length === 0 ? "nobody pressed anything" : undefined);
        // Playing it again takes a while, which must not count against the room's tick.
        setImmediate(() => onFinished({ plan, playtest, obstacle }));
      },
    };
  };
}

/** A playtest holds no team's counter. */
function keptAtStart({ loaded, kept }: RoundPlan, players: Counts | undefined): Counts | undefined {
  const declared = loaded.game.config.counters ?? {};
  const counts = Object.entries({ ...kept?.level, ...players }).filter(([name]) => Object.hasOwn(declared, name));
  return counts.length > 0 ? Object.fromEntries(counts) : undefined;
}

function playtestOf({ level, seed }: RoundPlan, { seats, inputs }: Transcript, world: World): Playtest {
  const humans = world.players.filter(({ computer }) => !computer);
  const first = humans.find(({ place, status }) => place === 1 && status === "won");
  const isContest = world.level.data.config.mode !== "coop";
  return {
    description: `Recorded: ${isDraw(world) ? "drawn" : world.status} after ${(world.tick / TICK_RATE).toFixed(1)} s`,
    level: level.id,
    players: seats.length,
    seed,
    ticks: world.tick + SPARE_TICKS,
    inputs,
    expect: {
      status: world.status,
      draw: isDraw(world) || undefined,
      playerStatus: isContest && !first ? world.seats[seats[0]]?.status : undefined,
      winner: isContest && first ? seats.indexOf(first.seat) : undefined,
      minScore: humans.reduce((sum, { score }) => sum + score, 0),
      maxDeaths: humans.reduce((sum, { deaths }) => sum + deaths, 0),
    },
  };
}

function checkAndSave(engine: Engine, run: Run): Recording {
  const { plan, playtest } = run;
  const faults = faultsOf(engine, run);
  if (faults.length > 0) return { plan, reason: `it ends differently when played again: ${faults.join("; ")}.` };
  try {
    return { plan, file: save(run), outcome: playtest.expect.draw ? "drawn" : playtest.expect.status };
  } catch (error) {
    return { plan, reason: `it could not be written: ${messageOf(error)}` };
  }
}

/** How a run ends differently when its playtest is played. */
export function faultsOf(engine: Engine, { plan: { loaded, level }, playtest }: Run): string[] {
  try {
    return runPlaytest(engine, loaded.game, level, playtest).faults;
  } catch (error) {
    // A plugin may throw, and nothing else would catch it here.
    return [messageOf(error)];
  }
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A run's playtest as it is written, and the first name for it that is free. */
export function playtestFile({ plan: { loaded, level }, playtest }: Run): { file: string; value: object } {
  const inputs = playtest.inputs.map(({ tick, player, press, release }) => ({
    tick,
    player: playtest.players > 1 ? player : undefined,
    press: press.length > 0 ? press : undefined,
    release: release.length > 0 ? release : undefined,
  }));
  const files = filesOnDisk(loaded.folder);
  const playtests = findPath(files, "playtests/") ?? "playtests/";
  const stem = level.id.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "-");
  const nameOf = (number: number): string => `${playtests}${stem}-${number}.json`;
  let number = 1;
  while (findPath(files, nameOf(number))) number++;
  return { file: nameOf(number), value: { ...playtest, inputs } };
}

function save(run: Run): string {
  const { folder } = run.plan.loaded;
  const { file, value } = playtestFile(run);
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), contentOf(folder, "playtests/new.json", value), { flag: "wx" });
  return file;
}
