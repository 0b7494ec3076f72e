import { isIP } from "node:net";
import { Argument, Command } from "commander";
import { PLAYER_TOKEN } from "../../shared/protocol/joining.ts";
import { PLAYER_KEY, playerKeyOf } from "../colyseus/services/tokens.ts";
import { ExitCode, Failure } from "../process/failure.ts";
import { type Ban, deleteBan, insertBan, selectBans } from "../storage/bans.ts";
import { type DatabaseOptions, databaseCommand, withDatabase } from "./database.ts";

const KINDS = ["address", "key", "token"] as const;
type Kind = (typeof KINDS)[number];

export function bansCommand(): Command {
  const command = new Command("bans").description("refuse an address or a player, also while the server runs");
  const withSubject = (name: string) =>
    databaseCommand(command, name)
      .addArgument(new Argument("<kind>", "what the subject is").choices(KINDS))
      .argument("<subject>", "an IP address or a player key, as the log shows them, or a player token");
  databaseCommand(command, "list").description("list the bans").action(list);
  withSubject("add").description("refuse their joins, and end their connections").action(add);
  withSubject("remove").description("lift a ban").action(remove);
  return command;
}

async function banOf(kind: Kind, subject: string): Promise<Ban> {
  // The log shows an IPv6 address as its block.
  const ip = subject.replace(/(?<=:.*)\/56$/, "");
  if (kind === "address" && isIP(ip)) {
    const { ipKeyGenerator } = await import("express-rate-limit");
    return { kind, subject: ipKeyGenerator(ip) };
  }
  if (kind === "key" && PLAYER_KEY.test(subject)) return { kind, subject };
  if (kind === "token" && PLAYER_TOKEN.test(subject)) return { kind: "key", subject: playerKeyOf(subject) };
  const expected = { address: "one IP address", key: "a player key", token: "a player token" }[kind];
  throw new Failure(`${JSON.stringify(subject)} is not ${expected}.`, ExitCode.wrongUsage);
}

async function list(options: DatabaseOptions): Promise<void> {
  const bans = await withDatabase(options, selectBans);
  console.log(bans.map(({ kind, subject, bannedAt }) => `${bannedAt}  ${kind} ${subject}`).join("\n") || "No bans.");
}

async function add(kind: Kind, subject: string, options: DatabaseOptions): Promise<void> {
  const ban = await banOf(kind, subject);
  await withDatabase(options, (db) => insertBan(db, ban));
  console.log(`Banned: ${ban.kind} ${ban.subject}`);
}

async function remove(kind: Kind, subject: string, options: DatabaseOptions): Promise<void> {
  const ban = await banOf(kind, subject);
  const found = await withDatabase(options, (db) => deleteBan(db, ban));
  if (!found) throw new Failure(`the ${ban.kind} ${ban.subject} is not banned.`);
  console.log(`No longer banned: ${ban.kind} ${ban.subject}`);
}
