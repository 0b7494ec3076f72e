import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { listLevels, withLevel } from "../../../../client/editor/model/levels.ts";
import { withPresetRenamed } from "../../../../client/editor/model/renaming.ts";
import { editing, LEVEL, LEVEL_TEXT } from "./harness.ts";

describe("a queued rename", () => {
  it("is declined whole if its file has changed", () => {
    const game = editing({ "objects/gem.json": { name: "gem" }, [LEVEL]: { objects: [{ name: "gem", x: 0, y: 0 }] } });
    const ada = game.open();
    game.restart();
    ada.rework((all) => withPresetRenamed(all, ada.fields, "gem", "ruby"));
    writeFileSync(join(game.folder, "objects/gem.json"), '{ "name": "gem", "height": 77 }');
    const before = game.reread();
    ada.reconnect();
    game.settle();
    expect([game.reread(), ada.told]).toEqual([before, [{ code: "outdated", file: "objects/gem.json" }]]);
  });
});

describe("two new levels of one name", () => {
  it.each([false, true])("are not mixed (the creation travels alone: %s)", (isAlone) => {
    const game = editing();
    const [ada, bo, file] = [game.open(), game.open(), "levels/two.json"];
    if (!isAlone) game.restart();
    for (const page of [ada, bo]) page.rework((all) => withLevel(all, listLevels(all, []), { name: "Two" }).documents);
    bo.change(file, (level) => Object.assign(level, { name: "Bo land" }));
    bo.change("meta.json", (meta) => Object.assign(meta, { name: "Hop" }));
    if (!isAlone) for (const page of [ada, bo]) page.reconnect();
    game.settle();
    expect([ada.value(file), ada.value("meta.json", "name")]).toEqual([{ name: "Two" }, "Hop"]);
    expect([bo.told, bo.replica.undoSteps.value.length]).toEqual([[{ code: "taken", file }], 1]);
  });
});

describe("edits to a file with a typo", () => {
  function held(when) {
    const game = editing();
    const ada = game.open();
    const save = (text) => writeFileSync(join(game.folder, LEVEL), text);
    if (when === "after a restart") game.restart();
    if (when === "in a drop") ada.disconnect();
    ada.paint("ice", 0, 1);
    ada.change(LEVEL, (level) => Object.assign(level.objects[2], { x: 40 }));
    save("{ typo");
    if (when === "before a restart") game.restart();
    if (when !== "on their way") ada.reconnect();
    game.settle();
    expect([ada.replica.refusal.value, game.text()]).toEqual([{ code: "waiting", file: LEVEL }, "{ typo"]);
    return { game, ada, save };
  }

  it.each(["on their way", "in a drop", "before a restart", "after a restart"])("wait for it (%s)", (when) => {
    const { game, ada, save } = held(when);
    ada.reload();
    game.settle();
    save(LEVEL_TEXT);
    game.session.noteSave([LEVEL]);
    expect(game.text()).toMatch(/"i\.\.\.".*"x": 40/s);
    expect([ada.replica.refusal.value, ada.replica.isSaved.value]).toEqual([undefined, true]);
    ada.replica.undo();
    ada.replica.undo();
    expect(game.text()).toBe(LEVEL_TEXT);
  });

  it("stop waiting if it is deleted", () => {
    const { game, ada } = held("in a drop");
    rmSync(join(game.folder, LEVEL));
    game.session.noteSave([LEVEL]);
    game.settle();
    expect([ada.replica.refusal.value, ada.replica.isSaved.value]).toEqual([{ code: "outdated", file: LEVEL }, true]);
  });
});
