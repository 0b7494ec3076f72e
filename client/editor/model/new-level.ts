// What a new level starts as: one that can be played and won at once, judged by the game's first level.
import {
  type Documents,
  isObject,
  type Json,
  type JsonObject,
  numberIn,
  objectIn,
  objectsIn,
} from "../../../shared/editing/documents.ts";
import { config } from "../../../shared/format/config.ts";
import { RULE_LISTS } from "../../../shared/format/drafts.ts";
import { fileOf, type LevelEntry } from "./levels.ts";
import { inherit, type Presets } from "./presets.ts";

const CELL = 16;
const SIDE_VIEW = { columns: 40, rows: 17, floorRows: 2 };
const TOP_DOWN = { columns: 30, rows: 17 };
/** A word, or what stands between quotes. */
const NAME_IN_EXPRESSION = /(?<=['"])[^'"]+(?=['"]\s*[,)])|[\p{L}\p{N}_]+/gu;

/**
 * A game that is won by reaching a goal gets an empty course with that goal. Any other may need all that its first
 * level holds, such as a ball, gates in order or waves, so it gets that level, cleared of its inner walls.
 */
export function newLevel(name: string, documents: Documents, levels: LevelEntry[], presets: Presets): JsonObject {
  const merged = (use: JsonObject) => inherit(presets.merged(use.name), use);
  const all = [...presets.byName.keys()].map((name) => ({ name }));
  const model = levels
    .map(({ file }) => objectIn(documents[file]))
    .find((level) => usesIn(level).map(merged).some(isCharacter));
  const uses = model ? usesIn(model) : all;
  const gravity = model?.gravity ?? objectIn(documents[fileOf(documents, "config")]).gravity;
  const isTopDown = numberIn(gravity, config.shape.gravity.parse(undefined)) === 0;
  const isWall = (use: JsonObject) => isPlainSolid(merged(use));

  const characters = uses.filter((use) => isCharacter(merged(use))).slice(0, model ? undefined : 1);
  const goals = uses.filter((use) => isGoal(merged(use)));
  const others = [...all, ...uses].map(merged).filter((preset) => !isGoal(preset));
  const isCourse = goals.length === 1 && listIn(model?.win).length === 0 && !dependsOn(merged(goals[0]), others);
  if (model && !isCourse) {
    const { levelID: _, ...copy } = model;
    // Seen from the side, inner walls are the platforms by which all else is reached.
    if (!isTopDown || !model.tiles) return { ...copy, name };
    return { ...copy, name, tiles: objectsIn(model.tiles).map((layer) => withoutInnerWalls(layer, isWall)) };
  }

  const wall = [...uses, ...all].find(isWall);
  const { columns, rows } = isTopDown ? TOP_DOWN : SIDE_VIEW;
  const y = (isTopDown ? Math.floor(rows / 2) : SIDE_VIEW.floorRows) * CELL;
  return {
    name,
    bounds: { width: columns * CELL, height: rows * CELL },
    gravity: model?.gravity,
    backgroundColor: model?.backgroundColor,
    background: model?.background,
    tiles: [{ size: CELL, legend: wall ? { "#": { name: wall.name } } : {}, rows: frame(isTopDown, wall ? "#" : ".") }],
    objects: [
      ...characters.map((use, index) => ({ ...use, x: (2 + 2 * index) * CELL, y })),
      ...goals.slice(0, 1).map((use) => ({ ...use, x: (columns - 3) * CELL, y })),
    ],
  };
}

/** Walls all round, or a floor. */
function frame(isTopDown: boolean, wall: string): string[] {
  if (!isTopDown) return Array(SIDE_VIEW.floorRows).fill(wall.repeat(SIDE_VIEW.columns));
  const { columns, rows } = TOP_DOWN;
  return [wall.repeat(columns), ...Array(rows - 2).fill(wall + ".".repeat(columns - 2) + wall), wall.repeat(columns)];
}

/** Each kind of tile that a level has, then its placed objects. */
function usesIn(level: JsonObject): JsonObject[] {
  const tiles = objectsIn(level.tiles).flatMap((layer) => {
    const drawn = new Set(rowsOf(layer).join(""));
    return Object.entries(objectIn(layer.legend)).flatMap(([symbol, use]) =>
      drawn.has(symbol) ? [objectIn(use)] : [],
    );
  });
  return [...tiles, ...objectsIn(level.objects)];
}

const listIn = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
const rowsOf = (layer: JsonObject): string[] => listIn(layer.rows).map(String);

/** Every object at any depth of a value. */
function partsOf(value: Json | undefined): JsonObject[] {
  if (Array.isArray(value)) return value.flatMap(partsOf);
  return isObject(value) ? [value, ...Object.values(value).flatMap(partsOf)] : [];
}

const isCharacter = (preset: JsonObject): boolean =>
  objectsIn(preset.components).some(({ type }) => type === "PlayerComponent");

const isPlainSolid = (preset: JsonObject): boolean =>
  preset.solid === true &&
  !preset.slope &&
  ["components", ...RULE_LISTS].every((list) => listIn(preset[list]).length === 0);

const isGoal = (preset: JsonObject): boolean =>
  !isCharacter(preset) &&
  listIn(preset.onCollide).length > 0 &&
  partsOf(preset).some(({ action }) => action === "win" || action === "go_to_level");

/** Whether a goal's rules wait for something that other presets are or give: a ball, a key's counter, a score. */
function dependsOn(goal: JsonObject, others: JsonObject[]): boolean {
  const tagsOf = (preset: JsonObject) => [preset.name, ...listIn(preset.isA)];
  const ofCharacters = others.filter(isCharacter).flatMap(tagsOf);
  const given = partsOf(others).flatMap(({ action, name }) =>
    action === "change_score" ? "score" : /_counter$|^signal$/.test(String(action)) ? name : [],
  );
  const awaited = partsOf(goal).flatMap((part) => [...listIn(part.if), part.with ?? [], part.signal ?? []].flat());
  const texts = awaited.flatMap((one) => (isObject(one) ? [one.measure, one.name, one.tag] : one));
  const names = texts.flatMap((text) => (text ? [text, ...(String(text).match(NAME_IN_EXPRESSION) ?? [])] : []));
  const tags = others.flatMap(tagsOf).filter((tag) => !ofCharacters.includes(tag));
  return names.some((name) => given.includes(name) || tags.includes(name));
}

/** Keeps the outermost walls, and those that are joined to them. */
function withoutInnerWalls(layer: JsonObject, isWall: (use: JsonObject) => boolean): JsonObject {
  const legend = Object.entries(objectIn(layer.legend));
  const walls = new Set(legend.flatMap(([symbol, use]) => (isWall(objectIn(use)) ? symbol : [])));
  const cells = rowsOf(layer).map((row) => [...row]);
  const inner = cells.map((row) => row.map((symbol) => walls.has(symbol)));
  const outer = inner.flatMap((row, y) => [row.indexOf(true), row.lastIndexOf(true)].map((x) => [x, y]));
  for (const [x, y] of outer) {
    if (!inner[y]?.[x]) continue;
    inner[y][x] = false;
    for (const dx of [-1, 0, 1]) for (const dy of [-1, 0, 1]) outer.push([x + dx, y + dy]);
  }
  return { ...layer, rows: cells.map((row, y) => row.map((symbol, x) => (inner[y][x] ? "." : symbol)).join("")) };
}
