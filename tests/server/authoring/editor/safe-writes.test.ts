import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { editing } from "./harness.ts";

const [OLD, SPARE] = ["objects/Crate.json", "objects/spare.json"];
const CRATE = '{ "name": "Crate", "solid": true } // wooden\r\n';
const real = { ...fs };

beforeEach(() => void vi.spyOn(Atomics, "wait").mockReturnValue("timed-out"));
afterEach(() => void vi.restoreAllMocks());

const contents = (folder) =>
  Object.fromEntries(
    real
      .readdirSync(folder, { recursive: true })
      .filter((file) => real.statSync(join(folder, file)).isFile())
      .map((file) => [file, real.readFileSync(join(folder, file), "utf8")]),
  );

/** `fault` is asked before each rename, with its number, and gives the code to fail with. */
function mockDisk({ ignoresCase = false, fault = (_count) => undefined }) {
  const found = (path) => {
    if (!ignoresCase || typeof path !== "string" || !real.existsSync(dirname(path))) return path;
    const name = real.readdirSync(dirname(path)).find((one) => one.toLowerCase() === basename(path).toLowerCase());
    return name ? join(dirname(path), name) : path;
  };
  for (const name of ["readFileSync", "statSync", "lstatSync", "realpathSync", "accessSync", "openSync", "rmSync"]) {
    vi.spyOn(fs, name).mockImplementation((path, ...rest) => real[name](found(path), ...rest));
  }
  let count = 0;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    const code = fault(count++);
    if (code) throw Object.assign(new Error(code), { code });
    real.renameSync(found(from), found(from) === found(to) ? to : found(to));
  });
}

/** One change that renames a file, rewrites another and deletes a third. It takes four renames on disk. */
function renaming(name, disk) {
  const game = editing({ [OLD]: CRATE, [SPARE]: { name: "spare" } });
  const [page, before] = [game.open(), contents(game.folder)];
  mockDisk(disk);
  page.replica.edit([
    { kind: "set", path: [SPARE] },
    { kind: "set", path: [OLD] },
    { kind: "set", path: ["meta.json", "name"], value: "Crates" },
    { kind: "set", path: [`objects/${name}.json`], value: { name, solid: true } },
  ]);
  game.settle();
  return { ...game, page, before };
}

describe.each([
  ["box", false],
  ["crate", false],
  ["crate", true],
])("renaming Crate to %s (the disk ignores case: %s)", (name, ignoresCase) => {
  const renamed = CRATE.replace("Crate", name);

  it.each([undefined, "EPERM", "EBUSY"])("works, as does its undo, when each rename first fails with %s", (code) => {
    const { page, folder, before, settle } = renaming(name, { ignoresCase, fault: (n) => n % 3 < 2 && code });
    expect(real.readdirSync(join(folder, "objects")).sort()).toEqual(["all.json", `${name}.json`]);
    expect(contents(folder)[`objects/${name}.json`]).toBe(renamed);
    page.replica.undo();
    settle();
    expect(contents(folder)).toEqual(before);
    expect(page.refusals()).toEqual([]);
  });

  it.each([0, 1, 2, 3])("leaves the game as it was when rename %i fails for good", (nth) => {
    const fault = (n) => n >= nth && n < nth + 7 && "EPERM";
    const { page, folder, before, reread } = renaming(name, { ignoresCase, fault });
    expect(contents(folder)).toEqual(before);
    expect(page.refusals()).toHaveLength(1);
    expect(page.value()).toEqual(reread());
  });

  it.each([0, 1, 2, 3])("loses no file when every rename from %i on fails", (nth) => {
    const { page, folder, reread } = renaming(name, { ignoresCase, fault: (n) => n >= nth && "EIO" });
    const files = contents(folder);
    expect([CRATE, renamed]).toContain(files[OLD] ?? files[`objects/${name}.json`]);
    expect(files).toHaveProperty([SPARE]);
    expect(page.value()).toEqual(reread());
  });
});

it("does not write a new file over one whose name differs only in case", () => {
  const { open, settle, folder } = editing({ [OLD]: CRATE });
  const [page, before] = [open(), contents(folder)];
  mockDisk({ ignoresCase: true });
  page.replica.edit([{ kind: "set", path: ["objects/crate.json"], value: { name: "crate" } }]);
  settle();
  expect(contents(folder)).toEqual(before);
  expect(page.refusals()).toMatchObject([{ detail: "EEXIST" }]);
});
