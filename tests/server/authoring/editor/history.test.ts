import { rmSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { History } from "../../../../server/authoring/editor/files/history.ts";
import { writeFiles } from "../../../support/server.ts";

it("forgets the oldest steps past its limit, and keeps the rest over a restart", () => {
  const folder = writeFiles({});
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const version = (step) => Buffer.from(String(step % 10).repeat(100));
  const history = new History(folder, 3000);
  for (let step = 0; step < 30; step++) {
    history.record("meta.json", `${step}`, { before: version(step), after: version(step + 1) });
  }
  for (const one of [history, new History(folder, 3000)]) {
    expect(one.revision("meta.json", "0")).toBeUndefined();
    expect(one.revision("meta.json", "26")).toEqual({ before: version(26), after: version(27) });
  }
});
