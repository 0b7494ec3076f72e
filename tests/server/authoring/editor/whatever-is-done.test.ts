// The editor's property tests, over random sequences of all that authors, other programs and the network can do.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arranged, listLevels, withLevel } from "../../../../client/editor/model/levels.ts";
import { presetRemoval } from "../../../../client/editor/model/preset-removal.ts";
import { Presets } from "../../../../client/editor/model/presets.ts";
import { withLevelRenamed, withPresetRenamed } from "../../../../client/editor/model/renaming.ts";
import { applyEdits } from "../../../../shared/editing/edits.ts";
import { undefinedNames } from "../../../../shared/editing/references.ts";
import { writeFiles } from "../../../support/server.ts";
import { editing, LEVEL } from "./harness.ts";

const FILES = {
  "meta.json": `{
  // In the order of play.
  "levels": [
    "one", // easy
    /* harder */ "two"
  ]
}
`,
  "objects/all.json": `[
  // These two keep their names.
  { "name": "hero", "components": "Player" },
  { "name": "mark" },
  // Tiles
  { "name": "ground", "solid": true }, // brown
  { "name": "ice", "solid": true } /* slippery */
]
`,
  "objects/coin.json": `// Wins.\n{ "name": "coin", /* at once */ "onCollide": { "actions": "win" } }\n`,
  "levels/two.json": `{
  "name": "Two", // for now
  "tiles": {
    "legend": {
      // The floor
      "#": "ground",
      "i": "ice" // a trap
    },
    "rows": [
      "#ii#" // the only row
    ]
  },
  "objects": [
    /* first */ { "name": "hero", "y": 16 },
    { "name": "coin", "x": 32, "y": 16 } // last
  ]
}
`,
};

const pick = (list, i) => list[Math.abs(i) % list.length];
const documentsOf = (page) => page.replica.documents.value;
const levelsOf = (page) => listLevels(documentsOf(page), []);
const presetsOf = (page) => new Presets(documentsOf(page), String).byName;
const presetOf = (page, i) =>
  pick(
    [...presetsOf(page).keys()].filter((name) => name !== "hero" && name !== "mark"),
    i,
  );

/** Unique in a run, as names and as marks. */
let serial = 0;

function inLevel(page, a, mutate) {
  const level = pick(levelsOf(page), a);
  if (level) page.change(level.file, (value) => value.objects && mutate(value.objects, value));
}
/** The hero stays, so that the level stays valid. */
const withObject = (page, a, i, mutate) =>
  inLevel(page, a, (objects) => objects[i] && objects[i].name !== "hero" && mutate(objects[i], objects));

const EDITS = {
  paint(page, a, b, i) {
    const [file, name] = [pick(levelsOf(page), b)?.file, i % 4 ? presetOf(page, i) : undefined];
    if (!documentsOf(page)[file]?.tiles) return;
    const spans = [[a * 16 + 8, b * 16 + 8, 1 + i]];
    page.replica.edit([{ kind: "paint", path: page.pathOf("tiles", 0, file), tile: name ? { name } : null, spans }]);
  },
  place: (page, x, y, i) => inLevel(page, y, (all) => all.splice(i, 0, { name: presetOf(page, x) ?? "mark", x, y })),
  mark: (page, x, y, i) => inLevel(page, y, (all) => all.splice(i, 0, { name: "mark", id: `m${serial++}`, x, y })),
  move: (page, x, y, i) => withObject(page, x, i, (object) => Object.assign(object, { x, y })),
  remove: (page, a, _b, i) => withObject(page, a, i, (_object, objects) => objects.splice(i, 1)),
  reorder: (page, a) => inLevel(page, a, (objects) => objects.reverse()),
  override: (page, speed, b, i) =>
    withObject(page, b, i, (object) => {
      object.components = speed > 0 ? [{ type: "PatrolComponent", speed }] : undefined;
    }),
  addPreset: (page) => page.rework((all) => ({ ...all, [`objects/p${++serial}.json`]: { name: `p${serial}` } })),
  changePreset(page, a, _b, i) {
    const path = presetsOf(page).get(presetOf(page, a))?.path;
    if (path) page.replica.edit([{ kind: "set", path: [...path, "width"], value: 8 + i }]);
  },
  renamePreset: (page, a) =>
    page.rework((all) => withPresetRenamed(all, page.fields, presetOf(page, a), `p${++serial}`)),
  deletePreset(page, a) {
    const [name, all] = [presetOf(page, a), documentsOf(page)];
    const edits = name ? presetRemoval(all, page.fields, name, presetsOf(page).get(name).path) : [];
    if (undefinedNames(applyEdits(all, edits).documents, page.fields).length === 0) page.replica.edit(edits);
  },
  addLevel(page) {
    const level = { name: `Level ${++serial}`, tiles: [{ legend: {}, rows: [] }], objects: [{ name: "hero" }] };
    page.rework((all) => withLevel(all, levelsOf(page), level).documents);
  },
  renameLevel(page, a) {
    const level = pick(levelsOf(page), a);
    if (level) page.rework((all) => withLevelRenamed(all, page.fields, levelsOf(page), level, `Name ${++serial}`));
  },
  deleteLevel(page, a) {
    const ids = levelsOf(page).map(({ id }) => id);
    const others = ids.filter((id) => id !== pick(ids, a));
    if (others.length > 0) page.rework((all) => arranged(all, levelsOf(page), others));
  },
  reorderLevels(page) {
    const ids = levelsOf(page).map(({ id }) => id);
    page.rework((all) => arranged(all, levelsOf(page), ids.reverse()));
  },
};
const HISTORY = { undo: (page) => page.replica.undo(), redo: (page) => page.replica.redo() };

