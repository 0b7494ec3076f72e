import { execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import pg from "pg";
import { vi } from "vitest";
import { freePort, spawnProcess } from "./server.ts";

/** PostgreSQL refuses to run as root. */
const NOBODY = 65_534;

/** A PostgreSQL of its own on 127.0.0.1, which keeps its data between `stop` and `start`. */
export async function startPostgres(program: string) {
  const folder = mkdtempSync(join(tmpdir(), "romp-postgres-"));
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: "C" } };
  const initdb = join(dirname(realpathSync(program)), "initdb");
  execFileSync(initdb, ["-D", folder, "-U", "romp", "-A", "trust", "-E", "UTF8", "--no-sync"], options);
  const port = await freePort();
  const urlOf = (database: string) => `postgres://romp:secret@127.0.0.1:${port}/${database}`;
  let running: ReturnType<typeof spawnProcess>;
  let databases = 0;

  const postgres = {
    async start() {
      running = spawnProcess(program, ["-D", folder, "-h", "127.0.0.1", "-p", `${port}`, "-k", "", "-F"], options);
      await vi.waitUntil(() => running.stderr.includes("ready to accept connections"), { timeout: 60_000 });
    },
    stop: () => running.stop("SIGINT"),
    /** The URL of a new, empty database. */
    async newDatabase() {
      const name = `test${++databases}`;
      const client = new pg.Client(urlOf("postgres"));
      await client.connect();
      await client.query(`create database ${name}`);
      await client.end();
      return urlOf(name);
    },
    async close() {
      await postgres.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await postgres.start();
  return postgres;
}
