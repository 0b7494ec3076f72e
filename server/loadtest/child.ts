import { fork } from "node:child_process";
import { once } from "node:events";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";

/** Node's own WebSocket cannot be cut off as a dropped line is. Without it, the SDK takes the one from ws. */
const NO_GLOBAL_SOCKET = "WebSocket" in globalThis ? ["--no-experimental-websocket"] : [];

type Calls = Record<string, (argument: never) => unknown>;
type Answer = { id: number; result?: unknown; error?: string };

export interface Child<Offered extends Calls> {
  call<Name extends keyof Offered & string>(
    name: Name,
    ...argument: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>>;
  stop(): Promise<void>;
}

/** Runs one of this folder's programs in a process of its own, so that it has its own core and its own figures. */
export function startChild<Offered extends Calls>(program: string): Child<Offered> {
  const path = fileURLToPath(new URL(program + extname(import.meta.url), import.meta.url));
  // Its standard output goes to our standard error, which keeps `--json` clean.
  const child = fork(path, {
    execArgv: [...process.execArgv, "--expose-gc", ...NO_GLOBAL_SOCKET],
    stdio: ["ignore", 2, 2, "ipc"],
    serialization: "advanced",
  });
  const exited = once(child, "exit");
  const waiting = new Map<number, (answer: Answer) => void>();
  let calls = 0;
  child.on("message", (answer: Answer) => waiting.get(answer.id)?.(answer));
  child.on("exit", (code, signal) => {
    for (const [id, answer] of waiting)
      answer({ id, error: `the ${program} ended (${signal ?? `exit code ${code}`})` });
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
    async stop() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}

/** The other end. The process ends with its parent, however that ends. */
export function answerCalls(calls: Calls): void {
  process.on("disconnect", () => process.exit(0));
  process.on("message", async ({ id, name, argument }: { id: number; name: string; argument: never }) => {
    try {
      process.send?.({ id, result: await calls[name](argument) });
    } catch (error) {
      process.send?.({ id, error: error instanceof Error ? error.message : String(error) });
    }
  });
}
