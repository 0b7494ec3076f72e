import { ClientWorld } from "../../client/world/client-world.ts";
import { SNAPSHOT_TICKS, Wire } from "../../shared/protocol/wire.ts";
import { packedLevel } from "../../shared/room/replication/level-transfer.ts";
import { mix } from "../../shared/simulation/world/random.ts";
import { openRoom } from "./room.ts";
import { sceneGame, sceneOf } from "./scene.ts";

const TICK_MS = 1000 / 60;

/**
 * The real room and real clients, joined by a line whose clock the test turns. The level is a scene, or
 * `{ engine, game, level }`, and has run for `settle` ms. Each client takes `roundTrip` in ms, `jitter` (up to so many
 * ms more, each way), `fps`, and `stall(now)`: more ms for an input sent at that time.
 */
export function overTheLine(level, ...links) {
  const { engine, game } = level.game ? level : sceneGame(level);
  const limits = level.maxEntities && { entities: level.maxEntities };
  const { room, ports, join } = openRoom({
    engine,
    games: [game],
    level: level.game && level.level,
    limits,
    lobby: level.lineup !== undefined,
    seed: level.seed,
  });
  // Otherwise the ticks on which it sends would depend on how many rooms the process had opened.
  room.broadcaster.turn = (level.seed ?? 0) % SNAPSHOT_TICKS;
  // The clients are handed the level as text, so none of it has to cross the line.
  ports.packLevel = (text) => ({ bytes: new Uint8Array(), text });
  if (level.lineup) {
    Object.assign(room.flow.lobby, level.lineup);
    room.flow.leaveLobby();
  }
  // Play starts with no countdown.
  const { round } = room.flow;
  room.flow.stage = { is: "playing", round };
  const { world } = round;
  const line = { now: 0, ticks: 0 };

  const clients = links.map(({ roundTrip = 150, jitter = 0, fps = 60, stall = () => 0 }, seat) => {
    let posted = seat << 20;
    const post = (pipe, bytes, more = 0) => {
      const delay = roundTrip / 2 + more + (jitter * (mix(++posted) >>> 0)) / 2 ** 32;
      pipe.push({ bytes, at: Math.max(pipe.at(-1)?.at ?? 0, line.now + delay) });
    };
    const send = (bytes) => {
      client.messages++;
      post(client.up, bytes, stall(line.now));
    };
    const client = {
      view: undefined,
      seat,
      up: [],
      down: [],
      fps,
      peer: join({ onBytes: (type, bytes) => type === Wire.snapshot && post(client.down, bytes.slice()) }),
      queue: round.controls.get(seat).queue,
      nextFrame: 3,
      hidden: false,
      messages: 0,
      /** Of snapshots. */
      bytes: 0,
      effects: [],
      figure: (name, owner) =>
        [...client.view.renderStates].find(({ preset, seat }) => preset.name === name && (owner ?? seat) === seat),
      receive(bytes) {
        client.bytes += bytes.length;
        if (client.view) client.view.receive(bytes);
        else client.view = new ClientWorld(JSON.parse(packedLevel(world, ports).text), bytes, send, level.builtIn);
      },
    };
    client.peer.say(Wire.watch, {});
    return client;
  });

  /** Lets time pass, calling back after each frame of the first client. */
  function pass(ms, afterFrame) {
    for (const end = line.now + ms; line.now < end; line.now++) {
      for (const { up, peer } of clients) while (up[0]?.at <= line.now) room.receiveInput(peer, up.shift().bytes);
      for (; line.now >= line.ticks * TICK_MS; line.ticks++) room.tick();
      for (const client of clients) {
        while (client.down[0]?.at <= line.now) client.receive(client.down.shift().bytes);
        if (line.now < client.nextFrame) continue;
        const frame = client.nextFrame;
        client.nextFrame += 1000 / client.fps;
        if (client.hidden || !client.view) continue;
        client.view.advance(frame);
        client.effects.push(...client.view.takeEffects());
        if (client.seat === 0) afterFrame?.();
      }
    }
  }

  pass(level.settle ?? 1000);
  return { ...sceneOf(world, game), round, clients, me: clients[0], pass };
}
