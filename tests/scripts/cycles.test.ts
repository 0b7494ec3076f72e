import { expect, test } from "vitest";
import { findCycles } from "../../scripts/imports/cycles.ts";

const cyclesIn = (...links) =>
  findCycles(links.map((link) => ({ from: link.split(" ")[0], to: link.split(" ")[1] }))).length;

test("imports that go one way have no cycle", () => {
  expect(cyclesIn("s/a/1 s/a/2", "s/a/2 s/b/1", "s/top s/a/1", "s/a/x/1 s/b/1")).toBe(0);
});

test.each([
  ["two files", "s/a/1 s/a/2", "s/a/2 s/a/1"],
  ["two folders", "s/a/1 s/b/1", "s/b/2 s/a/2"],
  ["a folder and one inside it", "s/a/1 s/a/x/1", "s/a/x/2 s/a/2"],
  ["two folders, by way of those inside them", "s/a/x/1 s/b/x/1", "s/b/y/1 s/a/y/1"],
])("a cycle between %s is found", (_, ...links) => {
  expect(cyclesIn(...links)).toBe(1);
});
