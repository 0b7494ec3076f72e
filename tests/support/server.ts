import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { assembleServer } from "../../server/assemble-server.ts";
import { openLibrary } from "../../server/content/library.ts";
import { readSettings } from "../../server/operations/settings.ts";
import { PACKAGE_ROOT } from "../../server/process/package-root.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";

/** Writes `{ "id/meta.json": text, bytes or JSON value }` into a new temporary folder, and returns that. */
export function writeFiles(files, folder = mkdtempSync(join(tmpdir(), "romp-"))) {
  for (const [path, content] of Object.entries(files)) {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), raw ? content : JSON.stringify(content));
  }
  return folder;
}

/**
 * A server in this process, on a free port of 127.0.0.1. Close it before starting the next.
 * It serves the `games` folders, or `files` as for `writeFiles`, or else the bundled games. `client` is the folder of
 * a built client, and `latency` a round trip in ms. The other options are those of `createServer`.
 */
export async function startServer({
  games = [],
  files,
  plugins = [],
  client,
  latency,
  observer,
  development,
  ...options
} = {}) {
  const folder = files && writeFiles(files);
  const engine = createEngine(plugins);
  const library = openLibrary(folder ? [...games, folder] : games, engine);
  // A busy test machine is no reason to refuse a room or to end one.
  const limits = { load: 2, roomTickMs: 10_000, ...options.limits };
  const settings = readSettings({ port: 0, logLevel: "silent", drainSeconds: 0, ...options, limits });
  const server = await assembleServer({
    settings,
    engine,
    library,
    latency,
    observer,
    development,
    clientFolder: client,
  });
  const { url } = await server.listen();
  return {
    /** Ends in a slash. */
    url,
    folder,
    library,
    rooms: server.rooms,
    async close(drainSeconds?: number) {
      await server.close(drainSeconds);
      if (folder) rmSync(folder, { recursive: true, force: true });
    },
  };
}

export type Running = ReturnType<typeof spawnProcess> & { url?: string; port?: number };

/** A child process, with all that it has printed so far. */
export function spawnProcess(command: string, args: string[], options = {}) {
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const running = {
    child,
    stdout: "",
    stderr: "",
    /** The exit code, or null after a signal that it did not handle. */
    exited: once(child, "close").then(([code]) => code),
    stop(signal: NodeJS.Signals = "SIGKILL") {
      child.kill(signal);
      return running.exited;
    },
    /** The match, once it is on standard output. */
    printed(pattern: RegExp) {
      return new Promise<RegExpMatchArray>((resolve, reject) => {
        const look = () => {
          const match = running.stdout.match(pattern);
          if (match) resolve(match);
        };
        child.stdout.on("data", look);
        look();
        running.exited.then(
          (code) => reject(new Error(`Exited with ${code}:\n${running.stdout}${running.stderr}`)),
          reject,
        );
      });
    },
  };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      running[stream] += text;
    });
  }
  return running;
}

/** `romp <args>` from source, as one process that gets its signals itself. */
export function spawnRomp(args: string[], env = {}) {
  const options = { cwd: PACKAGE_ROOT, env: { ...process.env, ROMP_DATA: ":memory:", ...env } };
  return spawnProcess(process.execPath, ["--import", "tsx", "server/cli/main.ts", ...args], options);
}

/** `romp serve <args>` in a child process, on a free port unless one is given. End it with `stop()`. */
export async function spawnServer(args: string[] = [], env = {}) {
  const calm = { ROMP_PORT: "0", ROMP_LIMIT_LOAD: "2", ROMP_LIMIT_ROOM_TICK_MS: "10000" };
  const server = spawnRomp(["serve", ...args], { ...calm, ...env });
  const [, url] = await server.printed(/ at (http:\S+)\n/);
  return Object.assign(server, { url });
}

/** For a program that must be told its port before it starts. */
export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}
