import { statSync } from "node:fs";
import { join, relative } from "node:path";
import { styleText } from "node:util";
import type { Recording } from "../authoring/dev/record.ts";
import { type GameStatus, type Save, statusOf } from "../authoring/dev/reloader.ts";
import { formatDiagnostic, isError } from "../content/files/diagnostic.ts";
import type { Library } from "../content/library.ts";
import { isDocument } from "../content/watch.ts";
import { escapeControls } from "../process/log.ts";
import { countProblems } from "./open-game.ts";

/** More would scroll the first, which is often the cause of the rest, off the screen. */
const MOST_PROBLEMS = 20;
const MOST_PATHS = 3;

type Tone = "green" | "yellow" | "red";

/** What `romp dev` tells the author as they work. */
export class DevReport {
  /** Playtests just recorded, so that their new files are not reported again. */
  private readonly recorded = new Set<string>();

  constructor(private readonly library: Library) {}

  opening(): void {
    for (const game of new Set([...this.library.folders.keys(), ...this.library.broken.keys()])) {
      const status = statusOf(this.library, game);
      this.describeStatus(game, game, status, "loaded");
    }
  }

  save({ game, paths, before, after }: Save): void {
    const wasRecorded = paths.some((path) => this.recorded.delete(join(game, path)));
    if (wasRecorded && before.version === after.version && !after.isBroken) return;
    const verb = before.isBroken ? "mended" : before.version === after.version ? "no change to play" : "reloaded";
    this.describeStatus(game, this.listOf(game, paths), after, verb);
  }

  recording(recording: Recording): void {
    const { loaded, level } = recording.plan;
    const { id } = loaded.game;
    if ("reason" in recording) {
      say("yellow", `The run of "${level.name}" was not recorded: ${recording.reason}`);
      return;
    }
    this.recorded.add(join(id, recording.file));
    say("green", `Recorded ${this.pathOf(id, recording.file)}: "${level.name}" was ${recording.outcome}.`);
  }

  private describeStatus(
    game: string,
    subject: string,
    { isBroken, version, problems }: GameStatus,
    verb: string,
  ): void {
    const suffix = version ? "The last good version plays on." : "The game starts once it loads.";
    if (isBroken) say("red", `${subject}: ${countProblems(problems)}. ${suffix}`);
    else if (problems.length > 0) say("yellow", `${subject}: ${verb}, with ${countProblems(problems)}.`);
    else say("green", `${subject}: ${verb}.`);

    const errorsFirst = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
    for (const problem of errorsFirst.slice(0, MOST_PROBLEMS)) {
      console.log(`  ${formatDiagnostic({ ...problem, file: this.pathOf(game, problem.file) })}`);
    }
    if (problems.length > MOST_PROBLEMS) console.log('  "romp validate" lists the rest.');
  }

  /** Leaves out an editor's temporary files, and folders, where there is anything better to name. */
  private listOf(game: string, paths: string[]): string {
    const telling = paths.filter((path) => isDocument(path) || isFile(this.pathOf(game, path)));
    const named = (telling.length > 0 ? telling : paths).map((path) => this.pathOf(game, path));
    const more = named.length > MOST_PATHS ? ` and ${named.length - MOST_PATHS} more` : "";
    return named.slice(0, MOST_PATHS).join(", ") + more;
  }

  /** From the working folder, so that a terminal can make a link of it. */
  private pathOf(game: string, file: string): string {
    const path = join(this.library.folders.get(game) ?? game, file);
    const near = relative(".", path) || ".";
    return near.length < path.length ? near : path;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function say(tone: Tone, text: string): void {
  const line = `${new Date().toTimeString().slice(0, 8)} ${escapeControls(text)}`;
  console.log(process.stdout.isTTY && process.stdout.hasColors() ? styleText(tone, line) : line);
}
