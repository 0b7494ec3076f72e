import { fork } from "node:child_process";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** From source, a child needs a loader for TypeScript, whatever this process uses. */
const LOADER = import.meta.url.endsWith(".ts")
  ? ["--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href]
  : [];

export type Calls = Record<string, (argument: never) => unknown>;
type Answer = { id: number; result?: unknown; error?: string };

export interface Child<Offered extends Calls> {
  call<Name extends keyof Offered & string>(
    name: Name,
    ...argument: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>>;
  readonly alive: boolean;
  stop(): Promise<void>;
}

/** Runs the program that lies beside the module `beside` in a process of its own. `flags` are for Node. */
export function startChild<Offered extends Calls>(
  beside: string,
  program: string,
  flags: string[] = [],
): Child<Offered> {
  const path = fileURLToPath(new URL(program + extname(beside), beside));
  // Its standard output goes to our standard error, which keeps `--json` clean.
  const child = fork(path, {
    execArgv: [...LOADER, ...flags],
    stdio: ["ignore", 2, 2, "ipc"],
    serialization: "advanced",
  });
  // One that could not be started reports an error, and never exits.
  const exited = new Promise((resolve) => child.once("exit", resolve).on("error", resolve));
  const waiting = new Map<number, (answer: Answer) => void>();
  let calls = 0;
  child.on("message", (answer: Answer) => waiting.get(answer.id)?.(answer));
  void exited.then((cause) => {
    const how = child.signalCode ?? (cause instanceof Error ? cause.message : `exit code ${cause}`);
    for (const [id, answer] of waiting) answer({ id, error: `the ${program} ended (${how})` });
  });

  return {
    async call(name, ...[argument]) {
      const id = calls++;
      const { result, error } = await new Promise<Answer>((resolve) => {
        waiting.set(id, resolve);
        child.send({ id, name, argument }, (error) => error && resolve({ id, error: `the ${program} has ended` }));
      });
      waiting.delete(id);
      if (error !== undefined) throw new Error(error);
      return result as never;
    },
    get alive() {
      return child.connected && !child.killed;
    },
    async stop() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}

/** The other end. The process ends with its parent, however that ends. */
export function answerCalls(calls: Calls): void {
  // With no callback, an answer to a parent that has just died would be an uncaught error.
  const answer = (message: Answer) => process.send?.(message, undefined, undefined, () => {});
  process.on("disconnect", () => process.exit(0));
  process.on("message", async ({ id, name, argument }: { id: number; name: string; argument: never }) => {
    try {
      answer({ id, result: await calls[name](argument) });
    } catch (error) {
      answer({ id, error: (error instanceof Error && error.message) || String(error) });
    }
  });
}
