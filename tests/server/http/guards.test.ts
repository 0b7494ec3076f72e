import { once } from "node:events";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { ask, matchmake, meadow, metric, namesIn, play, serveMeadow } from "./fixture.ts";

const GAME = { game: "meadow" };

/** A bare socket to a newly reserved seat. */
async function connect(url, headers = {}) {
  const { processId, roomId, sessionId } = (await matchmake(url, "joinOrCreate/game", GAME)).json;
  return new WebSocket(`${url.replace("http", "ws")}${processId}/${roomId}?sessionId=${sessionId}`, { headers });
}

test("a page on another site can neither take a seat nor open a socket", async () => {
  const { url } = await serveMeadow();
  for (const origin of ["https://elsewhere.example", "null", "http://127.0.0.1:1"]) {
    const refused = await matchmake(url, "create/game", GAME, { origin });
    expect([refused.status, refused.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
  }
  await expect(once(await connect(url, { origin: "https://elsewhere.example" }), "open")).rejects.toThrow("403");
  expect((await matchmake(url, "create/game", GAME, { origin: new URL(url).origin })).status).toBe(200);
});

test("an allowed site gets the CORS answers that the SDK needs", async () => {
  const origin = "https://friend.example";
  const { url } = await serveMeadow({ allowOrigin: [origin] });
  const allowed = { "access-control-allow-origin": origin, "access-control-allow-credentials": "true" };
  const preflight = await ask(url, "matchmake/create/game", { method: "OPTIONS", headers: { origin } });
  expect(preflight).toMatchObject({ status: 204, headers: allowed });
  expect(await matchmake(url, "create/game", GAME, { origin })).toMatchObject({ status: 200, headers: allowed });
  await once(await connect(url, { origin }), "open");
});

test("options that are too large or not JSON are refused with a reason", async () => {
  const { url } = await serveMeadow({ limits: { messageBytes: 200 } });
  const large = await matchmake(url, "create/game", { name: "a".repeat(200) });
  expect(large).toMatchObject({ status: 413, json: { error: "bad_request: The options are over 200 bytes." } });
  const malformed = await ask(url, "matchmake/create/game", { method: "POST", body: "{" });
  expect(malformed).toMatchObject({ status: 400, text: expect.stringContaining("not a JSON object") });
});

test("an oversized message or a flood of pings closes that socket alone", async () => {
  const { url } = await serveMeadow({ limits: { messageBytes: 200 } });
  const bystander = await play(url, { name: "Ada" });
  const large = await play(url);
  large.sendBytes("chat", new Uint8Array(201));
  expect(await large.closed).toBe(1009);

  const pinger = await connect(url);
  await once(pinger, "open");
  for (let count = 0; count < 200; count++) pinger.ping();
  await once(pinger, "close");
  expect(await metric(url, 'romp_refusals_total{reason="flooding"}')).toBe(1);

  await play(url, { name: "Bo" });
  await expect.poll(() => namesIn(bystander)).toContain("Bo");
});

test("a socket that names no room is rejected", async () => {
  const { url } = await serveMeadow();
  await expect(once(new WebSocket(url.replace("http", "ws")), "open")).rejects.toThrow("404");
});

async function statusesFrom(url, addresses) {
  const statuses = [];
  for (const address of addresses) {
    const headers = { "x-forwarded-for": address, "x-real-ip": address };
    statuses.push((await matchmake(url, "joinOrCreate/game", GAME, headers)).status);
  }
  return statuses;
}

test("a forwarded address does not get round the limit on joins", async () => {
  const { url } = await serveMeadow({ limits: { joinsPerMinute: 2 } });
  expect(await statusesFrom(url, ["192.0.2.1", "192.0.2.2", "192.0.2.3"])).toEqual([200, 200, 429]);
});

test("behind a trusted proxy each player counts alone, by the address that the proxy added", async () => {
  const { url } = await serveMeadow({ trustProxy: ["loopback"], limits: { joinsPerMinute: 1 } });
  expect(await statusesFrom(url, ["192.0.2.1", "192.0.2.2", "192.0.2.9, 192.0.2.1"])).toEqual([200, 200, 429]);
  expect(await statusesFrom(url, ["2001:db8::1", "2001:db8::2"])).toEqual([200, 429]);
});

test("right room codes are never counted, and too many wrong ones block even a right one", async () => {
  const { url } = await serveMeadow({ limits: { codeAttemptsPerMinute: 2 } });
  const { roomId } = await play(url, { private: true });
  const statuses = [];
  for (const code of [roomId, roomId, roomId, "AAAAAA", "AAAAAA", "AAAAAA", roomId]) {
    statuses.push((await matchmake(url, `joinById/${code}`)).status);
  }
  expect(statuses).toEqual([200, 200, 200, 404, 404, 429, 429]);
});

test("polling the lists has a limit", async () => {
  const { url } = await serveMeadow({ limits: { apiRequestsPerMinute: 1 } });
  expect([(await ask(url, "api/games")).status, (await ask(url, "api/rooms")).status]).toEqual([200, 429]);
});

test("a class of 100 behind one address follows one link at once under the default limits", async () => {
  const { url } = await serveMeadow({ files: meadow("meadow", { maxPlayers: 128 }) });
  const { roomId } = await play(url);
  const answers = await Promise.all(Array.from({ length: 100 }, () => matchmake(url, `joinById/${roomId}`)));
  expect(new Set(answers.map((answer) => answer.status))).toEqual(new Set([200]));
});
