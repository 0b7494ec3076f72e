import { expect, test } from "vitest";
import { readableLine } from "../../../server/process/log.ts";

const entry = (fields) => JSON.stringify({ level: "info", time: "2030-01-02T03:04:05.678Z", pid: 1, ...fields });

test("a name cannot forge a log line or inject terminal escape codes", () => {
  expect(readableLine(entry({ msg: "Joined\u001b[2J", name: "Ada\nERROR\u009b" }))).toBe(
    '03:04:05 INFO  Joined\\x1b[2J name="Ada\\nERROR\\x9b"\n',
  );
});

test("an error's stack is indented under its line", () => {
  expect(readableLine(entry({ msg: "Failed", err: { stack: "Error: no\nat here" } }))).toBe(
    "03:04:05 INFO  Failed\n    Error: no\n    at here\n",
  );
});
