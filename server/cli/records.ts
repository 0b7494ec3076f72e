import { Command, InvalidArgumentError, Option } from "commander";
import { BOARDS, type Board } from "../../shared/protocol/replays.ts";
import { isNumberedFrom } from "../../shared/room/members/names.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { escapeControls } from "../process/log.ts";
import { type DatabaseOptions, databaseCommand, withDatabase } from "./database.ts";

const moderation = () => import("../storage/moderation.ts");

export function recordsCommand(): Command {
  const command = new Command("records").description("list and remove a server's records, also while it runs");
  databaseCommand(command, "list [game]")
    .description("list the records of every game, or of the one with this id")
    .option("--json", "print one line of JSON")
    .action(list);
  databaseCommand(command, "remove <replay>")
    .description("take the records that a round set off the boards")
    .option("--seat <number>", "only this seat's", seatNumber)
    .addOption(new Option("--board <board>", "only from this board").choices(BOARDS))
    .action(remove);
  databaseCommand(command, "erase-name <name>")
    .description("replace a name with Anonymous, on the boards and in stored replays")
    .action(erase);
  return command;
}

function seatNumber(text: string): number {
  if (!/^\d{1,4}$/.test(text)) throw new InvalidArgumentError("Expected a seat's number, as in the list.");
  return Number(text);
}

async function list(game: string | undefined, options: DatabaseOptions & { json?: boolean }): Promise<void> {
  const { listRecords } = await moderation();
  const records = await withDatabase(options, (db) => listRecords(db, game));
  if (options.json) return console.log(JSON.stringify(records));
  if (records.length === 0) console.log("No records.");
  let lastHeading = "";
  for (const { game, version, level, board, value, names, replay, seat, playerKeys } of records) {
    const heading = `${game} (version ${version}), ${level}, ${board}`;
    if (heading !== lastHeading) console.log(escapeControls(heading));
    lastHeading = heading;
    const columns = [
      (board === "time" ? `${value.toFixed(2)} s` : `${value}`).padStart(10),
      `replay ${replay} seat ${seat}`,
      names.map((name) => JSON.stringify(name)).join(", "),
      ...playerKeys.map((key) => `key ${key}`),
    ];
    console.log(escapeControls(columns.join("  ")));
  }
}

async function remove(replay: string, options: DatabaseOptions & { seat?: number; board?: Board }): Promise<void> {
  const { deleteRecords } = await moderation();
  const { seat, board } = options;
  const count = await withDatabase(options, (db) => deleteRecords(db, { replay, seat, board }));
  if (count === 0) throw new Failure('no record matches. "romp records list" shows each one\'s replay and seat.');
  console.log(`Records removed: ${count}.`);
}

async function erase(name: string, options: DatabaseOptions): Promise<void> {
  if (name === "") throw new Failure("the name is empty.", ExitCode.wrongUsage);
  const { eraseName } = await moderation();
  const { records, replays } = await withDatabase(options, (db) =>
    eraseName(db, (other) => isNumberedFrom(other, name)),
  );
  if (records + replays === 0) throw new Failure("no record or replay has that name.");
  console.log(`Records changed: ${records}. Replays changed: ${replays}.`);
}
