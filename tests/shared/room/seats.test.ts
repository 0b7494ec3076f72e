import { describe, expect, it } from "vitest";
import { Wire } from "../../../shared/protocol/wire.ts";
import { roomFor } from "./games.ts";

describe("a closed tab", () => {
  it("hands its seat, score and role to a new tab of the same browser, even in a full room", () => {
    const host = roomFor("pair");
    const [ada] = [host.join({ name: "Ada", playerKey: "ada" }), host.join({ name: "Bo" })];
    host.world().seats[0].score = 7;
    ada.drop();
    host.pass(29);
    expect(host.join({ playerKey: "cy" }).ended).toBe("room_full");
    const back = host.join({ name: "Ada", playerKey: "ada" });
    expect(back.me()).toMatchObject({ name: "Ada", seat: 0, score: 7, connected: true });
    expect([host.state.host, host.names()]).toEqual([back.id, ["Ada", "Bo"]]);
    expect(host.rejoin(ada).ended).toBe("seat_expired");
    host.pass(60);
    expect(back.me().connected).toBe(true);
  });

  it("is not mistaken for one that is still open, or taken over by a spectator", () => {
    const host = roomFor("walk");
    const [, second] = [1, 2].map(() => host.join({ name: "Ada", playerKey: "ada" }));
    second.drop();
    host.join({ playerKey: "ada", spectate: true });
    expect([host.names(), Object.values(host.state.spectators)]).toEqual([["Ada", "Ada (2)"], ["Spectator"]]);
  });
});

describe("a reconnection", () => {
  it("that is cut short keeps the seat and the old token, however often", () => {
    const host = roomFor("walk");
    const ada = host.join();
    ada.drop();
    for (let tries = 0; tries < 5; tries++) host.rejoin(ada, { confirms: false }).drop();
    const back = host.rejoin(ada);
    expect(back.me()).toMatchObject({ seat: 0, connected: true });
    expect(host.rejoin(ada).ended).toBe("seat_expired");
  });

  it("that races another leaves one seat, which either new token opens", () => {
    const host = roomFor("walk");
    const ada = host.join();
    const [first, second] = [1, 2].map(() => host.rejoin(ada, { confirms: false }));
    expect([ada.ended, first.ended, second.ended]).toEqual(["replaced", "replaced", undefined]);
    first.drop();
    expect(second.me().connected).toBe(true);
    second.drop();
    expect([host.rejoin(first).ended, host.names()]).toEqual([undefined, ["Player 1"]]);
  });

  it("that is never confirmed is closed, and the seat is still held", () => {
    const host = roomFor("walk");
    const ada = host.join();
    const silent = host.rejoin(ada, { confirms: false });
    host.pass(16);
    expect([silent.ended, host.rejoin(ada).ended]).toEqual(["seat_expired", undefined]);
  });

  it("works with the old token after a restart that came before it was confirmed", async () => {
    const host = roomFor("walk");
    const ada = host.join();
    host.rejoin(ada, { confirms: false });
    await host.restart();
    expect(host.rejoin(ada).ended).toBeUndefined();
  });
});

describe.for([false, true])("an absent host (lobby: %s)", (lobby) => {
  it("has a stand-in within seconds, who can free the seat without barring them", () => {
    const host = roomFor("walk", { lobby });
    const [ada, bo] = [host.join({ playerKey: "ada" }), host.join({ name: "Bo" })];
    ada.drop();
    host.pass(2);
    expect(bo.say("remove", { id: ada.id })).toBe("not_host");
    host.pass(1.5);
    expect(host.state).toMatchObject({ host: bo.id, absentHost: ada.id });
    expect(bo.say("remove", { id: ada.id })).toBeUndefined();
    expect([host.names(), host.state.removed]).toEqual([["Bo"], {}]);
    expect([host.join({ playerKey: "ada" }).ended, host.state.host]).toEqual([undefined, bo.id]);
  });

  it("gets the role back on returning", () => {
    const host = roomFor("walk", { lobby });
    const [ada] = [host.join(), host.join()];
    ada.drop();
    host.pass(10);
    host.rejoin(ada);
    expect(host.state.host).toBe(ada.id);
  });
});

describe("a lobby with no one connected", () => {
  it.each(["leave", "drop"])("waits five minutes after a %s, on one timer", (how) => {
    const host = roomFor("walk", { lobby: true });
    host.join({ playerKey: "ada" })[how]();
    expect([host.room.roster.peers, host.clock.timers.size]).toEqual([[], 1]);
    host.clock.advance(299_000);
    const back = host.join({ playerKey: "ada" });
    expect([host.state.host, host.names().length]).toEqual([back.id, 1]);
    back[how]();
    host.clock.advance(301_000);
    expect([host.closed, host.clock.timers.size]).toEqual(["seat_expired", 0]);
  });

  it("keeps the lone host's seat while a friend arrives", () => {
    const host = roomFor("walk", { lobby: true });
    const ada = host.join();
    ada.drop();
    host.pass(60);
    host.join();
    host.pass(60);
    expect([host.rejoin(ada).ended, host.state.host]).toEqual([undefined, ada.id]);
  });

  it("holds the host's seat whoever went last, and across a restart, but not into a match", async () => {
    const host = roomFor("walk", { lobby: true });
    const [ada, bo] = [host.join({ name: "Ada" }), host.join()];
    ada.drop();
    bo.leave();
    await host.restart();
    host.pass(100);
    const cy = host.join({ name: "Cy" });
    expect(host.names()).toEqual(["Ada", "Cy"]);
    cy.say("start");
    host.pass(0.1);
    expect(host.names()).toEqual(["Cy"]);
  });

  it("is the only room that waits", () => {
    const host = roomFor("walk");
    host.join().leave();
    expect(host.closed).toBeDefined();
  });
});

