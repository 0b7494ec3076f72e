import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generate/files.ts";

const files = generatedFiles();
const ajv = new Ajv({ strictSchema: true, inlineRefs: false, code: { optimize: false } });
const validators = {};

function errorsOf(kind, value) {
  validators[kind] ??= ajv.compile(JSON.parse(files[`schemas/${kind}.schema.json`]));
  return validators[kind](value) ? [] : validators[kind].errors;
}

test.each(Object.keys(files))("%s is up to date (if not: npm run generate)", (path) => {
  expect(readFileSync(path, "utf8").replaceAll("\r\n", "\n") === files[path]).toBe(true);
});

test("every field in the reference says what it means", () => {
  expect(files["docs/reference.md"].split("\n").filter((line) => line.endsWith("|  |"))).toEqual([]);
});

test("links into the reference lead to a heading", () => {
  const reference = files["docs/reference.md"];
  const anchors = [...reference.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[.`]/g, "").replaceAll(" ", "-"),
  );
  const links = [
    ...reference.matchAll(/\]\(#(.*?)\)/g),
    ...readFileSync("docs/format.md", "utf8").matchAll(/reference\.md#(.*?)\)/g),
  ];
  expect(links.length).toBeGreaterThan(50);
  expect(links.map(([, anchor]) => anchor).filter((anchor) => !anchors.includes(anchor))).toEqual([]);
});

test.each(["games", "templates"])("the schemas accept every file in %s/", (root) => {
  const kinds = /^[^/]+\/(meta|config|keys|objects|level|locale|playtest)(s?\/.*)?\.json$/;
  const paths = readdirSync(root, { recursive: true }).filter((path) => kinds.test(path));
  expect(paths.length).toBeGreaterThan(5);
  for (const path of paths)
    expect(errorsOf(kinds.exec(path)[1], parse(readFileSync(join(root, path), "utf8"))), path).toEqual([]);
});

test.each([
  [
    "objects",
    { $schema: "x", name: "a", isA: "b", sprite: "a.png", components: "Player", onCollide: { actions: "win" } },
  ],
  ["objects", [{ name: "a", components: { type: "LifetimeComponent" }, onSignal: { id: "x", remove: true } }]],
  [
    "level",
    { tiles: { legend: { "#": "a", "=": { name: "a", solid: "top" } }, rows: "#" }, objects: { name: "a", id: 1 } },
  ],
  ["config", { stats: "score", backgroundColor: "#FFAA00", sounds: { a: "a.wav" } }],
  ["meta", { tags: "fun", music: "mine" }],
  ["keys", { SPACE: "jump", e: "wave" }],
  ["inputs", [{ tick: 0, press: "right" }]],
])("the %s schema accepts shorthands and partial overrides (%#)", (kind, value) => {
  expect(errorsOf(kind, value)).toEqual([]);
});

test.each([
  ["objects", { name: "a", widht: 3 }],
  ["objects", { width: 3 }],
  ["objects", { name: "a", components: "Plyer" }],
  ["objects", { name: "a", components: { type: "PlayerComponent", walkSpeed: -1 } }],
  ["objects", { name: "a", onCollide: { actions: { action: "change_health" } } }],
  ["objects", { name: "a", onCollide: { with: "b" } }],
  ["level", { objects: [{ x: 1 }] }],
  ["config", { mode: "solo" }],
])("the %s schema refuses %j", (kind, value) => {
  expect(errorsOf(kind, value)).not.toEqual([]);
});
