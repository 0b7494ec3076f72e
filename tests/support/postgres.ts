import { execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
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
    /** A PgBouncer with its defaults, in front of a new database. */
    async startPooler(pgbouncer: string, mode: "session" | "transaction") {
      const url = new URL(await postgres.newDatabase());
      url.port = `${await freePort()}`;
      const config = `[databases]
* = host=127.0.0.1 port=${port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${url.port}
unix_socket_dir =
auth_file = users.txt
pool_mode = ${mode}
`;
      writeFileSync(join(folder, "pgbouncer.ini"), config);
      writeFileSync(join(folder, "users.txt"), '"romp" "secret"\n');
      const pooler = spawnProcess(pgbouncer, ["pgbouncer.ini"], options);
      await vi.waitUntil(() => pooler.stderr.includes("process up"), { timeout: 60_000 });
      return { url: url.href, stop: () => pooler.stop("SIGKILL") };
    },
    async close() {
      await postgres.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await postgres.start();
  return postgres;
}
