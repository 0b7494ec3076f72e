import fs from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arranged, listLevels } from "../../../../client/editor/model/levels.ts";
import { Workspace } from "../../../../server/authoring/editor/files/workspace.ts";
import { diff } from "../../../../shared/editing/diff.ts";
import { describeGame } from "../../../../shared/editing/fields.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { editing, LEVEL } from "./harness.ts";

const META = `{
  "levels": [
    // easy
    "one", // short
    // hard
    "two", // long
    "three" // last
  ]
}`;

const COMMENTED = `// top
{
  "Name": "One", // name
  "levelID": "1", /* a number */
  "tiles": {
    // legend
    "legend": {
      // floor
      "#": "ground", // firm
      "~": { "name": "ice" } /* slippery */
    },
    "rows": [
      ". ~.", // sky
      "###" // land
    ],
  },
  "objects": [ // things
    // the hero
    { "name": "hero", "x": 0.0, "y": 16 /* up */ }, // starts here

    // Heading

    /* first */ { "name": "coin", "X": 16, "y": null, "components": "Patrol" },
    // the rest
    {
      // inside
      "name": "coin",
      "x": 32 // far
    },
    {"name":"coin","x":48,"isA":["a" /* one */, /* two */ "b"]} // last
    // end
  ],
  "bounds": { "width": 100 /* wide */, "height": 50 }
}
`;

/** The text of meta.json after each change in turn. They reach the server together. */
function metaAfter(text, ...mutations) {
  const game = editing({ "meta.json": text });
  const page = game.open();
  page.paint("ice", 0, 0);
  for (const mutate of mutations) page.change("meta.json", mutate);
  return game.text("meta.json");
}

describe("a comment stays with its entry", () => {
  it("that is moved", () => {
    expect(metaAfter(META, (meta) => meta.levels.reverse())).toContain(
      '[\n    "three", // last\n    // hard\n    "two", // long\n    // easy\n    "one" // short\n  ]',
    );
  });

  it("that is renamed", () => {
    expect(metaAfter(META, (meta) => meta.levels.splice(1, 1, "2"))).toBe(META.replace('"two"', '"2"'));
  });

  it.each(["two", "new"])("that is deleted, and does not pass to %s, added in its place", (id) => {
    const text = metaAfter(
      META,
      (meta) => meta.levels.splice(1, 1),
      (meta) => meta.levels.splice(1, 0, id),
    );
    expect(text).toBe(META.replace('// hard\n    "two", // long', `"${id}",`));
  });

  it.each([
    ["moved", ["b", "a", "one"], '[\n"Hill", // high\n"Cave", // dark\n"one"\n]'],
    ["deleted, while another level is not listed", ["a", "one"], '[\n"Cave" // dark\n]'],
  ])("that lists a level by its name, and is %s", (_name, order, expected) => {
    const game = editing({
      "meta.json": '{"levels": [\n"Cave", // dark\n"Hill" // high\n]}',
      "levels/a.json": { name: "Cave" },
      "levels/b.json": { name: "Hill" },
    });
    const { replica } = game.open();
    const documents = replica.documents.value;
    replica.edit(diff([], documents, arranged(documents, listLevels(documents, []), order)));
    expect(game.text("meta.json")).toContain(expected);
  });

  it("that ends a list on one line", () => {
    expect(metaAfter('{"levels": ["one" /* 1 */]}', (meta) => meta.levels.push("two"))).toBe(
      '{"levels": ["one" /* 1 */, "two"]}',
    );
  });

  it("in a legend, and on a row that moves down", () => {
    const game = editing({ [LEVEL]: COMMENTED });
    const page = game.open();
    page.paint("ice", -1, 2);
    expect(game.text()).toMatch(/~\.", \/\/ sky\n.*###" \/\/ land/);
    page.change(LEVEL, ({ tiles: [layer] }) => Object.assign(layer, { legend: { "=": layer.legend["#"] } }));
    expect(game.text()).toContain('"legend": {\n      // floor\n      "=": "ground" // firm\n    },');
  });

  it("but a heading outlives the entry below it", () => {
    const game = editing({ [LEVEL]: COMMENTED });
    game.open().change(LEVEL, (level) => level.objects.splice(1, 1));
    expect(game.text()).toContain("// starts here\n\n    // Heading\n\n    // the rest\n");
  });
});

