import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Replica } from "../../../../client/editor/session/replica.ts";
import { EditingSession } from "../../../../server/authoring/editor/session/editing-session.ts";
import { Library } from "../../../../server/content/library.ts";
import { loadGame } from "../../../../server/content/load/load.ts";
import { diff } from "../../../../shared/editing/diff.ts";
import { KEY, valueAt, withoutKeys } from "../../../../shared/editing/documents.ts";
import { pageMessage } from "../../../../shared/editing/protocol.ts";
import { createEngine } from "../../../../shared/simulation/engine/engine.ts";
import { writeFiles } from "../../../support/server.ts";

export const LEVEL = "levels/one.json";

export const LEVEL_TEXT = `{
  // The first level.
  "name": "One",
  "tiles": {
    "legend": { "#": "ground" },
    "rows": [
      "....",
      "####"
    ]
  },
  "objects": [
    { "name": "hero", "x": 0, "y": 16 }, // starts here
    // Things to collect
    { "name": "coin", "x": 16, "y": 16 },
    { "name": "coin", "x": 32, "y": 16 }
  ]
}
`;

const PRESETS = [
  { name: "ground", solid: true },
  { name: "ice", solid: true },
  { name: "hero", components: "Player" },
  { name: "coin", onCollide: { actions: "win" } },
];

/** A game on disk with its editing session. Messages travel only when a page is told to `send` or to `receive`. */
export function editing(files = {}, plugins = []) {
  const folder = writeFiles({ "meta.json": {}, "objects/all.json": PRESETS, [LEVEL]: LEVEL_TEXT, ...files });
  const close = () => rmSync(folder, { recursive: true, force: true });
  onTestFinished(close);
  const engine = createEngine(plugins);
  const library = new Library([folder], engine);
  const [game] = library.folders.keys();
  const start = () => new EditingSession(game, library, engine, () => {});
  let session = start();
  const pages = [];

  function open() {
    const id = `page-${pages.length}`;
    let line: { up: string[]; down: string[]; end: object };
    let replica: Replica;
    const load = (draft?) => {
      replica = new Replica(id, (changes) => line.up.push(JSON.stringify({ type: "changes", changes })), draft);
      replica.refusal.subscribe((refusal) => refusal && page.told.push(refusal));
    };
    const page = {
      get replica() {
        return replica;
      },
      heard: [],
      /** The refusals that the page has shown. */
      told: [],
      /** Until `reconnect`. */
      disconnect() {
        replica.disconnected();
        line = { up: [], down: [], end: {} };
      },
      /** As a browser does, from the stored draft. */
      reload() {
        load(JSON.parse(JSON.stringify(replica.draft)));
        page.reconnect();
      },
      /** Loses all that was on its way. */
      reconnect() {
        replica.disconnected();
        const down = [];
        line = { up: [], down, end: { id, send: (text) => down.push(text), close() {} } };
        session.join(line.end, 1000);
      },
      send() {
        if (line.up.length === 0) return false;
        session.receive(line.end, pageMessage.parse(JSON.parse(line.up.shift())));
        return true;
      },
      receive() {
        if (line.down.length === 0) return false;
        page.heard.push(JSON.parse(line.down.shift()));
        replica.receive(page.heard.at(-1));
        return true;
      },
      value: (...path) => withoutKeys(valueAt(replica.documents.value, path)),
      pathOf: (list, index, file = LEVEL) => [file, list, replica.documents.value[file][list][index]?.[KEY] ?? ""],
      /** Changes a copy of a file's value, as a form would. */
      change(file, mutate, step?) {
        const before = replica.documents.value[file];
        const after = structuredClone(before);
        mutate(after);
        replica.edit(diff([file], before, after), step);
      },
      paint(name, column, row, count = 1, step?) {
        const spans = [[column * 16 + 8, row * 16 + 8, count]];
        replica.edit([{ kind: "paint", path: page.pathOf("tiles", 0), tile: name && { name }, spans }], step);
      },
      get fields() {
        return page.heard.find(({ fields }) => fields).fields;
      },
      /** Changes the documents into what a function makes of them. */
      rework(next) {
        replica.edit(diff([], replica.documents.value, next(replica.documents.value)));
      },
      refusals: () => page.heard.flatMap(({ refusal }) => refusal ?? []),
    };
    load();
    pages.push(page);
    page.reconnect();
    settle();
    return page;
  }

  function settle() {
    while (pages.some((page) => page.send() || page.receive()));
  }

  return {
    folder,
    get session() {
      return session;
    },
    /** The pages stay away until they `reconnect`. */
    restart() {
      for (const page of pages) page.disconnect();
      session = start();
    },
    errors: () => loadGame(folder, engine).problems.filter(({ severity }) => severity === "error"),
    open,
    settle,
    close,
    reload() {
      library.reload(game);
      settle();
    },
    text(file = LEVEL) {
      settle();
      return readFileSync(join(folder, file), "utf8");
    },
    /** The files as a new server reads them. */
    reread() {
      const heard = [];
      start().join({ id: "new", send: (text) => heard.push(JSON.parse(text)) }, 1000);
      return withoutKeys(heard[0].documents);
    },
  };
}
