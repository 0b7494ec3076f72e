import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "@colyseus/sdk";
import { openGame } from "../../dist/server/cli/open-game.js";
import { BotInput } from "../../dist/server/tools/loadtest/bot-input.js";
import { DeltaCache } from "../../dist/shared/room/replication/delta-cache.js";
import { SnapshotWriter } from "../../dist/shared/room/replication/snapshot-writer.js";
import { createWorld } from "../../dist/shared/simulation/create-world.js";
import { createEngine } from "../../dist/shared/simulation/engine/engine.js";
import { addPlayer } from "../../dist/shared/simulation/players/players.js";
import { tick } from "../../dist/shared/simulation/tick.js";
import { short } from "./measure.js";
import { measureLoad, RELEASED_GAMES, samplesOf, withHarness } from "./servers.js";

const PLATFORMER = "bramble-hop";
const ROOMS = 50;
const WARM_UP_SECONDS = 8;
const SECONDS = 10;

const engine = createEngine();

/** Rooms of 8 in the platformer. */
export async function* network({ release }) {
  const load = { game: PLATFORMER, rooms: ROOMS, warmUp: WARM_UP_SECONDS, seconds: SECONDS };
  // Each twice, in turn, and the better of each.
  const runs = [];
  const oldGameCpu = [];
  const releaseCpu = [];
  const bareCpu = [];
  const batchedCpu = [];
  for (let round = 0; round < 2; round++) {
    runs.push(await measureLoad(load));
    if (release) {
      const game = join(RELEASED_GAMES, PLATFORMER);
      oldGameCpu.push((await measureLoad({ ...load, game })).serverCpu);
      releaseCpu.push((await measureLoad({ ...load, game, release })).serverCpu);
    }
    bareCpu.push(await bareLoad(1));
    batchedCpu.push(await bareLoad(3));
  }
  const rompCpu = runs.map(({ serverCpu }) => serverCpu);
  const [romp, bare, batched] = [rompCpu, bareCpu, batchedCpu].map((cpu) => (8 * ROOMS) / Math.min(...cpu));
  const isFair = runs.every(
    ({ clients, errors, botsWereBottleneck }) => clients === 8 * ROOMS && !errors && !botsWereBottleneck,
  );
  const cores = `${short(romp / bare)}× (${Math.round(romp)} against ${Math.round(bare)})`;
  yield [
    `Clients a core against a bare Colyseus room, from CPU at ${8 * ROOMS} clients`,
    cores,
    "1.5×",
    isFair && romp / bare >= 1.5,
  ];
  if (release) {
    const ratios = [bareCpu, releaseCpu].map((cpu) => short(Math.min(...cpu) / Math.min(...oldGameCpu)));
    yield ["The same in the release's platformer; and against the release itself", `${ratios[0]}×; ${ratios[1]}×`];
  }
  yield ["The bare room itself, at Romp's 20 messages a second", `${short(batched / bare)}× (${Math.round(batched)})`];

  const download = Math.max(...runs.map((run) => run.bytesPerClientPerSecond)) / 1000;
  yield ["Download a client, 8 players in the platformer", `${short(download)} kB/s`, "8 kB/s", download <= 8];
  const growth = downloadGrowth();
  yield ["Download when the level is ten times larger", `${short(growth)}×`, "1.2×", growth <= 1.2];

  const roomBytes = await withHarness({ game: PLATFORMER, soak: true, churn: 0 }, async (harness) => {
    const few = await liveBytes(harness, 10);
    return ((await liveBytes(harness, 10 + ROOMS)) - few) / ROOMS;
  });
  yield ["Memory for one more platformer room of 8", `${short(roomBytes / 1e6)} MB`, "1 MB", roomBytes < 1e6];
}

const liveBytes = async (harness, rooms) => (await samplesOf(harness, rooms, 6)).at(-1).server.liveBytes;

/** The cores that the bare room's server takes. */
async function bareLoad(ticksPerMessage) {
  const server = fork(new URL("bare-room.js", import.meta.url));
  const [port] = await once(server, "message");
  const client = new Client(`http://127.0.0.1:${port}`);
  const rooms = [];
  for (let i = 0; i < 8 * ROOMS; i++) rooms.push(await client.joinOrCreate("bare"));

  const cpuSeconds = async () => {
    server.send("cpu");
    const [{ user, system }] = await once(server, "message");
    return (user + system) / 1e6;
  };
  const play = async (seconds) => {
    const start = performance.now();
    for (let step = 0; step < 60 * seconds; step++) {
      for (let i = step % ticksPerMessage; i < rooms.length; i += ticksPerMessage) {
        rooms[i].send(0, step % 120 < 60 ? 2 : -2);
      }
      await sleep(Math.max(0, start + ((step + 1) * 1000) / 60 - performance.now()));
    }
  };
  await play(WARM_UP_SECONDS);
  const before = await cpuSeconds();
  await play(SECONDS);
  const used = (await cpuSeconds()) - before;
  await Promise.all(rooms.map((room) => room.leave()));
  server.disconnect();
  // By the inputs sent rather than by the clock, so that a slow sender does not flatter the room.
  return used / SECONDS;
}

/** The same inputs on the platformer's first level, and on ten copies of it side by side. */
function downloadGrowth() {
  const { game } = openGame(PLATFORMER, engine);
  const [level] = game.levels;
  const columns = Math.max(...level.tiles.flatMap(({ rows }) => rows.map((row) => row.length)));
  const width = columns * level.tiles[0].size;
  const isCharacter = ({ name }) =>
    game.presets.find((preset) => preset.name === name).components.some(({ type }) => type === "PlayerComponent");
  const copies = Array.from({ length: 9 }, (_, i) =>
    level.objects
      .filter((object) => !isCharacter(object))
      .map((object) => ({ ...object, x: object.x + (i + 1) * width })),
  );
  const larger = {
    ...level,
    bounds: level.bounds && { ...level.bounds, width: level.bounds.width + 9 * width },
    tiles: level.tiles.map((layer) => ({ ...layer, rows: layer.rows.map((row) => row.padEnd(columns).repeat(10)) })),
    objects: [...level.objects, ...copies.flat()],
  };

  const worlds = [level, larger].map((one) => createWorld(engine, game, one, { seed: 1 }));
  const caches = worlds.map((world) => new DeltaCache(world));
  const seats = Array.from({ length: 8 }, (_, seat) => ({
    botInput: new BotInput(worlds[0].actions),
    views: caches.map((cache) => ({ player: addPlayer(cache.world, seat), writer: new SnapshotWriter(cache, 1) })),
  }));
  const bytes = [0, 0];
  for (let step = 0; step < 60 * 60 && worlds[0].status === "playing"; step++) {
    for (const { botInput, views } of seats) views[0].player.inputs[0] = views[1].player.inputs[0] = botInput.next();
    for (const world of worlds) tick(world);
    if (step % 3 === 0) for (const cache of caches) cache.refresh();
    for (const [i, { writer, player }] of seats.flatMap(({ views }) => [...views.entries()])) {
      writer.collect();
      if (step % 3 === 0) bytes[i] += writer.write({ player, running: true }).length;
    }
  }
  return bytes[1] / bytes[0];
}
