import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { folderId } from "../../../../server/authoring/editor/files/folder-id.ts";

it("knows a folder through its saves, and from others of its name", async () => {
  const root = mkdtempSync(join(tmpdir(), "romp-folder-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [one, two] = ["one", "two"].map((parent) => join(root, parent, "hop"));
  for (const folder of [one, two]) mkdirSync(folder, { recursive: true });
  // File times are coarse.
  await sleep(20);
  writeFileSync(join(one, "game.json"), "{}");
  const id = folderId(one);
  await sleep(20);
  writeFileSync(join(one, "level.json"), "{}");
  expect(folderId(one)).toBe(id);
  expect(folderId(two)).not.toBe(id);

  const { birthtimeMs, ctimeMs } = statSync(one);
  rmSync(one, { recursive: true });
  expect(folderId(one)).toBeUndefined();
  mkdirSync(one);
  const keepsCreation = birthtimeMs > 0 && birthtimeMs !== ctimeMs;
  expect(folderId(one) !== id).toBe(keepsCreation);
});
