import { cpSync, readdirSync, rmSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { listLevels, withLevel } from "../../../client/editor/model/levels.ts";
import { newLevel } from "../../../client/editor/model/new-level.ts";
import { Presets } from "../../../client/editor/model/presets.ts";
import { statusOf } from "../../../server/authoring/dev/reloader.ts";
import { Workspace } from "../../../server/authoring/editor/files/workspace.ts";
import { Library } from "../../../server/content/library.ts";
import { runPlaytest } from "../../../server/tools/headless/playtest.ts";
import { withoutKeys } from "../../../shared/editing/documents.ts";
import { describeGame } from "../../../shared/editing/fields.ts";
import { playtest } from "../../../shared/format/playtest.ts";
import { builtInRegistry } from "../../../shared/format/registry.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { writeFiles } from "../../support/server.ts";

const [engine, fields] = [createEngine([]), describeGame(builtInRegistry)];

/** Adds a new level to a copy of a game, and loads that. */
function withNewLevel(source, files = {}) {
  const folder = writeFiles(files);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (source) cpSync(source, folder, { recursive: true });
  const { documents } = new Workspace(folder, fields, () => {});
  const levels = listLevels(documents, []);
  const draft = newLevel("Fresh", documents, levels, new Presets(documents, (path) => path));
  const added = withoutKeys(withLevel(documents, levels, draft).documents);
  writeFiles({ "meta.json": added["meta.json"], "levels/fresh.json": added["levels/fresh.json"] }, folder);
  const library = new Library([folder], engine);
  const [[id, loaded]] = library.games;
  const level = loaded.game.levels.find(({ id }) => id === "fresh");
  const run = (script) => runPlaytest(engine, loaded.game, level, playtest.parse(script));
  return { draft, documents, run, problems: statusOf(library, id).problems };
}

const RIGHT = { inputs: [{ tick: 0, press: ["right"] }], ticks: 3000, expect: { playerStatus: "won" } };
// Each robot is left in the exit as the next takes over.
const SWITCHES = [346, 670].flatMap((tick) => [
  { tick, press: ["switch_main"] },
  { tick: tick + 2, release: ["switch_main"] },
]);

/** How each game's new level is won: by a script, or by one of the game's own playtests. */
const WINS = {
  "templates/adventure": RIGHT,
  "templates/blobs": { players: 2 },
  "templates/bombs": "own-bomb",
  "templates/flags": "three-captures",
  "templates/football": "three-goals",
  "templates/hill": "hold-the-middle",
  "templates/karts": "three-laps",
  "templates/platformer": RIGHT,
  "templates/pong": "five-points",
  "templates/tag": "nobody-is-caught",
  "templates/topdown": RIGHT,
  "games/bramble-hop": RIGHT,
  "games/lantern-deep": "kelp-garden",
  "games/parcel-pounce": RIGHT,
  "games/rockpool-rovers": "low-tide",
  "games/thimble-knights": "tea-table",
  "games/tin-trio": { ...RIGHT, inputs: [...RIGHT.inputs, ...SWITCHES] },
};

describe("a new level", () => {
  const sources = ["templates", "games"].flatMap((top) => readdirSync(top).map((name) => `${top}/${name}`));

  it.each(sources)("of %s has no problem, and is won", (source) => {
    const { documents, run, problems } = withNewLevel(source);
    const win = WINS[source];
    const { world, faults } = run(typeof win === "string" ? withoutKeys(documents[`playtests/${win}.json`]) : win);
    expect(problems).toEqual([]);
    expect(faults).toEqual([]);
    expect(world.status).toBe("won");
  });

  const game = (rule, level = {}) => ({
    "meta.json": {},
    "config.json": { gravity: 0 },
    "objects/all.json": [
      { name: "lock", solid: true, onCondition: { if: "keys", actions: "destroy" } },
      { name: "wall", solid: true },
      { name: "hero", components: { type: "Player", topDown: true } },
      { name: "key", onCollide: { actions: [{ action: "change_counter", name: "keys" }, "change_score"] } },
      { name: "exit", onCollide: { with: "player", actions: "win", ...rule } },
    ],
    "levels/one.json": {
      tiles: { legend: { "#": "wall" }, rows: ["#######", "#.....#", "#..#..#", "#.....#", "#######"] },
      objects: ["hero", "key", "exit"].map((name, index) => ({ name, x: 16 + 32 * index, y: 16 })),
      ...level,
    },
  });
  const namesIn = ({ objects }) => objects.map(({ name }) => name);

  it("is an empty room with the goal, where reaching that wins", () => {
    const { draft } = withNewLevel(undefined, game({}));
    expect(namesIn(draft)).toEqual(["hero", "exit"]);
    expect(draft.tiles[0].legend).toEqual({ "#": { name: "wall" } });
  });

  it.each([
    [{ if: "keys >= 1" }],
    [{ if: { measure: "score", atLeast: 1 } }],
    [{ if: "count('key') == 0" }],
    [{ with: "key" }],
    [{}, { win: "keys" }],
  ])("keeps all but the inner walls where the goal waits for more: %j", (rule, level?) => {
    const { draft } = withNewLevel(undefined, game(rule, level));
    expect(namesIn(draft)).toEqual(["hero", "key", "exit"]);
    expect(draft.tiles[0].rows).toEqual(["#######", "#.....#", "#.....#", "#.....#", "#######"]);
  });
});