const TYPO = "{{ ";
function saveOutside(game, file, change) {
  const path = join(game.folder, file);
  if (existsSync(path)) writeFiles({ [file]: change(readFileSync(path, "utf8")) }, game.folder);
}
function mend(game) {
  for (const file of [LEVEL, "levels/two.json"]) saveOutside(game, file, (text) => text.replace(TYPO, ""));
  game.session.noteSave([]);
}
const MISHAPS = {
  send: (page) => page.send(),
  receive: (page) => page.receive(),
  settle: (_page, _a, _b, _i, game) => game.settle(),
  drop: (page) => page.reconnect(),
  outage: (page) => page.disconnect(),
  reload: (page) => page.reload(),
  restart: (_page, _a, _b, _i, game) => game.restart(),
  breakAndMend(_page, a, _b, _i, game) {
    saveOutside(game, pick([LEVEL, "levels/two.json"], a), (text) => TYPO + text);
    game.session.noteSave([]);
    mend(game);
  },
};
const OUTSIDE = {
  break: (_page, a, _b, _i, game) =>
    saveOutside(game, pick([LEVEL, "levels/two.json"], a), (text) => TYPO + text.replace(TYPO, "")),
  mend: (_page, _a, _b, _i, game) => mend(game),
  saveOutside: (_page, a, _b, _i, game) =>
    saveOutside(game, LEVEL, (text) => text.replace(/"name": "One[^"]*"/, `"name": "One ${a}"`)),
};
const ACTIONS = { ...EDITS, ...HISTORY, ...MISHAPS, ...OUTSIDE };

/** Runs a test with random steps, each as who takes it, its name and three numbers. */
function forAnySteps(names, test) {
  const cell = fc.integer({ min: -3, max: 6 });
  const step = fc.tuple(fc.nat(2), fc.constantFrom(...names), cell, cell, fc.nat(4));
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const game = editing(FILES);
    serial = 0;
    test(game, steps);
    game.close();
  });
  fc.assert(property, { seed: 17, numRuns: Number(process.env.EDITOR_RUNS ?? 20) });
}

function comeBack(game, pages) {
  mend(game);
  for (const page of pages) page.reconnect();
  game.settle();
}

const textsIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith(".json"))
      .map((file) => [file, readFileSync(join(folder, file), "utf8")]),
  );

/** Each as its id and its file. */
const marksIn = (documents) =>
  Object.entries(documents).flatMap(([file, { objects = [] }]) =>
    objects.flatMap(({ id }) => (id ? [[id, file]] : [])),
  );

describe("whatever is done", () => {
  it("three editors end with the same files, and no edit that was shown is doubled or dropped without a word", () => {
    const often = ["mark", "mark", "mark", "send", "send", "receive", "receive", "settle", "drop", "undo"];
    forAnySteps([...Object.keys(ACTIONS), ...often], (game, steps) => {
      const pages = [game.open(), game.open(), game.open()];
      const [shown, deleted] = [[], new Set()];
      for (const [who, name, ...numbers] of steps) {
        const page = pages[who];
        const [before, toldBefore] = [documentsOf(page), page.told.length];
        ACTIONS[name](page, ...numbers, game);
        if (!(name in EDITS || name in HISTORY)) continue;
        const [had, has] = [before, documentsOf(page)].map((documents) => new Map(marksIn(documents)));
        for (const id of had.keys()) if (!has.has(id)) deleted.add(id);
        for (const file of Object.keys(before)) if (!documentsOf(page)[file]) deleted.add(file);
        for (const [id, file] of has) if (!had.has(id)) shown.push({ id, file, page, toldBefore });
      }
      comeBack(game, pages);

      const files = game.reread();
      for (const page of pages) expect([page.value(), page.replica.isSaved.value]).toEqual([files, true]);
      const saved = marksIn(files).map(([id]) => id);
      expect(saved).toEqual([...new Set(saved)]);
      const lost = shown.filter(({ id, file }) => !saved.includes(id) && !deleted.has(id) && !deleted.has(file));
      expect(lost.filter(({ page, toldBefore }) => page.told.length === toldBefore).map(({ id }) => id)).toEqual([]);
    });
  });

  it("a game that was valid stays valid after any undo", () => {
    const often = ["undo", "undo", "undo", "undo", "undo", "addPreset", "renamePreset", "place", "place"];
    forAnySteps([...Object.keys({ ...EDITS, ...HISTORY }), "restart", "breakAndMend", ...often], (game, steps) => {
      const pages = [game.open(), game.open()];
      for (const [who, name, ...numbers] of steps) {
        ACTIONS[name](pages[who % 2], ...numbers, game);
        if (name === "restart") comeBack(game, pages);
        game.settle();
        if (name in HISTORY) expect(game.errors()).toEqual([]);
      }
    });
  });

  it("one author's edits, all undone, give back the same bytes", () => {
    forAnySteps(Object.keys({ ...EDITS, ...HISTORY, ...MISHAPS }), (game, steps) => {
      const [page, before] = [game.open(), textsIn(game.folder)];
      for (const [, name, ...numbers] of steps) ACTIONS[name](page, ...numbers, game);
      comeBack(game, [page]);
      while (page.replica.undoSteps.value.length > 0) page.replica.undo();
      game.settle();
      expect([textsIn(game.folder), page.told]).toEqual([before, []]);
    });
  });
});
