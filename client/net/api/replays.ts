import { type GhostRun, type RecordEntry, ReplayRoutes, type ReplaySummary } from "../../../shared/protocol/replays.ts";
import { get } from "./api.ts";

export function listRecords(version: string): Promise<RecordEntry[]> {
  return get(`${ReplayRoutes.records}?${new URLSearchParams({ version })}`);
}

export function fetchGhost(version: string, level: string): Promise<GhostRun | null> {
  return get(`${ReplayRoutes.ghost}?${new URLSearchParams({ version, level })}`);
}

export function describeReplay(id: string): Promise<ReplaySummary> {
  return get(ReplayRoutes.replay(encodeURIComponent(id)));
}
