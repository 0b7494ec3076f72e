// Real games with busy players: the tick and the snapshots of one room, with no sockets.
// With `--release <folder>`, a built checkout of version 0.1.0 plays the same inputs in turn with this one.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { bytesPerStep, short } from "./measure.js";
import { RELEASED_GAMES } from "./servers.js";

const ROOMS = [
  ["bramble-hop", "clover-meadow", 8],
  ["lantern-deep", "sunken-galleon", 8],
  ["thimble-knights", "grand-pantry", 128],
];
const TURNS = 12;
const TICKS_A_TURN = 600;

async function importAll(root, paths) {
  const modules = await Promise.all(paths.map((path) => import(pathToFileURL(resolve(root, "dist", `${path}.js`)))));
  return Object.assign({}, ...modules);
}

async function current() {
  const romp = await importAll(join(import.meta.dirname, "../.."), [
    ...["server/content/load/load", "shared/room/replication/delta-cache", "shared/room/replication/snapshot-writer"],
    ...["engine/engine", "create-world", "players/players", "tick"].map((path) => `shared/simulation/${path}`),
  ]);
  return { ...romp, refresh: (cache) => cache.refresh() };
}

async function release(root) {
  const romp = await importAll(root, [
    ...["server/library/load", "server/rooms/ledger", "server/rooms/feed"],
    ...["engine", "world", "players", "tick"].map((path) => `server/simulation/${path}`),
  ]);
  return { ...romp, DeltaCache: romp.Ledger, SnapshotWriter: romp.Feed, refresh: (cache) => cache.beginTurn() };
}

/** A room that starts its level again whenever it ends. */
function openRoom(romp, [id, levelId, players]) {
  const engine = romp.createEngine();
  const { game } = romp.loadGame(join(RELEASED_GAMES, id), engine).loaded;
  const level = game.levels.find(({ id }) => id === levelId);
  let [world, cache, views, random] = [undefined, undefined, [], 1];
  return {
    restartIfOver() {
      if (world?.status === "playing") return;
      world = romp.createWorld(engine, game, level, { seed: 1 });
      cache = new romp.DeltaCache(world);
      views = Array.from({ length: players }, (_, seat) => ({
        player: romp.addPlayer(world, seat),
        writer: new romp.SnapshotWriter(cache, 1),
        running: true,
      }));
    },
    tick() {
      for (let i = 0; i < views.length; i++) {
        random = (Math.imul(random, 1_664_525) + 1_013_904_223) & 0x3fffffff;
        if ((random >> 24) % 16 === 0) views[i].player.inputs[0] = (random >> 12) & 0xff;
      }
      romp.tick(world);
    },
    sendSnapshots() {
      for (const { writer } of world.effects?.length || world.cues?.length ? views : []) writer.collect();
      if (world.tick % 3 !== 0) return;
      romp.refresh(cache);
      for (const view of views) view.writer.write(view);
    },
  };
}

/** The µs a tick of each part, as the median of some turns. The first third warms the compiler up. */
function timeInTurn(rooms) {
  const turns = rooms.map(() => []);
  for (let turn = 0; turn < TURNS; turn++) {
    rooms.forEach((room, i) => {
      const ms = { tick: 0, snapshots: 0 };
      for (let tick = 0; tick < TICKS_A_TURN; tick++) {
        room.restartIfOver();
        const start = performance.now();
        room.tick();
        const middle = performance.now();
        room.sendSnapshots();
        ms.tick += middle - start;
        ms.snapshots += performance.now() - middle;
      }
      if (turn >= TURNS / 3) turns[i].push(ms);
    });
  }
  const median = (list, part) => list.map((ms) => ms[part]).sort((a, b) => a - b)[list.length >> 1];
  return turns.map((list) => (part) => (1000 * median(list, part)) / TICKS_A_TURN);
}

export async function* games({ release: releaseRoot, only = "" }) {
  const versions = [await current(), ...(releaseRoot ? [await release(releaseRoot)] : [])];
  for (const setting of ROOMS.filter(([id]) => id.match(only))) {
    const rooms = versions.map((romp) => openRoom(romp, setting));
    const [now, before] = timeInTurn(rooms);
    const title = `${setting[0]} with ${setting[2]} players`;
    for (const part of ["tick", "snapshots"]) {
      const ratio = before ? `, ${short(now(part) / before(part))}× the release's time` : "";
      yield [`${title}: ${part}`, `${short(now(part))} µs a tick${ratio}`];
    }
    const garbage = rooms.map((room) => {
      room.restartIfOver();
      return `${Math.round(bytesPerStep(room.tick, 300))} bytes`;
    });
    yield [`${title}: garbage a tick`, garbage.join(", and in the release ")];
  }
}
