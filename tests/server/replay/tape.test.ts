import { expect, test } from "vitest";
import { ReplayError } from "../../../server/replay/replay.ts";
import { readTape } from "./rounds.ts";

test("a tape that is not base64 is reported as damaged", () => {
  expect(() => [...readTape("no tape!")]).toThrow(new ReplayError("is damaged: its inputs cannot be read."));
});