describe("a removal", () => {
  function party() {
    const host = roomFor("won", { lobby: true });
    const [ada, ...tabs] = ["ada", "bo", "bo"].map((playerKey) => host.join({ playerKey, name: playerKey }));
    return { host, ada, tabs };
  }

  it("takes the other tabs too, tells one that was offline why, and outlasts a restart", async () => {
    const { host, ada, tabs } = party();
    tabs[1].drop();
    ada.say("remove", { id: tabs[0].id });
    expect([tabs[0].ended, host.names(), host.state.removed]).toEqual(["removed", ["ada"], { [tabs[0].id]: "bo" }]);
    await host.restart();
    expect([host.rejoin(tabs[1]).ended, host.join({ playerKey: "bo" }).ended]).toEqual(["removed", "removed"]);
  });

  it("can be undone, by the host alone", () => {
    const { host, ada, tabs } = party();
    const { id } = tabs[0];
    ada.say("remove", { id });
    expect(host.join().say("readmit", { id })).toBe("not_host");
    ada.say("readmit", { id });
    expect([host.join({ playerKey: "bo" }).ended, host.state.removed]).toEqual([undefined, {}]);
  });

  it("of the host's own second tab takes only that tab", () => {
    const { host, ada } = party();
    ada.say("remove", { id: host.join({ playerKey: "ada" }).id });
    expect([ada.ended, host.join({ playerKey: "ada" }).ended]).toEqual([undefined, undefined]);
  });
});

it("keeps someone muted across a reload, their rejoining and a restart, for the one who muted them", async () => {
  const host = roomFor("walk");
  let [ada, bo, cy] = ["ada", "bo", "cy"].map((playerKey) => host.join({ playerKey }));
  ada.say("mute", { id: bo.id, muted: true });
  bo.leave();
  bo = host.join({ playerKey: "bo" });
  expect(ada.heard("muted").at(-1)).toEqual({ ids: [bo.id] });
  await host.restart();
  [ada, bo, cy] = [ada, bo, cy].map((peer) => host.rejoin(peer));
  bo.say("chat", { text: "one" });
  expect([ada, bo, cy].map((peer) => peer.heard("chat").length)).toEqual([0, 1, 1]);
  expect(ada.heard("muted")).toEqual([{ ids: [bo.id] }]);
  ada.say("mute", { id: bo.id, muted: false });
  bo.say("chat", { text: "two" });
  expect([ada.heard("chat").length, ada.heard("muted").at(-1)]).toEqual([1, { ids: [] }]);
});

describe("a spectator", () => {
  it.each([false, true])("who is alone takes a seat on the same connection (lobby: %s)", (lobby) => {
    const host = roomFor("walk", { lobby });
    const spectator = host.join({ spectate: true });
    spectator.say("takeSeat");
    expect([spectator.me(), host.room.state.spectators]).toMatchObject([{ seat: 0, name: "Player 1" }, {}]);
    if (lobby) spectator.say("start");
    host.pass(4);
    expect(host.world().tick).toBeGreaterThan(0);
  });

  it("gets the seat that is held for their browser, even in a full room", () => {
    const host = roomFor("pair");
    const [ada] = [host.join({ name: "Ada", playerKey: "ada" }), host.join({ name: "Bo" })];
    ada.drop();
    const back = host.join({ name: "Ada", playerKey: "ada", spectate: true });
    back.say("takeSeat");
    expect([host.names(), back.me().seat, host.state.host, host.state.spectators]).toEqual([
      ["Ada", "Bo"],
      0,
      back.id,
      {},
    ]);
    expect(host.rejoin(back).ended).toBeUndefined();
  });

  it("gets no seat that is taken, held or promised", () => {
    const host = roomFor("pair");
    host.join().drop();
    host.room.reserve("coming", { address: "there" });
    expect(host.join({ spectate: true }).say("takeSeat")).toBe("room_full");
  });

  it("starts no round that has no one to play it", () => {
    const host = roomFor("brawl", { lobby: true });
    const spectator = host.join({ spectate: true });
    expect(spectator.say("start")).toBe("no_players");
    host.join().drop();
    expect([spectator.say("start"), host.room.state.phase]).toEqual(["no_players", "lobby"]);
  });
});

