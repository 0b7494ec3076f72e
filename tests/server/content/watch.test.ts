import { readFileSync, renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it } from "vitest";
import { watchGame } from "../../../server/content/watch.ts";
import { writeFiles } from "../../support/server.ts";

let cleanUp = async () => {};
afterEach(() => cleanUp());

/** `sees` waits for a report after which a file has that content, or with null is gone. */
async function watched(name = "game", through = name) {
  const top = writeFiles({ [`${name}/levels/one.json`]: "0" });
  const folder = join(top, name);
  if (through !== name) symlinkSync(folder, join(top, through), "junction");
  const reported = [];
  let seen = {};
  const read = (path) => {
    try {
      return readFileSync(join(folder, path), "utf8");
    } catch {
      return null;
    }
  };
  const onSave = (paths) => {
    reported.push(...paths);
    seen = Object.fromEntries(["levels/one.json", "art/tiles/cave.tsx", "meta.json"].map((path) => [path, read(path)]));
  };
  const watcher = await watchGame(join(top, through), onSave, (error) => expect.fail(String(error)));
  cleanUp = async () => {
    await watcher.close();
    rmSync(top, { recursive: true });
  };
  return {
    folder,
    reported,
    write: (files) => writeFiles(files, folder),
    move: (from, to) => renameSync(join(folder, from), join(folder, to)),
    sees: (path, content) => expect.poll(() => seen[path]).toBe(content),
  };
}

describe("a watched game", () => {
  it.each([
    ["in place", ({ write }, text) => write({ "levels/one.json": text })],
    [
      "by renaming a new file over it",
      ({ write, move }, text) => {
        write({ "levels/one.json.AbC123": text });
        move("levels/one.json.AbC123", "levels/one.json");
      },
    ],
    [
      "by renaming it away first",
      ({ write, move, folder }, text) => {
        move("levels/one.json", "levels/one.json~");
        write({ "levels/one.json": text });
        rmSync(join(folder, "levels/one.json~"));
      },
    ],
    [
      "by moving in a file of the same age",
      ({ write, move, folder }, text) => {
        write({ ".new": text });
        utimesSync(join(folder, ".new"), 2000, 1000);
        move(".new", "levels/one.json");
      },
    ],
    [
      "by replacing its folder",
      ({ write, folder }, text) => {
        rmSync(join(folder, "levels"), { recursive: true });
        write({ "levels/one.json": text });
      },
    ],
    [
      "by replacing the whole game",
      ({ write, folder }, text) => {
        rmSync(folder, { recursive: true });
        write({ "levels/one.json": text });
      },
    ],
  ])("reports every save of a file made %s", async (_, save) => {
    const game = await watched();
    for (const text of ["1", "2", "3"]) {
      save(game, text);
      await game.sees("levels/one.json", text);
    }
  });

  it("reports a file in a new folder, and its deletion", async () => {
    const { write, sees, folder } = await watched();
    write({ "art/tiles/cave.tsx": "new" });
    await sees("art/tiles/cave.tsx", "new");
    rmSync(join(folder, "art/tiles/cave.tsx"));
    await sees("art/tiles/cave.tsx", null);
  });

  it("ignores editors' own files, and its neighbours", async () => {
    const { write, sees, reported } = await watched();
    write({ "levels/.one.json.swp": "", ".git/index": "", "node_modules/a/b.json": "", "../other/meta.json": "" });
    write({ "meta.json": "last" });
    await sees("meta.json", "last");
    expect(new Set(reported)).toEqual(new Set(["meta.json"]));
  });

  it("may be reached by a link, and have a name like a stray file's or a pattern", async () => {
    const { write, sees } = await watched(".my [game]*", "link");
    write({ "levels/one.json": "1" });
    await sees("levels/one.json", "1");
  });
});
