import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { KEY } from "../../../../shared/editing/documents.ts";
import { writeFiles } from "../../../support/server.ts";
import { editing, LEVEL, LEVEL_TEXT } from "./harness.ts";

const moveCoin = (page) => page.change(LEVEL, (level) => Object.assign(level.objects[2], { x: 48 }));
const MOVED = LEVEL_TEXT.replace('"x": 32', '"x": 48');

/** A preset file's text after a change, which an undo must take back to the same value. */
function changed(text, mutate) {
  const game = editing({ "objects/thing.json": text });
  const page = game.open();
  page.change("objects/thing.json", mutate);
  const result = game.text("objects/thing.json");
  expect(game.reread()).toEqual(page.value());
  return result;
}

describe("an edit changes the author's text", () => {
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);
  it.each([
    ["UTF-8", (text) => Buffer.from(text)],
    [
      "UTF-8 with a mark, tabs and CRLF",
      (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n").replaceAll("  ", "\t")}`),
    ],
    ["UTF-16LE with a mark", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(text, "utf16le").swap16()],
    ["UTF-32BE with a mark", (text) => utf32(`\uFEFF${text}`).swap32()],
  ])("by one line for each thing, in %s", (_name, encode) => {
    const { open, settle, folder } = editing({ [LEVEL]: encode(LEVEL_TEXT) });
    const page = open();
    moveCoin(page);
    page.paint("ice", 1, 1);
    page.change(LEVEL, (level) => level.objects.splice(1, 0, { name: "coin", x: 5 }));
    settle();
    const expected = MOVED.replace('"...."', '".i.."')
      .replace('"ground" }', '"ground", "i": "ice" }')
      .replace("starts here\n", 'starts here\n    { "name": "coin", "x": 5 },\n');
    expect(fs.readFileSync(join(folder, LEVEL))).toEqual(encode(expected));
  });

  it.each([0, 1, 2])("and an undo brings back deleted object %i with its comments", (index) => {
    const { open, text } = editing();
    const page = open();
    page.change(LEVEL, (level) => level.objects.splice(index, 1));
    expect(text().split("\n")).toHaveLength(LEVEL_TEXT.split("\n").length - 1);
    expect(text()).toContain("// Things to collect\n");
    page.replica.undo();
    expect(text()).toBe(LEVEL_TEXT);
  });

  it("and an undo brings back a deleted file", () => {
    const { open, text, settle, folder } = editing();
    const page = open();
    page.replica.edit([{ kind: "set", path: [LEVEL] }]);
    settle();
    expect(fs.readdirSync(join(folder, "levels"))).toEqual([]);
    page.replica.undo();
    expect(text()).toBe(LEVEL_TEXT);
  });

  it("and a renamed file keeps it", () => {
    const { open, text } = editing();
    const page = open();
    const value = page.replica.documents.value[LEVEL];
    page.replica.edit([
      { kind: "set", path: [LEVEL] },
      { kind: "set", path: ["levels/two.json"], value },
    ]);
    expect(text("levels/two.json")).toBe(LEVEL_TEXT);
  });

  it("in the author's own spelling, with `extends` kept", () => {
    const text = '{"Name":"thing","extends":"hero","components":{"TYPE":"player","walk_speed":"90",},}';
    expect(changed(text, (preset) => Object.assign(preset.components[0], { walkSpeed: 70 }))).toBe(
      text.replace('"90"', "70"),
    );
  });

  it("writes out a shorthand only when it must", () => {
    const text = '{\n  "name": "thing",\n  "isA": "a",\n  "depth": null,\n  "sprite": "a.png" // art\n}';
    const mutate = (preset) =>
      Object.assign(preset, { isA: ["a", "b"], depth: 2, sprite: { image: "a.png", flipX: true }, solid: true });
    expect(changed(text, mutate)).toBe(
      '{\n  "name": "thing",\n  "isA": ["a", "b"],\n  "depth": 2,\n  "sprite": { "image": "a.png", "flipX": true }, // art\n  "solid": true\n}',
    );
  });

  it("paints among emoji and in rows of different lengths", () => {
    const { open, text } = editing({
      [LEVEL]: '{"tiles":{"legend":{"❄️":"ice","🧱":"ground"},"rows":["🧱","❄️ 🧱🧱"]}}',
    });
    const page = open();
    page.paint("ground", 1, 0);
    page.paint("ice", 2, 1);
    expect(text()).toContain('"rows":["🧱.❄","❄️🧱🧱🧱"]');
  });
});

describe("a save that cannot be made is said at once, and taken back on the page", () => {
  function expectRefused(game, page, code, file = LEVEL, text = LEVEL_TEXT) {
    expect(game.text()).toBe(text);
    expect(page.refusals()).toMatchObject([{ code, file }]);
    expect(page.value()).toEqual(game.reread());
    expect(fs.readdirSync(join(game.folder, "levels")).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  }

  it("on a full disk", () => {
    const game = editing();
    const page = game.open();
    const spy = vi.spyOn(fs, "fsyncSync").mockImplementation(() => {
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    });
    onTestFinished(() => spy.mockRestore());
    moveCoin(page);
    expectRefused(game, page, "disk_full");
  });

  it("for a read-only file", () => {
    const game = editing();
    const page = game.open();
    fs.chmodSync(join(game.folder, LEVEL), 0o444);
    moveCoin(page);
    expectRefused(game, page, "read_only");
  });

  it.each([
    "../out.json",
    "levels/../../out.json",
    "levels/..\\x.json",
    "levels/.hidden.json",
    "package.json",
    "levels/x.js",
    "assets/a.svg",
    "levels/out/x.json",
  ])("for %s, which is no game file in the folder", (file) => {
    const game = editing();
    const outside = writeFiles({});
    onTestFinished(() => fs.rmSync(outside, { recursive: true }));
    fs.symlinkSync(outside, join(game.folder, "levels/out"));
    const page = game.open();
    page.replica.edit([{ kind: "set", path: [file], value: {} }]);
    expectRefused(game, page, "not_allowed", file);
    expect(fs.readdirSync(outside)).toEqual([]);
  });
});

describe("what the page is told", () => {
  it("names the object that has a problem", () => {
    const { open, reload, settle } = editing();
    const page = open();
    page.change(LEVEL, (level) => Object.assign(level.objects[2], { name: "con" }));
    settle();
    reload();
    const { [KEY]: key } = page.replica.documents.value[LEVEL].objects[2];
    expect(page.heard.at(-1).report.problems).toMatchObject([
      { severity: "error", path: [LEVEL, "objects", key, "name"], message: expect.stringMatching(/^no preset "con"/) },
    ]);
  });

  it("lists a Tiled map with its file, and does not hold it", () => {
    const map = {
      type: "map",
      orientation: "orthogonal",
      width: 1,
      height: 1,
      tilewidth: 16,
      tileheight: 16,
      layers: [],
      tilesets: [],
    };
    const page = editing({ "levels/cave.json": map }).open();
    expect(page.heard[1].report.maps).toMatchObject([{ id: "cave", file: "levels/cave.json" }]);
    expect(page.value("levels/cave.json")).toBeUndefined();
  });
});
