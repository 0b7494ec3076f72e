import { expect, test } from "vitest";
import { networkAddress } from "../../../server/http/listen.ts";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import { ask, getJson, meadow, metric, play, serveMeadow } from "./fixture.ts";

test("the library gives all that a game's card shows, and counts players in private rooms too", async () => {
  const { url } = await serveMeadow();
  await play(url);
  await play(url, { private: true });
  await expect
    .poll(() => getJson(`${url}api/games`))
    .toMatchObject([
      {
        id: "meadow",
        title: "Meadow",
        meta: { tags: ["calm"], mood: "sunny" },
        mode: "coop",
        levels: [{ id: "one", name: "First" }],
        actions: expect.arrayContaining(["left", "jump"]),
        keys: { KeyA: "left" },
        locales: { de: { Meadow: "Wiese" } },
        players: 2,
      },
    ]);
});

test("the room list follows joins and leaves, and never shows a private room", async () => {
  const { url } = await serveMeadow();
  const room = await play(url, { name: "Ada" });
  await play(url, { private: true });
  const listed = [{ code: room.roomId, game: "meadow", level: "one", host: "Ada", players: 1, maxPlayers: 8 }];
  await expect.poll(() => getJson(`${url}api/rooms?game=meadow`)).toMatchObject(listed);
  expect(await getJson(`${url}api/rooms?game=other`)).toEqual([]);
  await room.leave();
  await expect.poll(() => getJson(`${url}api/rooms`)).toEqual([]);
});

test("a broken game is reported without the server's paths, and the others still serve", async () => {
  const { url, folder } = await serveMeadow({ files: { ...meadow(), ...meadow("bad", { gravity: "down" }) } });
  const info = await getJson(`${url}api/server`);
  expect(info).toEqual({
    protocol: PROTOCOL_VERSION,
    nameLength: 24,
    chatLength: 200,
    broken: [{ id: "bad", problems: [expect.stringMatching(/config\.json:1:\d+ .*gravity/)] }],
  });
  expect(JSON.stringify(info)).not.toContain(folder);
  expect(await getJson(`${url}api/games`)).toMatchObject([{ id: "meadow" }]);
});

test("invite links use the public address", async () => {
  const { url } = await serveMeadow({ publicUrl: "https://example.com/play" });
  expect((await getJson(`${url}api/server`)).inviteUrl).toBe("https://example.com/play/");
});

test("the network address is the Wi-Fi's, not a container bridge's", () => {
  const at = (address, internal = false) => [{ address, family: "IPv4", internal }];
  const lo = at("127.0.0.1", true);
  expect(networkAddress({ lo, docker0: at("172.17.0.1"), eth0: at("169.254.3.4"), wlan0: at("192.168.1.9") })).toBe(
    "192.168.1.9",
  );
  expect(networkAddress({ lo })).toBeUndefined();
});

test("metrics count rooms, players, ticks, bytes and rejections", async () => {
  const { url } = await serveMeadow();
  const room = await play(url);
  await play(url);
  room.send("chat", { text: "hello" });
  await expect(play(url, { game: "nothing" })).rejects.toThrow("unknown_game");

  expect(await metric(url, "romp_rooms")).toBe(1);
  expect(await metric(url, "romp_players")).toBe(2);
  expect(await metric(url, 'romp_refusals_total{reason="unknown_game"}')).toBe(1);
  for (const name of ["tick_seconds_count", "room_tick_seconds_count", "sent_bytes_total", "received_bytes_total"]) {
    await expect.poll(() => metric(url, `romp_${name}`), { message: name }).toBeGreaterThan(0);
  }
  expect((await ask(url, "metrics")).text).toMatch(/^romp_late_ticks_total \d+$/m);
});

test("the monitor is off until a password is set", async () => {
  const { url } = await serveMeadow();
  expect((await ask(url, "monitor/")).status).toBe(404);
  expect((await ask(url, "monitor/api")).status).toBe(404);
});

test("the monitor asks for its password, takes no calls from other sites, and stops guessing", async () => {
  const { url } = await serveMeadow({ monitorPassword: "pässword:long" });
  const { roomId } = await play(url);
  const login = (password) => ({ authorization: `Basic ${Buffer.from(`admin:${password}`).toString("base64")}` });
  const headers = login("pässword:long");

  expect((await ask(url, "monitor/api")).status).toBe(401);
  expect((await ask(url, "monitor/", { headers })).text).toContain("<title>Colyseus");
  expect((await ask(url, `monitor/api/room?roomId=${roomId}`, { headers })).text).toContain('"game":"meadow"');
  const call = `monitor/api/room/call?roomId=${roomId}&method=disconnect&args=[]`;
  expect((await ask(url, call, { headers: { ...headers, "sec-fetch-site": "cross-site" } })).status).toBe(403);

  const statuses = [];
  for (let guess = 0; guess < 21; guess++)
    statuses.push((await ask(url, "monitor/", { headers: login(guess) })).status);
  expect([statuses[0], statuses.at(-1)]).toEqual([401, 429]);
});
