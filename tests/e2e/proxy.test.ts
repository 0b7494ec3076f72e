import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { assetUrl } from "../../shared/protocol/api.ts";
import { ask, getJson, matchmake, meadow, metric, namesIn, play, SVG } from "../server/http/fixture.ts";
import { chromiumPath, quickPlay, renderStates } from "../support/browser.ts";
import { startNginx } from "../support/nginx.ts";
import { findProgram } from "../support/programs.ts";
import { startRedis } from "../support/redis.ts";
import { freePort, type Running, spawnServer, writeFiles } from "../support/server.ts";

const nginx = findProgram("nginx");
const redisProgram = findProgram("redis");
const openssl = findProgram("openssl");
const compose = findProgram("compose");

describe.skipIf(!nginx || !redisProgram || !openssl).each(["", "/games/x"])(
  "the shipped nginx configuration at %s/",
  (prefix) => {
    const folder = writeFiles(meadow("games/meadow"));
    let redis: Running;
    let proxy: Running;
    let processes = [];
    let url: string;
    let secureUrl: string;

    beforeAll(async () => {
      redis = await startRedis(redisProgram, await freePort());
      const start = (number) =>
        spawnServer([`${folder}/games`, "--redis", redis.url, "--trust-proxy", "loopback", "--drain-seconds", "600"], {
          ROMP_PUBLIC_ADDRESS: `${prefix}/process-${number}`,
        });
      processes = await Promise.all([1, 2].map(start));

      const selfSigned = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout privkey.pem -out fullchain.pem";
      execFileSync(openssl, selfSigned.split(" "), { cwd: folder, stdio: "pipe" });
      const securePort = await freePort();
      proxy = await startNginx(nginx, { folder, processes, prefix, securePort });
      url = proxy.url;
      secureUrl = `https://127.0.0.1:${securePort}${prefix}/`;
    });

    afterAll(async () => {
      await Promise.all([proxy, redis, ...processes].map((running) => running?.stop()));
      rmSync(folder, { recursive: true });
    });

    test("serves the page and assets, and hides the metrics", async () => {
      const [viaProxy, direct] = await Promise.all([ask(url, ""), ask(processes[0].url, "")]);
      expect([viaProxy.status, viaProxy.text]).toEqual([direct.status, direct.text]);
      const [game] = await getJson(`${url}api/games`);
      expect((await ask(url, assetUrl(game, game.meta.thumbnail))).text).toBe(SVG);
      for (const path of ["metrics", "METRICS/", "process-1/metrics"]) expect((await ask(url, path)).status).toBe(404);
      if (prefix) expect((await ask(url.slice(0, -1), "")).headers.location).toBe(`${prefix}/`);
    });

    test("spreads rooms over both processes, and takes each socket to its room's", async () => {
      const hosts = [await play(url, { name: "Ada" }, "create"), await play(url, { name: "Ada" }, "create")];
      expect(await Promise.all(processes.map((server) => metric(server.url, "romp_rooms")))).toEqual([1, 1]);
      for (const host of hosts) {
        for (const name of ["Bo", "Cy"]) await play(url, { name }, "joinById", host.roomId);
        await expect.poll(() => namesIn(host)).toEqual(["Ada", "Bo", "Cy"]);
      }
      expect((await matchmake(url, "create/game", { game: "meadow" }, { origin: new URL(url).origin })).status).toBe(
        200,
      );
    });

    test.skipIf(!chromiumPath)("a browser plays over TLS, and asks for nothing outside the prefix", async () => {
      const browser = await chromium.launch({
        executablePath: chromiumPath,
        args: ["--disable-gpu", "--disable-quic"],
      });
      onTestFinished(() => browser.close());
      const page = await browser.newPage({ ignoreHTTPSErrors: true, viewport: { width: 640, height: 360 } });
      const faults = [];
      const asked = [];
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("request", (request) => asked.push(request.url()));
      page.on("websocket", (socket) => asked.push(socket.url()));

      await quickPlay(page, secureUrl, "meadow");
      await expect.poll(() => renderStates(page)).toContainEqual(expect.objectContaining({ name: "hero" }));
      expect(faults).toEqual([]);
      expect(asked).toContainEqual(expect.stringContaining(`${secureUrl.replace("https", "wss")}process-`));
      expect(asked).toContainEqual(expect.stringContaining("cover%20art.svg"));
      expect(
        asked.filter(
          (address) => !/^(blob|data):/.test(address) && !address.replace("wss", "https").startsWith(secureUrl),
        ),
      ).toEqual([]);
    });

    test("sends joins past a process that is draining or dead", async () => {
      const joinTwice = async () => [await play(url, {}, "create"), await play(url, {}, "create")];
      await joinTwice();
      processes[0].child.kill("SIGTERM");
      await expect.poll(async () => (await ask(processes[0].url, "readyz")).status).toBe(503);
      const before = await metric(processes[1].url, "romp_rooms");
      await joinTwice();
      await processes[0].stop();
      await joinTwice();
      expect(await metric(processes[1].url, "romp_rooms")).toBe(before + 4);
    });
  },
);

test.skipIf(!compose)("the compose file is valid, and names the processes as the proxy does", () => {
  const env = { PATH: process.env.PATH, PATH_PREFIX: "/games/x" };
  const resolved = execFileSync(compose, ["--profile", "cluster", "config"], { env, encoding: "utf8" });
  const site = readFileSync("deploy/nginx.conf.template", "utf8");
  for (const number of [1, 2]) {
    expect(resolved).toMatch(
      new RegExp(`romp-${number}:\\n(    .*\\n)*? +ROMP_PUBLIC_ADDRESS: /games/x/process-${number}\\n`),
    );
    expect(site).toContain(`/process-${number}/ {\n    proxy_pass http://romp-${number}:2567/;`);
  }
});
