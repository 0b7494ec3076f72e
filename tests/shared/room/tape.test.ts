import { expect, test } from "vitest";
import { ReplayError } from "../../../shared/room/recording/replay.ts";
import { readTape } from "../../server/storage/replays/rounds.ts";

test("a tape that is not base64 is reported as damaged", () => {
  expect(() => [...readTape("no tape!")]).toThrow(new ReplayError("is damaged: its inputs cannot be read."));
});
