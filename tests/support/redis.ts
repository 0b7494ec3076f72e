import { spawnProcess } from "./server.ts";

/** A Redis that keeps nothing, so it comes back empty when started again on its port. */
export async function startRedis(program: string, port: number, ...args: string[]) {
  const redis = spawnProcess(program, ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...args]);
  await redis.printed(/Ready to accept connections/i);
  return Object.assign(redis, { port, url: `redis://127.0.0.1:${port}` });
}
