export { z } from "zod";
export { defineAction } from "../shared/actions/define.ts";
export { defineComponent } from "../shared/components/define.ts";
export type { Plugin } from "../shared/simulation/engine/engine.ts";
export { defineSystem } from "../shared/simulation/world/system.ts";
export { createServer, type RompServer, type ServerOptions } from "./create-server.ts";
