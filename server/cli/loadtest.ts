import { accessSync, constants, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { ExitCode, Failure } from "../process/failure.ts";
import { findCapacity } from "../tools/loadtest/capacity.ts";
import type { LoadTestHarness } from "../tools/loadtest/harness.ts";
import type { RestartSignal } from "../tools/loadtest/recovery.ts";
import { reportPage } from "../tools/loadtest/report.ts";
import type { Sample } from "../tools/loadtest/sample.ts";
import { memoryTrend, type Summary, summarize } from "../tools/loadtest/summary.ts";
import { progressLine, rowsOf } from "../tools/loadtest/text.ts";
import { type HarnessOptions, setUpHarness } from "./loadtest-harness.ts";
import { wholeNumber } from "./numbers.ts";
import { pluginOption } from "./plugin-option.ts";

interface Options extends HarnessOptions {
  rooms: number;
  seconds?: number;
  json?: boolean;
  report?: string;
  maxP99?: number;
  findCapacity?: boolean;
  restart?: boolean;
  kill?: boolean;
}

const SECONDS = { run: 10, step: 5, soak: 600 };

export function loadtestCommand(): Command {
  return new Command("loadtest")
    .description("measure a server while bots play on it")
    .option("--game <id-or-folder>", "the game to play (default: the bundled platformer)")
    .option("--level <id>", "the level to start on (default: the first)")
    .option("--rooms <count>", "how many rooms", wholeNumber(1, 10_000), 1)
    .option("--players <count>", "bots in each room (default: 8, or as many as the game seats)", wholeNumber(1, 1024))
    .option("--seconds <count>", `how long to measure after the ramp (default: ${SECONDS.run})`, wholeNumber(1, 86_400))
    .option("--latency <ms>", "a round trip to add to every bot", wholeNumber(0, 10_000), 0)
    .option("--churn <percent>", "players who leave, or drop and come back, each minute", wholeNumber(0, 6000))
    .option("--url <address>", "a running server of yours (default: start one on loopback)")
    .option("--json", "print the figures as JSON")
    .option("--report <file>", "write a page with plots over time")
    .option("--max-p99 <ms>", "exit with 1 if the tick's p99 is longer, or a join or connection failed", positiveNumber)
    .option("--find-capacity", `raise the load until it gives way, ${SECONDS.step} s at each step`)
    .addOption(
      new Option(
        "--soak",
        "ten minutes of joins, drops and level changes; exit with 1 unless memory stays flat",
      ).conflicts(["url", "findCapacity"]),
    )
    .addOption(new Option("--journal", "journal the rooms to a temporary SQLite file").conflicts("url"))
    .addOption(restartOption("--restart", "stop the server as SIGTERM does").conflicts("kill"))
    .addOption(restartOption("--kill", "kill the server"))
    .addOption(pluginOption())
    .action(loadtest);
}

function restartOption(flag: string, stop: string): Option {
  return new Option(flag, `${stop} half way, and start it again; exit with 1 if a seat is lost`)
    .conflicts(["url", "findCapacity", "soak", "churn"])
    .implies({ journal: true });
}

function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Expected a number above 0.");
}

async function loadtest(options: Options): Promise<void> {
  const seconds = options.seconds ?? SECONDS[options.soak ? "soak" : options.findCapacity ? "step" : "run"];
  if (options.soak && seconds < 6) throw new Failure("a soak needs --seconds 6 or more.", ExitCode.wrongUsage);
  if (options.report) checkWritable(options.report);
  const harness = await setUpHarness(options);
  const { game, players, latency } = harness.plan;
  const samples: Sample[] = [];
  const signal = options.kill ? "SIGKILL" : options.restart ? "SIGTERM" : undefined;
  const tryLoad = (rooms: number): Promise<Summary> => measure(harness, rooms, seconds, samples, signal);

  try {
    const capacity = options.findCapacity
      ? await findCapacity({ rooms: options.rooms, players, latency }, tryLoad)
      : undefined;
    const summary = capacity ? capacity.held : await tryLoad(options.rooms);
    if (!summary) throw new Failure(`no load held: ${capacity?.limit}.`);
    const memory = options.soak ? memoryTrend(samples) : undefined;

    const rows = rowsOf(summary);
    if (memory)
      rows.push(["Live memory", `${memory.middleMB} MB in the middle third, ${memory.lastMB} MB in the last`]);
    if (capacity) rows.push(["Capacity", `${summary.clients} clients held; ${capacity.limit}`]);
    if (options.report) writeFileSync(options.report, reportPage(`Load test of ${game}`, rows, samples));
    if (options.json) console.log(JSON.stringify({ game, ...summary, memory, limit: capacity?.limit }, null, 2));
    else for (const [label, value] of rows) console.log(`${label.padEnd(26)}${value}`);

    if (summary.clients === 0) throw new Failure("no bot could join.");
    const { seats = 0, seatsKept = 0 } = summary.restart ?? {};
    if (seatsKept < seats) throw new Failure(`${seats - seatsKept} of ${seats} seats were lost in the restart.`);
    if (memory && !memory.flat) throw new Failure("the server's memory grew during the soak.");
    if (options.maxP99 !== undefined) checkLimit(summary, options.maxP99);
  } finally {
    await harness.stop();
  }
}

/** Runs one load, showing progress on standard error. Adds its samples to `samples`. */
async function measure(
  harness: LoadTestHarness,
  rooms: number,
  seconds: number,
  samples: Sample[],
  signal?: RestartSignal,
): Promise<Summary> {
  const { stderr } = process;
  const taken: Sample[] = [];
  console.error(`Ramping to ${rooms} × ${harness.plan.players} players of ${harness.plan.game}…`);
  for await (const sample of harness.hold(rooms, seconds, signal)) {
    const second = taken.push(sample) - 1;
    if (second === 0) continue;
    const line = progressLine(second, seconds, summarize([sample]));
    if (stderr.isTTY) stderr.write(`\r\x1b[K${line}${second === seconds ? "\n" : ""}`);
    else if (second % Math.ceil(seconds / 20) === 0) console.error(line);
  }
  const [ramp, ...held] = taken;
  samples.push(...held);
  return summarize(held, [ramp]);
}

function checkLimit({ tickMs: { p99 }, errors }: Summary, most: number): void {
  if (p99 === null) throw new Failure("--max-p99 cannot be checked, because the server did not show /metrics.");
  if (p99 > most) throw new Failure(`the tick's p99 was ${p99} ms, over --max-p99 ${most}.`);
  if (errors > 0) throw new Failure(`${errors} joins failed or connections dropped, so the load was not all there.`);
}

/** Before the run, so that a mistyped path does not waste it. */
function checkWritable(file: string): void {
  try {
    accessSync(dirname(file), constants.W_OK);
  } catch {
    throw new Failure(
      `the report cannot be written: "${dirname(file)}" is not a folder to write in.`,
      ExitCode.wrongUsage,
    );
  }
}
