// Browsers predict with the server's simulation, so each JavaScript engine must compute the same bits as Node.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openLibrary } from "../../server/content/library.ts";
import { loadedReplayOf, restoreGame } from "../../server/storage/replay-files/embedded-game.ts";
import { decodeReplay } from "../../server/storage/replay-files/file.ts";
import { bitOf } from "../../shared/simulation/world/input.ts";
import { engine, recordRound } from "../server/storage/replays/rounds.ts";
import { chromiumPath, startBrowser } from "../support/browser.ts";
import { firefoxPath, startFirefox } from "../support/firefox.ts";
import { seededRandom } from "../support/random.ts";

const FIXTURES = join(import.meta.dirname, "../released/fixtures/1");
const filesIn = (folder) => readdirSync(join(FIXTURES, folder)).map((name) => `${folder}/${name}`);
const RELEASED = [...filesIn("replays"), ...filesIn("busy").filter((name) => name.endsWith("-guided.replay"))];
const { games } = openLibrary([], engine);

function released(name) {
  const replay = decodeReplay(readFileSync(join(FIXTURES, name)));
  return loadedReplayOf(replay, restoreGame(engine, replay, replay.files));
}

/** Half a minute of random keys, recorded now, and so with the present version's hash. */
function recorded(id) {
  const random = seededRandom(1);
  const control = (player, world) => {
    const action = world.actions[Math.floor(random() * world.actions.length)];
    // In the puzzle game that one gives the level up.
    if (world.tick % 5 === 0 && action !== "restart") player.inputs[0] ^= bitOf(world, action);
  };
  return loadedReplayOf(recordRound(games.get(id), { ticks: 1800, control }), games.get(id).game);
}

describe.each([
  { name: "Chromium", path: chromiumPath, start: startBrowser },
  { name: "Firefox", path: firefoxPath, start: startFirefox },
])("$name comes to the hashes that Node recorded", ({ path, start }) => {
  if (!path) return test.skip("the browser is missing");

  let browser: Awaited<ReturnType<typeof start>>;
  let page: Awaited<ReturnType<typeof browser.newPage>>;
  beforeAll(async () => {
    const { output } = await build({
      input: join(import.meta.dirname, "replay-hashes-page.ts"),
      // Minified as the client is, since a minifier may rewrite arithmetic.
      output: { format: "iife", name: "simulation", minify: true },
      write: false,
    });
    browser = await start();
    page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
  });
  afterAll(() => browser?.close());

  async function expectSameHashes(loadedReplay) {
    const { hash, ticks } = loadedReplay.replay;
    const result = await page.evaluate((json) => window.simulation.playToEnd(json), JSON.stringify(loadedReplay));
    expect(result).toEqual({ hash, tick: ticks, differsAt: null });
  }

  test.each(RELEASED)("in %s", (name) => expectSameHashes(released(name)));
  test.each([...games.keys()])("in a new round of %s", (id) => expectSameHashes(recorded(id)));
});
