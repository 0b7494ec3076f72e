import { expect, test } from "vitest";
import { Wire } from "../../../shared/protocol/wire.ts";
import { seededRandom } from "../../support/random.ts";
import { GAMES, roomFor } from "./games.ts";

const ROOMS = Number(process.env.ROMP_ROOMS ?? 100);
const STEPS = 60;
const BROWSERS = ["a", "b", "c", "d", "e", undefined];

/** Plays one room at random. With `steps`, it stops there and checks that the room can go on to its next round. */
async function play(seed, steps) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const host = roomFor(pick(Object.keys(GAMES)), { lobby: random() < 0.7 });
  /** Every peer that there has been, so that stale ones act too. */
  const peers = [];
  /** By the session id of their removal: the browsers that are out. */
  const removed = new Map();
  const join = (options) => {
    const playerKey = pick(BROWSERS);
    const peer = host.join({ playerKey, confirms: random() < 0.9, loading: random() < 0.3, ...options });
    peers.push(peer);
    return peer;
  };
  const live = () => host.room.roster.peers;
  const actingHost = () => live().find(({ id }) => id === host.room.state.host);
  const anyone = () => (random() < 0.9 ? pick(live()) : pick(peers));
  const anyId = () => pick(host.room.roster.members)?.id;
  const command = (type, payload) => (random() < 0.9 ? actingHost() : anyone())?.say(type, payload);

  const moves = [
    () => join(),
    () => join(),
    () => join({ spectate: true }),
    () => anyone()?.drop(),
    () => anyone()?.leave(),
    () => peers.push(host.rejoin(pick(peers), { confirms: random() < 0.7 })),
    () => peers.push(host.rejoin(peers.at(-1))),
    () => anyone()?.say("takeSeat"),
    () => anyone()?.say(Wire.busy, random() < 0.4),
    () => anyone()?.say(Wire.watch, {}),
    () => anyone()?.say("ready", { ready: true }),
    () => anyone()?.say("team", { team: pick([0, 1]) }),
    () => anyone()?.say("mute", { id: anyId(), muted: true }),
    () => anyone()?.say("resetProgress"),
    () => command(pick(["start", "start", "next", "restart", "lobby"])),
    () => command(pick(["start", "next"])),
    () => command("game", { game: pick(Object.keys(GAMES)) }),
    () => command("computers", { count: pick([0, 1, 3]) }),
    () => {
      const { roster } = host.room;
      const [target, sender] = [pick(roster.members), actingHost()];
      const hostKeys = [roster.host, roster.actingHost].map((one) => one?.playerKey);
      if (!target || !sender || sender.say("remove", { id: target.id })) return;
      if (target.playerKey && !hostKeys.includes(target.playerKey)) removed.set(target.id, target.playerKey);
    },
    () => {
      const id = pick([...removed.keys()]);
      if (id && actingHost() && !actingHost().say("readmit", { id })) removed.delete(id);
    },
    () => host.pass(pick([0.05, 0.5, 2, 4])),
    () => host.pass(pick([0.05, 4, 12])),
    () => host.clock.advance(pick([3000, 31_000])),
    async () => {
      if (host.room.roster.members.length === 0) return;
      const returning = live().filter(() => random() < 0.8);
      const seats = () => host.room.roster.members.map(({ id, seat, name }) => ({ id, seat, name }));
      const before = seats();
      await host.restart({ isPrompt: random() < 0.5 });
      expect(seats()).toEqual(before);
      for (const peer of returning) peers.push(host.rejoin(peer));
    },
  ];

  function checkSeats() {
    const { roster, flow, state } = host.room;
    const seats = roster.players.map(({ seat }) => seat);
    const inWorld = flow.round?.world.players.filter(({ computer }) => !computer).map(({ seat }) => seat) ?? [];
    const ids = roster.members.map(({ id }) => id);
    const tokens = roster.members.flatMap(({ tokenHashes }) => tokenHashes);
    for (const list of [seats, inWorld, ids, tokens]) expect(new Set(list).size).toBe(list.length);
    expect(seats.filter((seat) => seat >= state.maxPlayers)).toEqual([]);
    expect(inWorld.filter((seat) => !seats.includes(seat))).toEqual([]);
    expect((flow.round?.world.players ?? Object.keys(state.players)).length).toBeLessThanOrEqual(state.maxPlayers);
    const shown = [...Object.keys(state.players), ...Object.keys(state.spectators)];
    expect(shown.filter((id) => !id.startsWith("computer-")).sort()).toEqual(ids.sort());
    expect(roster.members.filter(({ playerKey }) => [...removed.values()].includes(playerKey))).toEqual([]);
    expect(live().filter(({ ended }) => ended)).toEqual([]);
    // A host who has just dropped keeps the role for three seconds, in case the page is only reloading.
    const isReloading = host.clock.now() - roster.host?.presence.since < 3000;
    if (live().length > 0 && !isReloading) expect(actingHost()?.say("readmit", { id: "" })).toBeUndefined();
    if (live().length > 0 && !isReloading) expect(actingHost()).toBeDefined();
  }

  /** With only what willing players do: finish loading, take a seat, and press the host's button. */
  async function reachNextRound() {
    const { epoch } = host.room.state;
    const isRunning = () => host.room.state.phase === "playing" && host.world().tick > 0;
    for (let tries = 0; tries < 120; tries++) {
      for (const peer of live()) {
        host.room.confirm(peer);
        peer.say(Wire.busy, false);
        peer.say("takeSeat");
      }
      const { phase } = host.room.state;
      if (phase !== "lobby" && host.room.state.epoch > epoch && host.world().tick > 0) return true;
      if (phase === "lobby" || phase === "results") actingHost()?.say(phase === "lobby" ? "start" : "next");
      else if (isRunning()) actingHost()?.say("restart");
      await Promise.resolve();
      host.pass(0.5);
    }
    return false;
  }

  join();
  for (let step = 0; step < steps && !host.closed; step++) {
    await pick(moves)();
    checkSeats();
  }
  if (host.closed) expect([host.closed, host.room.roster.members]).toEqual(["seat_expired", []]);
  else if (live().length > 0) expect(await reachNextRound()).toBe(true);
}

const rethrowFor = (seed, steps) => (error) => {
  throw new Error(`seed ${seed}, ${steps} steps`, { cause: error });
};

test("whatever people do, seats are sound, someone can act as the host, and the next round can be reached", async () => {
  for (let seed = 1; seed <= ROOMS; seed++) await play(seed, STEPS).catch(rethrowFor(seed, STEPS));
}, 600_000);

test("the next round can be reached after each step", async () => {
  for (let seed = 1; seed <= ROOMS / 25; seed++)
    for (let steps = 1; steps < STEPS; steps++) await play(-seed, steps).catch(rethrowFor(-seed, steps));
}, 600_000);
