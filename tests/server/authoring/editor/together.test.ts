import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { writeFiles } from "../../../support/server.ts";
import { editing, LEVEL, LEVEL_TEXT } from "./harness.ts";

const rows = (page) => page.value(LEVEL).tiles[0].rows;

function two() {
  const game = editing();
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
    ada.replica.redo();
    settle();
    expect(rows(bo)).toEqual(["#ii#", "####"]);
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

  it("ends a drag quietly when its object is deleted", () => {
    const { ada, bo, settle } = two();
    ada.change(LEVEL, (level) => level.objects.pop());
    bo.change(LEVEL, (level) => Object.assign(level.objects[2], { x: 99 }));
    settle();
    expect(bo.value(LEVEL).objects.map(({ x }) => x)).toEqual([0, 16]);
    expect(bo.refusals()).toEqual([]);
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

const cell = fc.integer({ min: -3, max: 6 });
const index = fc.nat(4);
const withObject = (page, i, mutate) =>
  page.change(LEVEL, (level) => level.objects?.[i] && mutate(level.objects[i], level));
const ACTIONS = {
  paint: (page, a, b, i) => page.paint(["ground", "ice", "coin", null][i % 4], a, b, 1 + i),
  place: (page, x, y, i) => page.change(LEVEL, (level) => level.objects.splice(i, 0, { name: "coin", x, y })),
  move: (page, x, y, i) => withObject(page, i, (object) => Object.assign(object, { x, y })),
  remove: (page, _a, _b, i) => page.change(LEVEL, (level) => level.objects.splice(i, 1)),
  reorder: (page) => page.change(LEVEL, (level) => level.objects.reverse()),
  override: (page, speed, _b, i) =>
    withObject(page, i, (object) => {
      object.components = speed > 0 ? [...(object.components ?? []), { type: "PatrolComponent", speed }] : undefined;
    }),
  addLevel: (page, a) =>
    page.replica.edit([{ kind: "set", path: ["levels/two.json"], value: a > 0 ? { levelID: a } : undefined }]),
  undo: (page) => page.replica.undo(),
  redo: (page) => page.replica.redo(),
  send: (page) => page.send(),
  receive: (page) => page.receive(),
  drop: (page) => page.reconnect(),
  saveOutside: (_page, a, _b, _i, { folder, text }) =>
    writeFiles({ [LEVEL]: text().replace(/"name": "One[^"]*"/, `"name": "One ${a}"`) }, folder),
};
const actions = (names) =>
  fc.array(fc.tuple(fc.nat(2), fc.constantFrom(...names), cell, cell, index), { minLength: 10, maxLength: 50 });

describe("whatever is done", () => {
  it("three editors end with their pages and the files alike, and the comments still there", () => {
    const names = [...Object.keys(ACTIONS), "send", "send", "receive", "receive", "paint"];
    const property = fc.property(actions(names), (steps) => {
      const game = editing();
      const pages = [game.open(), game.open(), game.open()];
      for (const [who, name, ...numbers] of steps) ACTIONS[name](pages[who], ...numbers, game);
      game.session.noteSave([]);
      expect(game.text()).toMatch(/\/\/ The first level\./);
      for (const page of pages) {
        expect(page.refusals()).toEqual([]);
        expect(page.value()).toEqual(game.reread());
      }
      game.close();
    });
    fc.assert(property, { seed: 17, numRuns: 25 });
  });

  it("one editor who undoes it all gets the level's value back", () => {
    const property = fc.property(
      actions(["paint", "place", "move", "remove", "reorder", "override", "addLevel", "send", "receive"]),
      (steps) => {
        const game = editing();
        const page = game.open();
        const before = page.value();
        for (const [, name, ...numbers] of steps) ACTIONS[name](page, ...numbers);
        while (page.replica.undoSteps.value.length > 0) page.replica.undo();
        game.settle();
        expect(game.reread()).toEqual(before);
        game.close();
      },
    );
    fc.assert(property, { seed: 17, numRuns: 25 });
  });
});
