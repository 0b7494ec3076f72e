import { z } from "zod";
import { parseOrRefuse } from "../../protocol/client-input.ts";
import type { WatchRequest } from "../../protocol/wire.ts";

const levelReceipt = z.strictObject({ offer: z.int(), received: z.int().min(0) });
const watchRequest = z.strictObject({ follow: z.int().nullish(), receipt: levelReceipt.optional() }).nullish();

export function readWatchRequest(payload: unknown): WatchRequest {
  const { follow, receipt } = parseOrRefuse(watchRequest, payload, "bad_message", "watch") ?? {};
  return { follow: follow ?? undefined, receipt };
}