describe("a page that is still loading", () => {
  it("holds the round's clock if it is the first", () => {
    const host = roomFor("walk");
    const ada = host.join({ loading: true });
    ada.say(Wire.busy, true);
    host.pass(5);
    expect([host.world().tick, ada.me().seat, host.state.spectators]).toEqual([0, 0, {}]);
    ada.say(Wire.busy, false);
    host.pass(1);
    expect([host.world().tick, host.world().players.length]).toEqual([60, 1]);
  });

  it("holds the clock for a lone player who has reopened the tab", () => {
    const host = roomFor("walk");
    host.join({ playerKey: "ada" }).drop();
    host.join({ playerKey: "ada", loading: true });
    host.pass(5);
    expect(host.world().tick).toBe(0);
  });

  it("is in a race that it joined during the countdown, however late it draws", () => {
    const host = roomFor("race", { lobby: true });
    host.join().say("start");
    const bo = host.join({ loading: true });
    host.pass(13.5);
    bo.say(Wire.busy, false);
    host.pass(0.1);
    expect([host.state.phase, host.world().players.length]).toEqual(["playing", 2]);
  });

  it("has no character to be hurt if it comes later, also after a reconnection", () => {
    const host = roomFor("walk");
    host.join();
    const bo = host.rejoin(host.join({ loading: true }));
    host.pass(1);
    expect([host.world().tick, host.world().players.length]).toEqual([60, 1]);
    bo.say(Wire.busy, false);
    host.pass(0.1);
    expect(host.world().players).toHaveLength(2);
  });
});

describe("the lobby", () => {
  it("builds no world", () => {
    const host = roomFor("brawl", { lobby: true });
    host.join();
    expect([host.room.flow.round, host.names().length, host.state.actions]).toEqual([
      undefined,
      3,
      expect.arrayContaining(["left"]),
    ]);
  });

  it("says that a colour is taken, and still changes the name", () => {
    const host = roomFor("walk", { lobby: true });
    const [ada, bo] = [host.join(), host.join()];
    expect(bo.say("profile", { color: bo.me().color })).toBeUndefined();
    expect(bo.say("profile", { name: "Bo", color: ada.me().color })).toBe("color_taken");
    expect(bo.me()).toMatchObject({ name: "Bo", color: expect.not.stringMatching(ada.me().color) });
  });

  it("never has more people and computer players than seats", () => {
    const host = roomFor("brawl", { lobby: true });
    const ada = host.join();
    ada.say("computers", { count: 3 });
    host.join();
    expect([host.names().length, host.state.maxComputers]).toEqual([4, 2]);
    ada.say("start");
    const late = host.join();
    host.pass(4);
    expect([host.world().players.length, Object.keys(host.state.spectators)]).toEqual([4, [late.id]]);
  });

  it("takes a count of computer players that the game names, and seats those that fit", () => {
    const host = roomFor("duel", { lobby: true });
    expect([host.join().say("computers", { count: 2 }), host.names()]).toEqual([undefined, ["Player 1", "CPU 1"]]);
  });

  it("forgets the number of computer players with the game", () => {
    const host = roomFor("brawl", { lobby: true });
    const ada = host.join();
    ada.say("computers", { count: 0 });
    for (const game of ["walk", "brawl"]) ada.say("game", { game });
    expect(host.names()).toHaveLength(3);
  });

  it("keeps a room's counters from match to match, across a restart", async () => {
    const host = roomFor("purse", { lobby: true });
    let ada = host.join();
    for (const coins of [1, 2, 3]) {
      ada.say("start");
      host.pass(4);
      expect(host.world().seats[0].counters.get("coins")).toBe(coins);
      ada.say("lobby");
      await host.restart();
      ada = host.rejoin(ada);
    }
  });
});

it("leaves the results when all who played are ready, whoever came late to watch", () => {
  const host = roomFor("race", { lobby: true });
  const ada = host.join();
  ada.say("start");
  host.pass(4);
  host.join();
  host.pass(2);
  expect(host.state.phase).toBe("results");
  ada.say("ready", { ready: true });
  host.pass(0.1);
  expect(host.state.phase).not.toBe("results");
});

describe("a crowded room", () => {
  function crowd() {
    const host = roomFor("crowd");
    const peers = Array.from({ length: 40 }, () => host.join());
    peers[0].say("restart");
    return { host, peers };
  }

  it("seats a new round over several ticks, and shows it only when all are in it", () => {
    const { host, peers } = crowd();
    peers.at(-1).leave();
    const afterATick = () => {
      host.room.tick();
      return [host.world().players.length, host.world().tick, host.state.epoch];
    };
    expect(Array.from({ length: 5 }, afterATick)).toEqual([
      [16, 0, 1],
      [32, 0, 1],
      [39, 0, 1],
      [39, 0, 2],
      [39, 1, 2],
    ]);
  });

  it("has all its players in a journal that is written meanwhile", () => {
    expect(crowd().host.room.save().recording.arrivals).toHaveLength(40);
  });
});
