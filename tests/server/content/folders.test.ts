import { symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatDiagnostic } from "../../../server/content/files/diagnostic.ts";
import { openLibrary } from "../../../server/content/library.ts";
import { loadGame } from "../../../server/content/load/load.ts";
import { readJsonFile } from "../../../server/content/load/read-json-file.ts";
import { LIMITS } from "../../../shared/format/limits.ts";
import { script } from "../../../shared/format/playtest.ts";
import { engine, LEVEL, scratchFolder, writeGame } from "./games.ts";

const load = (files) => loadGame(writeGame(files), engine);
const TEXT = '// A game\r{ "title": "Café 🐞", /* soon */\u00a0"tags": ["a",], }\r\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => new Uint8Array(Uint32Array.from([...text], (letter) => letter.codePointAt(0)).buffer);

test.each([
  ["UTF-8", TEXT],
  ["UTF-8 with a mark", `\uFEFF${TEXT}`],
  ["UTF-16", utf16(`\uFEFF${TEXT}`)],
  ["UTF-16 with no mark", utf16(TEXT)],
  ["big-endian UTF-16", utf16(`\uFEFF${TEXT}`).swap16()],
  ["big-endian UTF-16 with no mark", utf16(TEXT).swap16()],
  ["UTF-32", utf32(`\uFEFF${TEXT}`)],
  ["decomposed accents", TEXT.normalize("NFD")],
])("a file in %s, with comments and trailing commas, is read right", (_, content) => {
  const { problems, loaded } = load({ "meta.json": content });
  expect(problems).toEqual([]);
  expect(loaded.game.meta).toMatchObject({ title: "Café 🐞", tags: ["a"] });
});

test("a legacy code page is named, not guessed", () => {
  const { problems, loaded } = load({ "meta.json": Buffer.from('{\n "title": "Café" }', "latin1") });
  expect(problems.map(formatDiagnostic)).toEqual([expect.stringMatching(/^meta.json:2:15 .*legacy code page/)]);
  expect(loaded).toBeUndefined();
});

test("stray files are skipped, and names may be in any case and Unicode form", () => {
  const strays = [
    ".DS_Store",
    "._one.json",
    "one.json~",
    "#one.json#",
    "one.json.bak",
    "Thumbs.db",
    "notes.txt",
    "__MACOSX/x.json",
  ];
  const { problems, loaded } = load({
    ...Object.fromEntries(strays.map((name) => [`levels/${name}`, "\0junk"])),
    "levels/Fore\u0302t.JSON": LEVEL,
    "Config.Json": { gravity: 5, background: "ÉTÉ.png" },
    "Assets/e\u0301te\u0301.PNG": "png",
    "Assets/.secret": "",
  });
  expect(problems).toEqual([]);
  expect(loaded.game.levels.map(({ id }) => id)).toEqual(["Forêt", "one"]);
  expect(loaded.game.config).toMatchObject({ gravity: 5, background: [{ image: "assets/été.PNG" }] });
  expect([...loaded.assets.keys()]).toEqual(["assets/été.PNG"]);
});

test("only assets and the images that the game uses can be served, and nothing from outside", () => {
  const background = ["../art/sky.png", "../meta.json", "link.png", "out/secret.png", "alias.png"];
  const folder = writeGame({
    "config.json": { background },
    "art/sky.png": "",
    "art/unused.png": "",
    "assets/a.png": "",
  });
  const outside = scratchFolder();
  writeFileSync(join(outside, "secret.png"), "secret");
  symlinkSync(join(outside, "secret.png"), join(folder, "assets/link.png"));
  symlinkSync(outside, join(folder, "assets/out"));
  symlinkSync(join(folder, "meta.json"), join(folder, "assets/alias.png"));
  symlinkSync(folder, join(folder, "assets/loop"));
  const { problems, loaded } = loadGame(folder, engine);
  expect([...loaded.assets.keys()]).toEqual(["assets/a.png", "art/sky.png"]);
  expect(problems.map(({ severity }) => severity)).toEqual(new Array(4).fill("warning"));
});

test("a file that is too large, or a link to nothing, is refused by name", () => {
  const folder = writeGame({ "levels/big.json": "" });
  truncateSync(join(folder, "levels/big.json"), LIMITS.fileBytes + 1);
  symlinkSync(join(folder, "gone"), join(folder, "objects/dead.json"));
  expect(loadGame(folder, engine).problems.map(formatDiagnostic)).toEqual([
    "levels/big.json:1:1 cannot be read: its 65 MB are over the size limit of 64 MB.",
    "objects/dead.json:1:1 cannot be read: it does not exist.",
  ]);
});

test("the version follows the game and its assets, not the spelling", () => {
  const version = (config, art) => load({ "config.json": config, "assets/a.svg": art }).loaded.version;
  expect(version({ Gravity: "5" }, "a")).toBe(version({ gravity: 5 }, "a"));
  expect(new Set([version({}, "a"), version({}, "b"), version({ gravity: 5 }, "a")]).size).toBe(3);
});

test("a broken game is left out, and a bad save keeps the last good version", () => {
  const root = scratchFolder();
  const good = writeGame({}, join(root, "good"));
  writeGame({ "meta.json": undefined }, join(root, "bad"));
  const library = openLibrary([root], engine);
  expect([[...library.games.keys()], [...library.broken.keys()]]).toEqual([["good"], ["bad"]]);

  const heard = [];
  const unsubscribe = library.onChange((id) => heard.push(id));
  const before = library.games.get("good");
  writeFileSync(join(good, "meta.json"), "{");
  library.reload("good");
  expect([library.games.get("good") === before, library.broken.has("good")]).toEqual([true, true]);

  unsubscribe();
  writeFileSync(join(good, "meta.json"), '{ "title": "Mended" }');
  library.reload("good");
  expect([library.games.get("good").game.meta.title, library.broken.has("good"), heard]).toEqual([
    "Mended",
    false,
    ["good"],
  ]);
});

test("of two games with one name, the second is reported", () => {
  const library = openLibrary([writeGame(), writeGame()], engine);
  expect(library.games.size).toBe(1);
  expect([...library.broken.values()]).toMatchObject([[{ message: expect.stringContaining("same name") }]]);
});

test("a lone file gets the same spellings and diagnostics", () => {
  const path = join(scratchFolder(), "inputs.json");
  writeFileSync(path, '{ "Tick": "3", "press": "RIGHT" }');
  expect(readJsonFile(path, script).value).toEqual([{ tick: 3, player: 0, press: ["right"], release: [] }]);
  writeFileSync(path, '[\n{ "tick": 3 }]');
  expect(readJsonFile(path, script)).toMatchObject({
    problems: [{ line: 2, message: '[0]: an input needs "press" or "release".' }],
  });
});
