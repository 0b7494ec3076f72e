import { matchMaker } from "@colyseus/core";
import { Client } from "@colyseus/sdk";
import { afterEach, expect, vi } from "vitest";
import { watchRoom } from "../../../client/net/session/watch.ts";
import { errorCodeOf } from "../../../shared/protocol/errors.ts";
import { startServer } from "../../support/server.ts";

export const PRESETS = [
  { name: "ground", solid: true },
  { name: "hero", width: 12, components: { type: "PlayerComponent", walkSpeed: 120 } },
  { name: "goal", onCollide: { with: "hero", actions: { action: "win", target: "other" } } },
  { name: "trap", onCollide: { with: "hero", actions: { action: "lose", target: "other" } } },
];

/** A floor with a hero on it. */
export function level(...objects) {
  return {
    tiles: { size: 16, legend: { "#": "ground" }, rows: ["####################"] },
    objects: [{ name: "hero", x: 32, y: 16 }, ...objects],
  };
}

/** A level that ends as soon as it starts, because the hero stands in a `goal` or a `trap`. */
export const endingIn = (name) => level({ name, x: 32, y: 16 });

/** The files of one game. */
export function game(id, config = {}, levels = { one: level(), two: level() }) {
  return {
    [`${id}/meta.json`]: { levels: Object.keys(levels) },
    [`${id}/config.json`]: config,
    [`${id}/objects/all.json`]: PRESETS,
    ...Object.fromEntries(Object.entries(levels).map(([name, json]) => [`${id}/levels/${name}.json`, json])),
  };
}

let running: { close(): Promise<void> } | undefined;

afterEach(async () => {
  await running?.close();
  running = undefined;
});

/** A real server, closed after the test, and ways for real SDK clients to reach it. */
export async function serve({ files = game("walk"), ...options } = {}) {
  const server = await startServer({ files, ...options });
  running = server;
  const sdk = new Client(server.url);
  const post = (path, body) =>
    fetch(new URL(`matchmake/${path}`, server.url), {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  return {
    server,
    sdk,
    post,
    join: (options = {}) => seated(sdk.joinOrCreate("game", { game: "walk", ...options })),
    create: (options = {}) => seated(sdk.create("game", { game: "walk", ...options })),
    joinByCode: (code, options = {}) => seated(sdk.joinById(code, options)),
    reconnect: (token) => seated(sdk.reconnect(token)),
    listed: async () => (await fetch(new URL("api/rooms", server.url))).json(),
  };
}

/** A client that has its first state, and keeps all that it is sent. */
export async function seated(joining) {
  const room = await joining;
  room.reconnection.enabled = false;
  const messages = [];
  room.onMessage("*", (type, payload) => messages.push({ type, payload }));
  const closed = new Promise((resolve) => room.onLeave((code, reason) => resolve(errorCodeOf(code, reason))));
  if (!room.state?.code) await new Promise((resolve) => room.onStateChange.once(resolve));
  const heard = (type) => messages.filter((message) => message.type === type).map(({ payload }) => payload);
  return {
    room,
    id: room.sessionId,
    code: room.roomId,
    /** Resolves with the error code that the connection ended on. */
    closed,
    heard,
    state: () => room.state.toJSON(),
    me: () => room.state.toJSON().players[room.sessionId],
    names: () => [...room.state.players.values()].map((player) => player.name),
    /** Sends a message and returns the error that answers it. */
    async errorFor(type, payload) {
      const before = heard("refused").length;
      room.send(type, payload);
      await expect.poll(() => heard("refused").length).toBe(before + 1);
      return heard("refused").at(-1);
    },
    /** Resolves once the server has handled all that was sent before. */
    roundTrip: () => new Promise((resolve) => room.ping(resolve)),
    drop: () => room.connection.close(),
  };
}

/** Asks for the play as the bundled client does. `frame()` is the latest level as it would be drawn now. */
export function watching(client) {
  const views = [];
  const watch = watchRoom(
    client.room,
    (view) => views.push(view),
    (error) => expect.fail(String(error)),
  );
  const frame = () => {
    views.at(-1)?.advance(performance.now());
    return views.at(-1);
  };
  return { ...watch, views, frame };
}

/** The error code of a join that fails. */
export function refusalOf(joining) {
  return joining.then(
    () => "accepted",
    (error) => errorCodeOf(error.code, error.message) ?? error.message,
  );
}

/** The server's side of a room. */
export const roomOf = (client) => matchMaker.getLocalRoomById(client.code);
export const worldOf = (client) => roomOf(client).room.flow.round.world;

/** Runs a room ahead of the clock. */
export function skipSeconds(client, seconds) {
  const { loop } = roomOf(client);
  for (let tick = 0; tick < seconds * 60; tick++) loop.tick();
}

/**
 * The state once the round's replay is saved, or is known not to be. The results stay up for however long that takes.
 */
export async function replayStatusOf(client) {
  const { flow } = roomOf(client).room;
  // Not `expect.poll`, which loses track of its test when several run at once.
  const patience = { timeout: 45_000 };
  await vi.waitUntil(() => flow.stage.is === "results", patience);
  flow.stage.ticksLeft = 60 * 600;
  await vi.waitUntil(() => client.state().saved !== "", patience);
  return client.state();
}
