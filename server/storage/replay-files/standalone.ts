import type { Replay } from "../../../shared/room/recording/replay.ts";
import { encodeReplay } from "./file.ts";

/** A file that needs nothing beside it. Of a game's saved files it takes the rules and the one level. */
export function standaloneFile(replay: Replay, saved: Record<string, string>): Buffer {
  const isNeeded = (path: string) => path === `levels/${replay.level}.json` || !/^(levels|locales)\//.test(path);
  const files = Object.fromEntries(Object.entries(saved).filter(([path]) => isNeeded(path)));
  const { levels: _, ...meta } = JSON.parse(saved["meta.json"]);
  return encodeReplay({ ...replay, files: { ...files, "meta.json": JSON.stringify(meta) } });
}
