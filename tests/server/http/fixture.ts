import { request } from "node:http";
import { Client } from "@colyseus/sdk";
import { expect, onTestFinished } from "vitest";
import { startServer } from "../../support/server.ts";

export const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${'<rect width="16" height="16"/>'.repeat(40)}</svg>`;

/** A hero on a floor, as files under `id`. */
export function meadow(id = "meadow", config = {}) {
  return {
    [`${id}/meta.json`]: { title: "Meadow", tags: ["calm"], mood: "sunny", thumbnail: "assets/cover art.svg" },
    [`${id}/config.json`]: config,
    [`${id}/assets/cover art.svg`]: SVG,
    [`${id}/locales/de.json`]: { Meadow: "Wiese" },
    [`${id}/objects/all.json`]: [
      { name: "ground", solid: true },
      { name: "hero", sprite: "cover art.svg", components: { type: "PlayerComponent" } },
    ],
    [`${id}/levels/one.json`]: {
      name: "First",
      objects: [
        { name: "ground", x: 0, y: 0, width: 320 },
        { name: "hero", x: 32, y: 16 },
      ],
    },
  };
}

/** A server with the meadow, closed when the test ends. */
export async function serveMeadow(options = {}) {
  const server = await startServer({ files: meadow(), ...options });
  onTestFinished(() => server.close());
  return server;
}

/** Joins with the SDK, and waits for the state. `closed` gives the close code; `heard` holds every message's type. */
export async function play(url: string, options = {}, method = "joinOrCreate", target = "game") {
  const room = await new Client(url)[method](target, method === "joinById" ? options : { game: "meadow", ...options });
  room.reconnection.enabled = false;
  const heard = [];
  room.onMessage("*", (type) => heard.push(type));
  const closed = new Promise((resolve) => room.onLeave(resolve));
  // A goodbye, or the seat would be held into the next test.
  onTestFinished(async () => void (room.connection.isOpen && (await Promise.race([room.leave(), closed]))));
  await expect.poll(() => room.state?.players?.size).toBeGreaterThan(0);
  return Object.assign(room, { closed, heard });
}

export const namesIn = (room) =>
  Object.values(room.state.toJSON().players)
    .map((player) => player.name)
    .sort();

export const getJson = async (url: string) => (await fetch(url)).json();

/** Unlike `fetch`, it sends the path and the headers exactly as given, and does not decode the answer. */
export function ask(base: string, path: string, { method = "GET", headers = {}, body = undefined } = {}) {
  const { hostname, port, pathname } = new URL(base);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path: pathname + path, method, headers, agent: false }, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() });
    })
      .on("error", reject)
      .end(body);
  });
}

export async function matchmake(base: string, path: string, options = {}, headers = {}) {
  const answer = await ask(base, `matchmake/${path}`, { method: "POST", headers, body: JSON.stringify(options) });
  return { ...answer, json: JSON.parse(answer.text) };
}

/** A sample's value on /metrics. */
export async function metric(base: string, name: string) {
  const lines = (await ask(base, "metrics")).text.split("\n");
  return Number(lines.find((line) => line.startsWith(`${name} `))?.split(" ")[1] ?? 0);
}
