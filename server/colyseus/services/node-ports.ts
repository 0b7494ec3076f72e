import { createHash, randomInt } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Ports } from "../../../shared/room/ports/ports.ts";

/** The ports that Node itself provides. */
export type NodePorts = Pick<Ports, "clock" | "drawSeed" | "packLevel">;

export const NODE_PORTS: NodePorts = {
  drawSeed: () => randomInt(2 ** 32),
  clock: {
    now: () => performance.now(),
    after(ms, call) {
      const timer = setTimeout(call, Math.ceil(ms)).unref();
      return () => clearTimeout(timer);
    },
  },
  packLevel(json) {
    const bytes = gzipSync(json);
    return { bytes, hash: createHash("sha256").update(bytes).digest("base64url") };
  },
};
