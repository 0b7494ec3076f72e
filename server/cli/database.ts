import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { readSettings } from "../operations/settings.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { describeLocation, locationOf } from "../storage/location.ts";
import type { Database } from "../storage/tables.ts";

/** A subcommand that works on a server's database, which it is told of as `romp serve` is. */
export function databaseCommand(parent: Command, usage: string): Command {
  return parent
    .command(usage)
    .exitOverride()
    .addOption(new Option("--data <folder>", "the server's data folder").env("ROMP_DATA").default("romp-data"))
    .addOption(new Option("--database <url>", "the server's PostgreSQL database").env("ROMP_DATABASE"));
}

export interface DatabaseOptions {
  data: string;
  database?: string;
}

export async function withDatabase<T>({ data, database }: DatabaseOptions, use: (db: Database) => Promise<T>) {
  // A compose file passes an unset variable on as an empty one.
  const given = { data: data || "romp-data", database: database || undefined };
  const location = locationOf(readSettings(given, (name) => `--${name}`));
  // Connecting would make one, and a ban in the wrong folder would seem to have worked.
  if ("file" in location && !existsSync(location.file))
    throw new Failure(
      `there is no database at ${location.file}. Give the server's --data or --database.`,
      ExitCode.wrongUsage,
    );
  const { connect } = await import("../storage/connect.ts");
  const db = await connect(location).catch((error: Error) => {
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw new Failure(`the database ${describeLocation(location)} could not be opened: ${cause.message}`);
  });
  return use(db).finally(() => db.destroy());
}
