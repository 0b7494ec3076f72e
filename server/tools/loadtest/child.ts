import { type Calls, type Child, startChild } from "../../process/child.ts";

/** Node's own WebSocket cannot be cut off as a dropped connection is. Without it, the SDK takes the one from ws. */
const NO_GLOBAL_SOCKET = "WebSocket" in globalThis ? ["--no-experimental-websocket"] : [];

/** Runs one of this folder's programs in a process of its own, so that it has its own core and its own measurements. */
export function startProgram<Offered extends Calls>(program: string): Child<Offered> {
  return startChild(import.meta.url, program, [...process.execArgv, "--expose-gc", ...NO_GLOBAL_SOCKET]);
}
