import { createHash } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { game, level } from "../server/colyseus/harness.ts";
import {
  chromiumPath,
  inRoom,
  LAN_HOST,
  renderStates,
  startBrowser,
  WAIT_MS,
  watchFrames,
} from "../support/browser.ts";
import { startServer, writeFiles } from "../support/server.ts";

const BYTES_A_SECOND = 640_000 / 8;

/** A level whose ids do not compress: each comes to about 33 bytes. */
const noisyLevel = (objects) =>
  level(
    ...Array.from({ length: objects }, (_, i) => {
      return { name: "ground", id: createHash("sha256").update(`${i}`).digest("base64url"), x: 400 + i * 16, y: 0 };
    }),
  );

/** A line to the server on which WebSockets get 640 kbit/s. The page's scripts are spared, to keep the test short. */
async function slowLine(url) {
  const line = { url: "", sockets: 0, bytes: 0 };
  const proxy = createServer((near) => {
    const far = connect(new URL(url).port, "127.0.0.1");
    let isSlow = false;
    near.on("data", (bytes) => {
      if (!/upgrade: websocket/i.test(bytes)) return;
      isSlow = true;
      line.sockets++;
    });
    near.on("error", () => {}).pipe(far);
    (async () => {
      for await (const bytes of far) {
        if (isSlow) line.bytes += bytes.length;
        if (isSlow) await sleep((1000 * bytes.length) / BYTES_A_SECOND);
        near.write(bytes);
      }
    })()
      .catch(() => {})
      .finally(() => near.end());
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  return Object.assign(line, { url: `http://${LAN_HOST}:${proxy.address().port}/` });
}

test.skipIf(!chromiumPath)(
  "a level of 1 MB loads at 640 kbit/s with progress, and then comes from the cache",
  async () => {
    const browser = await startBrowser();
    const server = await startServer({ files: game("walk", {}, { one: noisyLevel(25_000) }), client: browser.client });
    onTestFinished(() => Promise.all([browser.close(), server.close()]));
    const line = await slowLine(server.url);
    const page = await browser.newPage({ viewport: { width: 500, height: 400 } });
    const isPartWay = () => [...document.querySelectorAll("progress")].some(({ value }) => value > 0.2 && value < 0.9);

    await page.goto(`${line.url}#/play/walk`);
    await expect.poll(() => line.bytes, { timeout: WAIT_MS }).toBeGreaterThan(100_000);
    await page.waitForFunction(isPartWay);
    await inRoom(page);
    expect(line.sockets).toBe(1);
    expect(line.bytes).toBeGreaterThan(945_000);

    line.bytes = 0;
    await page.reload();
    await inRoom(page);
    expect(await renderStates(page)).toMatchObject([{ name: "hero" }]);
    expect(line.bytes).toBeLessThan(50_000);

    // A changed level is another download, here in the middle of play.
    const wasPartWay = await watchFrames(page, isPartWay);
    writeFiles({ "walk/levels/one.json": noisyLevel(5000) }, server.folder);
    server.library.reload("walk");
    await wasPartWay();
    await page.waitForFunction(() => !document.querySelector(".loading-screen:not([hidden])"));
    expect(line.bytes).toBeGreaterThan(150_000);
    expect(browser.errors).toEqual([]);
  },
);
