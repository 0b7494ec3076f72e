import assert from "node:assert/strict";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import express from "express";
import { build } from "vite";
import { launchChromium, WAIT_MS } from "../../support/browser.ts";

/** Serves the harness page on loopback, with `assets` (path to content) as its game's files. */
export async function serveHarness(assets = {}) {
  const { output } = await build({
    root: fileURLToPath(new URL(".", import.meta.url)),
    configFile: false,
    logLevel: "error",
    build: { write: false, minify: false, chunkSizeWarningLimit: Infinity, reportCompressedSize: false },
  });
  const built = Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));
  const server = express()
    .use((request, response, next) => {
      const path = decodeURIComponent(request.path);
      const content = built[path] ?? assets[path.replace("/game/", "")];
      if (content === undefined) next();
      else response.type(path.split(".").at(-1)).send(content);
    })
    .listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/index.html`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Passes the software renderer off as a graphics card, so that the WebGL path is tested on machines with none. */
function feignGraphicsCard() {
  const { getContext } = HTMLCanvasElement.prototype;
  const { getParameter } = WebGLRenderingContext.prototype;
  const UNMASKED_RENDERER = 0x9246;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    return getContext.call(this, type, {
      ...options,
      failIfMajorPerformanceCaveat: false,
      preserveDrawingBuffer: true,
    });
  };
  WebGLRenderingContext.prototype.getParameter = function (name) {
    return name === UNMASKED_RENDERER ? "A graphics card" : getParameter.call(this, name);
  };
}

/** Chromium and a served harness page. Closing the pages fails if any of them has thrown. */
export async function openHarnesses(assets = {}) {
  const server = await serveHarness(assets);
  const browser = await launchChromium("--enable-unsafe-swiftshader");
  const errors = [];
  const load = async ({ renderer = "canvas", ...options }) => {
    const page = await browser.newPage({ viewport: { width: 480, height: 270 }, ...options });
    page.setDefaultTimeout(WAIT_MS);
    page.on("pageerror", (error) => errors.push(error.stack));
    if (renderer === "webgl") await page.addInitScript(feignGraphicsCard);
    await page.goto(server.url);
    return page;
  };
  // Loading Phaser is most of a test's time, so those that need nothing special take turns on one page.
  const shared = await load({});
  return {
    /** `renderer` is "canvas" or "webgl"; the other options are Playwright's. */
    open: async (options) => (options ? load(options) : shared),
    async closePages() {
      const others = browser.contexts().filter((context) => context !== shared.context());
      await Promise.all(others.map((context) => context.close()));
      await shared.evaluate(() => harness.reset());
      assert.deepEqual(errors.splice(0), []);
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export type Harnesses = Awaited<ReturnType<typeof openHarnesses>>;
