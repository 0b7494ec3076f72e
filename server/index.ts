export { z } from "zod";
export { defineAction } from "../shared/actions/define.ts";
export { defineComponent } from "../shared/components/define.ts";
export { createServer, type RompServer, type ServerOptions } from "./create-server.ts";
export type { Plugin } from "./simulation/engine.ts";
export { defineSystem } from "./simulation/system.ts";
