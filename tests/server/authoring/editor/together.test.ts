import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { arranged, listLevels, withLevel } from "../../../../client/editor/model/levels.ts";
import { withPresetRenamed } from "../../../../client/editor/model/renaming.ts";
import { writeFiles } from "../../../support/server.ts";
import { editing, LEVEL, LEVEL_TEXT } from "./harness.ts";

const rows = (page) => page.value(LEVEL).tiles[0].rows;

function two(files?) {
  const game = editing(files);
  return { ...game, ada: game.open(), bo: game.open() };
}

describe("editing together", () => {
  it("takes back only what is still one's own", () => {
    const { ada, bo, settle } = two();
    ada.paint("ground", 0, 1, 4);
    settle();
    bo.paint("ice", 1, 1, 2);
    settle();
    ada.replica.undo();
    settle();
    expect(rows(bo)).toEqual([".ii.", "####"]);
    expect([ada.replica.reversal.value.outcome, ada.told]).toEqual(["partly", []]);
    ada.replica.redo();
    settle();
    expect(rows(bo)).toEqual(["#ii#", "####"]);
    expect(ada.replica.reversal.value.outcome).toBe("whole");
  });

  it("undoes to what the server had before, where two painted one cell at the same moment", () => {
    const { ada, bo, settle } = two();
    ada.paint("ice", 0, 1);
    bo.paint("ground", 0, 1);
    settle();
    bo.replica.undo();
    expect(rows(bo)[0]).toBe("i...");
  });

  it("moves the right object while another deletes an earlier one", () => {
    const { ada, bo, text } = two();
    ada.change(LEVEL, (level) => level.objects.shift());
    bo.change(LEVEL, (level) => Object.assign(level.objects[1], { x: 99 }));
    expect(text()).toContain('"x": 99');
    expect(ada.value(LEVEL).objects.map(({ x }) => x)).toEqual([99, 32]);
  });

  it("says so when the object of a drag has been deleted", () => {
    const { ada, bo, settle } = two();
    ada.change(LEVEL, (level) => level.objects.pop());
    bo.change(LEVEL, (level) => Object.assign(level.objects[2], { x: 99 }));
    settle();
    expect(bo.value(LEVEL).objects.map(({ x }) => x)).toEqual([0, 16]);
    expect(bo.told).toEqual([{ code: "outdated", file: LEVEL }]);
  });

  it("loses nothing, and applies nothing twice, when the line drops in mid-stroke", () => {
    const { ada, bo, settle } = two();
    ada.paint("ice", 0, 1);
    ada.send();
    ada.paint("ice", 1, 1);
    bo.receive();
    bo.paint("ground", 0, 1);
    bo.send();
    ada.reconnect();
    settle();
    expect([rows(ada), rows(bo)].map(([top]) => top)).toEqual(["#i..", "#i.."]);
    expect(ada.replica.isSaved.value).toBe(true);
  });

  it("shows a save from a text editor, and never overwrites it, even before the watcher has seen it", () => {
    const { ada, folder, text } = two();
    const saved = LEVEL_TEXT.replace('"objects": [', '"objects": [\n    { "name": "coin", "x": 1, "y": 2 },');
    writeFiles({ [LEVEL]: saved }, folder);
    ada.change(LEVEL, (level) => Object.assign(level.objects[2], { x: 48 }));
    expect(text()).toBe(saved.replace('"x": 32', '"x": 48'));
    expect(ada.value(LEVEL).objects).toHaveLength(4);
  });

  it("undoes a stroke of 200 cells in one step, with the layer's size and its legend", () => {
    const { ada, text } = two();
    const stroke = [];
    for (let i = -100; i < 100; i++) ada.paint("ice", i, i % 5, 1, stroke);
    expect(text().match(/i/g).length).toBeGreaterThan(200);
    ada.replica.undo();
    expect(text()).toBe(LEVEL_TEXT);
  });
});

const xs = (page) => page.value(LEVEL).objects.map(({ x }) => x);
const move = (page, index, to, step?) => page.change(LEVEL, (level) => Object.assign(level.objects[index], to), step);
const place = (page, name, x) => page.change(LEVEL, (level) => level.objects.push({ name, x, y: 16 }));
const addLevel = (page, name) =>
  page.rework((all) => withLevel(all, listLevels(all, []), { name, objects: [{ name: "hero" }] }).documents);