const fields = describeGame(createEngine([]));
const at = (list, i) => list?.[i % list.length] ?? {};
const inLevel = (mutate) => (page, a, b) => page.value(LEVEL) && page.change(LEVEL, (level) => mutate(level, a, b));
const inMeta = (mutate) => (page, a, b) => page.change("meta.json", ({ levels }) => mutate(levels, a, b));
const EDITS = {
  paint: (page, a, b) => page.value(LEVEL) && page.paint(["ground", "coin", null][b % 3], a - 2, b - 2, 2),
  place: inLevel(({ objects }, a, x) => objects.splice(a, 0, { name: "coin", x })),
  remove: inLevel(({ objects }, a, b) => objects.splice(a % 4, 1 + (b % 2))),
  reorder: inLevel(({ objects }) => objects.reverse()),
  move: inLevel(({ objects }, a, b) => Object.assign(at(objects, a), { x: b * 16, y: b || undefined })),
  tag: inLevel(({ objects }, a, b) => Object.assign(at(objects, a), { isA: ["b", "c", "a"].slice(b % 3) })),
  component: inLevel(({ objects }, a) => at(objects, a).components?.push({ type: "PatrolComponent", speed: 1 })),
  unset: inLevel((level, a) => delete level[["levelID", "bounds"][a % 2]]),
  unlist: inLevel(({ tiles }, a) => delete tiles[0].legend["#~"[a % 2]]),
  deleteLevel: inMeta((levels, a) => levels.splice(a % 3, 1)),
  addLevel: inMeta((levels, a, b) => levels.splice(a, 0, `new-${a}-${b}-${levels.length}`)),
  orderLevels: inMeta((levels) => levels.reverse()),
};
const FILE_EDITS = {
  deleteFile: (page) => page.replica.edit([{ kind: "set", path: [LEVEL] }]),
  renameFile(page) {
    const [from, to] = page.value(LEVEL) ? [LEVEL, "levels/two.json"] : ["levels/two.json", LEVEL];
    page.replica.edit([
      { kind: "set", path: [from] },
      { kind: "set", path: [to], value: page.replica.documents.value[from] },
    ]);
  },
  undo: (page) => page.replica.undo(),
  redo: (page) => page.replica.redo(),
  send: (page) => page.send(),
  receive: (page) => page.receive(),
};
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
];
const stepsOf = (edits) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(5), fc.nat(5)), { minLength: 1, maxLength: 10 });
const RUNS = { seed: 24, numRuns: 25 };

function undoAll(game, page) {
  while (page.replica.undoSteps.value.length > 0) page.replica.undo();
  game.settle();
}

describe("one author's edits, all undone,", () => {
  it("give back the same bytes", () => {
    const edits = { ...EDITS, ...FILE_EDITS };
    const property = fc.property(stepsOf(edits), fc.constantFrom(...ENCODINGS), (steps, encode) => {
      const files = { [LEVEL]: encode(COMMENTED), "meta.json": encode(META) };
      const game = editing(files);
      const page = game.open();
      for (const [name, a, b] of steps) edits[name](page, a, b);
      game.settle();
      expect(game.reread()).toEqual(page.value());
      undoAll(game, page);
      expect(page.refusals()).toEqual([]);
      for (const file in files) {
        expect(fs.readFileSync(join(game.folder, file), "latin1")).toBe(files[file].toString("latin1"));
      }
      game.close();
    });
    fc.assert(property, RUNS);
  });

  it("leave only what a friend did meanwhile, in the editor or in the text", () => {
    const typed = (text) => text.replace(/"(levels|objects|legend|rows)": [[{]/g, "$& // Bo");
    const property = fc.property(stepsOf(EDITS), fc.nat(9), (steps, moment) => {
      const game = editing({ [LEVEL]: COMMENTED, "meta.json": META });
      const [ada, bo] = [game.open(), game.open()];
      steps.forEach(([name, a, b], index) => {
        EDITS[name](ada, a, b);
        // These edits break the game, and an undo leads back only to errors that the page was told of.
        game.settle();
        game.reload();
        if (index !== moment % steps.length) return;
        bo.change(LEVEL, (level) => Object.assign(level, { name: "Bo's" }));
        for (const file of [LEVEL, "meta.json"]) fs.writeFileSync(join(game.folder, file), typed(game.text(file)));
      });
      undoAll(game, ada);
      expect(game.text()).toBe(typed(COMMENTED).replace('"One"', `"Bo's"`));
      expect(game.text("meta.json")).toBe(typed(META));
      game.close();
    });
    fc.assert(property, RUNS);
  });

  it("give back a deleted file's bytes after a restart", () => {
    const bytes = ENCODINGS[1](COMMENTED);
    const { folder } = editing({ [LEVEL]: bytes });
    const first = new Workspace(folder, fields, () => {});
    const value = first.documents[LEVEL];
    first.commit([{ step: "a", edits: [{ kind: "set", path: [LEVEL] }] }]);
    new Workspace(folder, fields, () => {}).commit([{ undoes: "a", edits: [{ kind: "set", path: [LEVEL], value }] }]);
    expect(fs.readFileSync(join(folder, LEVEL))).toEqual(bytes);
  });
});
