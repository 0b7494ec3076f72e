import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromiumPath, startBrowser } from "../support/browser.ts";
import { short } from "./measure.js";

const CLI = "dist/server/cli/main.js";
const [COLUMNS, ROWS, CELL] = [1000, 100, 16];
const [STROKES, CELLS_IN_STROKE] = [5, 12];
const TARGET_MS = 100;

/** Two pages on a level of 100,000 tiles. One draws; both note the first frame that shows each cell. */
export async function* editor() {
  if (!chromiumPath) return yield ["A stroke in the editor", "skipped: it needs Chromium"];
  const top = mkdtempSync(join(tmpdir(), "romp-editor-"));
  const folder = join(top, "big");
  spawnSync(process.execPath, [CLI, "new", folder]);
  const tiles = { legend: { "#": "ground", "=": "plank" }, rows: Array(ROWS).fill("#".repeat(COLUMNS)) };
  const objects = [
    { name: "hero", x: 800, y: ROWS * CELL },
    { name: "goal", x: 8000, y: ROWS * CELL },
  ];
  writeFileSync(join(folder, "levels/meadow.json"), JSON.stringify({ tiles, objects }, null, 2));
  const dev = spawn(process.execPath, [CLI, "dev", folder, "--port", "0", "--limit-room-tick-ms", "10000"]);
  const browser = await startBrowser();
  try {
    const link = await new Promise((resolve) =>
      dev.stdout.once("data", (text) => resolve(/Play at (\S+)/.exec(text)[1])),
    );
    const [own, other] = [await open(browser, link), await open(browser, link)];
    await own.getByRole("button", { name: "plank", exact: true }).click();
    const cells = [];
    for (let row = 0; row < STROKES; row++) cells.push(...(await stroke(own, other, row)));

    const late = cells.filter(({ frames }) => frames > 0).length;
    const delays = cells.map(({ delay }) => delay).sort((a, b) => a - b);
    const [median, p95] = [0.5, 0.95].map((share) => delays[Math.floor(share * delays.length)]);
    const level = `${(COLUMNS * ROWS).toLocaleString("en")} tiles`;
    yield [
      `Cells of a stroke drawn in the same frame, ${level}`,
      `${cells.length - late} of ${cells.length}`,
      "all",
      late === 0,
    ];
    yield [
      `From the pointer to another page's canvas, ${level}`,
      `${short(median)} ms, 95% within ${short(p95)}`,
      `≤ ${TARGET_MS} ms`,
      p95 <= TARGET_MS,
    ];
  } finally {
    await browser.close();
    dev.kill();
    rmSync(top, { recursive: true });
  }
}

async function open(browser, link) {
  const page = await browser.newPage();
  await page.goto(link);
  await page.getByRole("button", { name: "Edit", exact: true }).click({ timeout: 120_000 });
  await page.waitForFunction(() => window.rompEditor?.drawnAt({ x: 8, y: 8 }));
  await page.evaluate(WATCH);
  return page;
}

/** A task posted from a frame's callback runs once that frame is drawn. It is text, so that no loader rewrites it. */
const WATCH = `{
  window.watched = [];
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    for (const cell of watched.filter(({ shownAt }) => !shownAt)) {
      if (rompEditor.drawnAt(cell) === "plank") cell.shownAt = Date.now();
      else if (cell.isDue) cell.frames++;
    }
  };
  (function frame() {
    for (const cell of watched) cell.isDue = cell.pointedAt !== undefined;
    port2.postMessage(0);
    requestAnimationFrame(frame);
  })();
  const note = ({ buttons, clientX, timeStamp }) => {
    const cell = buttons && watched.find((cell) => !cell.pointedAt && Math.abs(rompEditor.toWindow(cell).x - clientX) < 2);
    if (cell) cell.pointedAt = performance.timeOrigin + timeStamp;
  };
  for (const type of ["pointerdown", "pointermove"]) addEventListener(type, note, true);
}`;

async function stroke(own, other, row) {
  const cells = Array.from({ length: CELLS_IN_STROKE }, (_, i) => ({
    x: 712 + i * CELL,
    y: (ROWS - row - 0.5) * CELL,
    frames: 0,
  }));
  for (const page of [own, other]) await page.evaluate(`watched = ${JSON.stringify(cells)}`);
  for (const [index, { x, y }] of (await own.evaluate("watched.map(rompEditor.toWindow)")).entries()) {
    await own.mouse.move(x, y);
    if (index === 0) await own.mouse.down();
    await sleep(30);
  }
  await own.mouse.up();
  for (const page of [own, other]) await page.waitForFunction(() => watched.every(({ shownAt }) => shownAt));
  const [drawn, received] = await Promise.all([own.evaluate("watched"), other.evaluate("watched")]);
  // Long enough for the game to reload and for both pages to take the new level, as between real strokes.
  await sleep(3000);
  return drawn.map(({ frames, pointedAt }, index) => ({ frames, delay: received[index].shownAt - pointedAt }));
}
