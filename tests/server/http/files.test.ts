import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { assetUrl } from "../../../shared/protocol/api.ts";
import { writeFiles } from "../../support/server.ts";
import { ask, getJson, meadow, SVG, serveMeadow } from "./fixture.ts";

const SCRIPT = "console.log('romp');".repeat(100);
// Under a dot folder, as npx installs are.
const outside = writeFiles({ "secret.svg": "secret", ".npx/index.html": "<p>page", ".npx/assets/main-abc.js": SCRIPT });
const client = join(outside, ".npx");
afterAll(() => rmSync(outside, { recursive: true }));

async function coverOf(url) {
  const [game] = await getJson(`${url}api/games`);
  return assetUrl(game, game.meta.thumbnail);
}

test("scripts are compressed as the browser asks and cached for ever; the page is asked for again", async () => {
  const { url } = await serveMeadow({ client });
  const accepting = (encodings) => ask(url, "assets/main-abc.js", { headers: { "accept-encoding": encodings } });
  const brotli = await accepting("gzip, deflate, br");
  expect(brotliDecompressSync(brotli.bytes).toString()).toBe(SCRIPT);
  expect(brotli.headers["cache-control"]).toContain("immutable");
  expect(brotli.headers["content-type"]).toContain("javascript");
  expect(brotli.headers.vary).toContain("Accept-Encoding");
  expect(gunzipSync((await accepting("gzip, br;q=0")).bytes).toString()).toBe(SCRIPT);
  expect((await accepting("identity")).text).toBe(SCRIPT);

  const page = await ask(url, "");
  expect([page.text, page.headers["cache-control"]]).toEqual(["<p>page", "no-cache"]);
  expect((await ask(url, "", { headers: { "if-none-match": page.headers.etag } })).status).toBe(304);
});

test("the page has security headers that leave plain http and Phaser's loader working", async () => {
  const { headers } = await ask((await serveMeadow({ client })).url, "");
  const policy = headers["content-security-policy"];
  expect(policy).toContain("default-src 'self';");
  expect(policy).toContain("img-src 'self' blob: data:");
  expect(policy).not.toContain("upgrade-insecure-requests");
  expect(headers).toMatchObject({ "x-content-type-options": "nosniff", "x-frame-options": "SAMEORIGIN" });
});

test("an asset is cached for ever under its game's version only, and an SVG cannot run script", async () => {
  const { url } = await serveMeadow();
  const path = await coverOf(url);
  const { text, headers } = await ask(url, path);
  expect(text).toBe(SVG);
  expect(headers["content-type"]).toContain("image/svg+xml");
  expect(headers["cache-control"]).toContain("immutable");
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none';.*; sandbox$/);
  expect((await ask(url, `${path}0`)).headers["cache-control"]).toBe("no-cache");
  expect((await ask(url, path, { headers: { range: "bytes=0-3" } })).text).toBe("<svg");
});

test("redrawn art gets a new address, and is not served from the old compressed copy", async () => {
  const { url, folder, library } = await serveMeadow();
  const headers = { "accept-encoding": "gzip" };
  const before = await coverOf(url);
  await ask(url, before, { headers });
  writeFileSync(join(folder, "meadow/assets/cover art.svg"), `${SVG}\n`);
  library.reload("meadow");
  const after = await coverOf(url);
  expect(after).not.toBe(before);
  expect(gunzipSync((await ask(url, after, { headers })).bytes).toString()).toBe(`${SVG}\n`);
});

test("nothing but assets and the client can be fetched, by dots or by encoding", async () => {
  const { url } = await serveMeadow({ client, files: { ...meadow(), "meadow/assets/.env": "secret" } });
  for (const path of [
    "games/meadow/meta.json",
    "games/meadow/levels/one.json",
    "games/meadow/assets/.env",
    "games/meadow/assets/",
    "games/meadow/assets/../meta.json",
    "games/meadow/assets/%2e%2e/meta.json",
    "games/meadow/assets/..%2fmeta.json",
    "games/meadow/assets/..%5cmeta.json",
    "games/meadow/assets/%252e%252e/meta.json",
    "games/meadow/assets/cover%20art.svg%00",
    "games/__proto__/assets/a.svg",
    "../secret.svg",
    "assets/..%2f..%2fsecret.svg",
    "%00",
  ]) {
    expect((await ask(url, path)).status, path).toBe(404);
  }
  const undecodable = await ask(url, "games/meadow/assets/%ff");
  expect([undecodable.status, JSON.parse(undecodable.text).error]).toEqual([
    400,
    expect.stringMatching(/^bad_request/),
  ]);
});

test.each([
  ["outside the game", () => join(outside, "secret.svg")],
  ["elsewhere in the game", (folder) => join(folder, "meadow/config.json")],
])("an asset swapped for a link to a file %s is not served", async (_where, target) => {
  const { url, folder, library } = await serveMeadow();
  const path = await coverOf(url);
  const cover = join(folder, "meadow/assets/cover art.svg");
  rmSync(cover);
  symlinkSync(target(folder), cover);
  expect((await ask(url, path)).status).toBe(404);
  library.reload("meadow");
  expect((await ask(url, path)).status).toBe(404);
});

test("a missing client build says how to make one", async () => {
  const { url } = await serveMeadow({ client: join(outside, "nothing") });
  expect(await ask(url, "")).toMatchObject({ status: 503, text: expect.stringContaining("npm run build") });
});
