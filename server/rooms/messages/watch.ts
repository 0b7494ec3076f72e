import { z } from "zod";
import { parseOrRefuse } from "../guards/client-input.ts";

const watchRequest = z.strictObject({ follow: z.int().nullish() }).nullish();

/** The seat that a `Wire.watch` message asks to follow. */
export function readWatchRequest(payload: unknown): number | undefined {
  return parseOrRefuse(watchRequest, payload, "bad_message", "watch")?.follow ?? undefined;
}
