import { once } from "node:events";
import { rmSync } from "node:fs";
import express from "express";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { createServer } from "../../../server/index.ts";
import { writeFiles } from "../../support/server.ts";
import { ask, getJson, meadow, namesIn, play } from "./fixture.ts";

const folder = writeFiles(meadow());
const options = { games: [folder], port: 0, drainSeconds: 0, logLevel: "silent", limits: { load: 2 } };
afterAll(() => rmSync(folder, { recursive: true }));

async function mountAt(path) {
  const romp = await createServer(options);
  const app = express().use(express.json()).use(path, romp.handler);
  const server = app.get("/hello", (_request, response) => response.send("mine")).listen(0, "127.0.0.1");
  romp.attach(server, path);
  await once(server, "listening");
  onTestFinished(async () => {
    await romp.close();
    server.close().closeAllConnections();
  });
  return { romp, server, site: `http://127.0.0.1:${server.address().port}/` };
}

test("under a path in a user's app, the API, assets, matchmaking and sockets work", async () => {
  const { site } = await mountAt("/games/x");
  const url = `${site}games/x/`;
  expect(await getJson(`${url}api/games`)).toMatchObject([{ id: "meadow" }]);
  expect((await ask(url, "games/meadow/assets/cover%20art.svg")).status).toBe(200);
  expect(namesIn(await play(url, { name: "Ada" }))).toEqual(["Ada"]);
  expect((await ask(site, "games/x?a=1")).headers.location).toBe("./x/?a=1");
});

test("the user's own routes, headers and sockets are left alone, and outlive Romp", async () => {
  const { romp, server, site } = await mountAt("/");
  const own = new WebSocketServer({ noServer: true });
  server.on("upgrade", (request, socket, head) => {
    if (request.url === "/own/feed") own.handleUpgrade(request, socket, head, (client) => client.close(4321));
  });
  expect((await once(new WebSocket(`${site.replace("http", "ws")}own/feed`), "close"))[0]).toBe(4321);
  expect((await ask(site, "hello")).headers["content-security-policy"]).toBeUndefined();

  const room = await play(site);
  await romp.close();
  expect(await room.closed).toBe(4001);
  expect((await ask(site, "hello")).text).toBe("mine");
});

test("a second server in one process is refused until the first has closed", async () => {
  const first = await createServer(options);
  await expect(createServer(options)).rejects.toThrow("already runs a Romp server");
  await first.close();
  const second = await createServer(options);
  onTestFinished(() => second.close());
  expect((await ask(await second.listen(), "healthz")).status).toBe(200);
});

test("a mistyped or wrong option is named", async () => {
  await expect(createServer({ prot: 1, limits: { rooms: 0 } })).rejects.toThrow(
    /limits\.rooms: expected more than 0\n.*"prot"/,
  );
});
