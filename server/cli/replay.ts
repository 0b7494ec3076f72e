import { readFileSync } from "node:fs";
import { Command } from "commander";
import { messageOf, type Replay, ReplayError } from "../../shared/room/recording/replay.ts";
import { TICK_RATE } from "../../shared/time.ts";
import { whyUnreadable } from "../content/files/game-files.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { loadEngine } from "../process/plugins.ts";
import { printable } from "../process/printable.ts";
import { loadedReplayOf, restoreGame } from "../storage/replay-files/embedded-game.ts";
import { decodeReplay } from "../storage/replay-files/file.ts";
import { type VerifyResult, verify } from "../storage/replay-files/verify.ts";
import { pluginOption } from "./plugin-option.ts";

export function replayCommand(): Command {
  return new Command("replay")
    .description("run a replay again with no network, and check that it comes out as recorded")
    .argument("<file>", "one that was downloaded, or written by simulate --record")
    .option("--json", "print one line of JSON")
    .addOption(pluginOption())
    .action(runReplay);
}

async function runReplay(path: string, options: { json?: boolean; plugin: string[] }): Promise<void> {
  const engine = await loadEngine(options.plugin);
  try {
    const replay = decodeReplay(read(path));
    const verification = verify(engine, loadedReplayOf(replay, restoreGame(engine, replay, replay.files)));
    console.log(
      options.json ? JSON.stringify(report(replay, verification)) : printableLines(summarize(replay, verification)),
    );
    if (verification.difference) process.exitCode = ExitCode.atFault;
  } catch (error) {
    if (!(error instanceof ReplayError)) throw error;
    const message = printableLines(`${path} ${error.message}`);
    if (options.json) console.log(JSON.stringify({ confirmed: false, refused: message }));
    throw new Failure(message);
  }
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Failure(`${path} ${whyUnreadable(error)}`, ExitCode.wrongUsage);
  }
}

function report(replay: Replay, { hash, crash, difference }: VerifyResult) {
  const { tape, files, arrivals, maxEntities, hash: recordedHash, ...recorded } = replay;
  return {
    confirmed: !difference,
    ...recorded,
    recordedHash,
    hash,
    crash: crash && messageOf(crash.error),
    difference,
  };
}

function summarize({ game, level, ticks, ending, result }: Replay, { hash, crash, difference }: VerifyResult): string {
  const players = result.players.map(({ name, status, score, place, finishedAt }) => {
    const time = status === "won" ? ` in ${(finishedAt / TICK_RATE).toFixed(2)} s` : "";
    return `  ${name}: ${status}${time}, score ${score}${place > 0 ? `, place ${place}` : ""}`;
  });
  const heading = `${game.id}, ${level}: ${ending === "finished" ? result.status : ending} after ${ticks} ticks`;
  const stack = crash?.error instanceof Error ? crash.error.stack : crash?.error;
  const confirmation = crash ? `the crash is reproduced.\n${stack}` : `the same result, and the final hash ${hash}.`;
  const conclusion = difference ? `Not confirmed. ${difference.message}` : `Confirmed: ${confirmation}`;
  return [heading, ...players, conclusion].join("\n");
}

const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");