describe("undo", () => {
  it("names its step, and ends at one that a friend has replaced", () => {
    const { ada, bo, settle } = two();
    ada.paint("ice", 0, 1);
    move(ada, 1, { x: 64, y: 48 });
    settle();
    move(bo, 1, { x: 80 });
    settle();
    ada.replica.undo();
    const object = { name: "coin" };
    expect(ada.replica.reversal.value).toMatchObject({ outcome: "outdated", subject: { name: "One", object } });
    expect(ada.value(LEVEL).objects[1]).toMatchObject({ x: 80, y: 48 });
    expect(rows(ada)[0]).toBe("i...");
    ada.replica.undo();
    expect(ada.replica.reversal.value).toMatchObject({ outcome: "whole", subject: { kind: "tiles", file: LEVEL } });
  });

  it("leaves an object that a friend has put back along the way of the drag", () => {
    const { ada, bo, settle } = two();
    const drag = [];
    for (const x of [48, 64]) move(ada, 2, { x }, drag);
    settle();
    move(bo, 2, { x: 48 });
    settle();
    ada.replica.undo();
    expect(xs(ada)).toEqual([0, 16, 48]);
  });

  it("puts an object that two move at once where the later one put it", () => {
    const { ada, bo, settle } = two();
    move(ada, 1, { x: 64, y: 48 });
    move(bo, 1, { x: 80 });
    settle();
    expect(ada.value(LEVEL).objects[1]).toMatchObject({ x: 80, y: 16 });
  });

  it.each([false, true])("waits while its file is broken, and then applies (restart: %s)", (restarts) => {
    const game = editing();
    const ada = game.open();
    ada.change("meta.json", (meta) => Object.assign(meta, { name: "Hop" }));
    move(ada, 2, { x: 99 });
    const save = (text) => [writeFiles({ [LEVEL]: text }, game.folder), game.session.noteSave([]), game.settle()];
    const moved = game.text();
    save(moved.replace("{", "{{"));
    if (restarts) game.restart();
    ada.reconnect();
    game.settle();
    ada.replica.undo();
    expect(ada.told).toEqual([{ code: "unreadable", file: LEVEL }]);
    save(moved);
    ada.replica.undo();
    expect(game.text()).toBe(LEVEL_TEXT);
    expect(ada.value("meta.json")).toEqual({ name: "Hop" });
  });

  it("brings back a deleted level after a friend's stroke in it and their new level", () => {
    const { ada, bo, settle, text, reload, errors } = two();
    addLevel(ada, "Two");
    settle();
    ada.rework((all) => arranged(all, listLevels(all, []), ["two"]));
    bo.paint("ice", 0, 1);
    reload();
    expect(bo.told).toEqual([{ code: "outdated", file: LEVEL }]);
    expect(bo.replica.wasDeletedElsewhere(LEVEL)).toBe(true);
    reload();
    expect(bo.heard.at(-1).report.restorable).toEqual([LEVEL]);
    addLevel(bo, "Three");
    settle();
    ada.replica.undo();
    expect(text()).toBe(LEVEL_TEXT);
    expect(bo.value("meta.json").levels).toEqual(["one", "two", "three"]);
    expect(errors()).toEqual([]);
  });

  it("is declined, with the error, for a new preset that a friend has placed", () => {
    const { ada, bo, settle, errors } = two();
    ada.rework((all) => ({ ...all, "objects/gem.json": { name: "gem" } }));
    settle();
    place(bo, "gem", 48);
    // Ada has not heard of it yet.
    bo.send();
    ada.replica.undo();
    settle();
    expect(ada.told).toEqual([{ code: "would_break", file: LEVEL, detail: expect.stringContaining('"gem"') }]);
    expect(ada.value("objects/gem.json")).toEqual({ name: "gem" });
    expect([errors(), ada.replica.redoSteps.value]).toEqual([[], []]);
  });

  it("is declined for a new name that a friend's rule looks for", () => {
    const { ada, bo, settle } = two({ "objects/gem.json": { name: "gem" } });
    ada.rework((all) => withPresetRenamed(all, ada.fields, "gem", "ruby"));
    settle();
    move(bo, 1, { onCondition: [{ if: "count('ruby') == 0", actions: [{ action: "win" }] }] });
    settle();
    ada.replica.undo();
    settle();
    expect(ada.told).toEqual([{ code: "would_break", file: LEVEL, detail: 'there would be no preset "ruby".' }]);
  });

  it("does not split a renamed preset that a friend has changed", () => {
    const { ada, bo, settle } = two({ "objects/gem.json": { name: "gem" } });
    ada.rework((all) => withPresetRenamed(all, ada.fields, "gem", "ruby"));
    settle();
    bo.change("objects/ruby.json", (preset) => Object.assign(preset, { width: 8 }));
    settle();
    ada.replica.undo();
    expect(ada.replica.reversal.value).toMatchObject({ outcome: "outdated", subject: { name: "ruby" } });
    expect(ada.value("objects/gem.json")).toBeUndefined();
  });

  it("takes a lone author back through a mistake of their own", () => {
    const { ada, text, settle } = two();
    place(ada, "cion", 48);
    move(ada, 3, { name: "coin" });
    settle();
    ada.replica.undo();
    expect(text()).toContain("cion");
  });
});

describe("a restart", () => {
  it.each([false, true])("applies each edit once, with its undo (the last answer was lost: %s)", (wasSaved) => {
    const { ada, bo, settle, restart, text } = two();
    place(ada, "coin", 48);
    if (wasSaved) ada.send();
    restart();
    move(ada, 3, { x: 64 });
    move(ada, 2, { x: 40 });
    ada.paint("ice", 0, 1);
    bo.change(LEVEL, (level) => level.objects.splice(1, 1));
    bo.reconnect();
    settle();
    ada.reload();
    settle();
    expect([xs(bo), rows(bo)[0], ada.told]).toEqual([[0, 40, 64], "i...", []]);
    bo.replica.undo();
    settle();
    for (let i = 0; i < 4; i++) ada.replica.undo();
    expect(text()).toBe(LEVEL_TEXT);
  });

  it("reports an edit whose level has gone, even if the line drops again, and saves the rest", () => {
    const { ada, folder, settle, restart } = two();
    ada.disconnect();
    ada.paint("ice", 0, 1);
    ada.change("meta.json", (meta) => Object.assign(meta, { name: "Hop" }));
    rmSync(join(folder, LEVEL));
    restart();
    ada.reconnect();
    while (ada.receive());
    ada.send();
    ada.reconnect();
    settle();
    expect([ada.told, ada.value("meta.json")]).toEqual([[{ code: "outdated", file: LEVEL }], { name: "Hop" }]);
  });
});
